// The variables in which a condition keeps the values of its parts, and the code that hands them over.
//
// A part `p` becomes `(v0 = p)`. One that may be passed over also sets its bit: `(mask |= 2, v1 = p)`. Its variable
// starts as 0, since an engine must box a number that shares a variable with `undefined`. Nothing here is an `if`, `||`
// or `?:`, which coverage tools would count as a branch that the user's tests miss.
import type TS from 'typescript';
import { type Code, code } from '../edits/code';

/** Each has a bit in a small integer. A report shows fewer than this in any case. */
const MAX_SLOTS = 24;

/** The recording of a condition, or of one call of a callback in it. */
export class Recording {
  /** For each slot, the variable or parameter that holds its value. */
  readonly #holders = new Map<number, string>();
  readonly #variables: string[] = [];
  /** The bits of the slots that are filled in every evaluation. */
  #alwaysFilled = 0;
  #needsMask = false;
  /** A variable for each callback, which gets the bits of the slots that it has passed on. */
  readonly #callbackMasks: string[] = [];

  /** `slots` counts those of the whole condition. */
  constructor(
    readonly prefix: string,
    readonly slots = { count: 0 },
  ) {}

  /** The variable for the condition's own value. */
  get answer(): string {
    return `${this.prefix}answer`;
  }

  get hasRoom(): boolean {
    // An item and its index come together.
    return this.slots.count < MAX_SLOTS - 1;
  }

  /** Takes a slot for a part, and gives the code that fills it. */
  keep(part: TS.Node, isAlwaysEvaluated: boolean): { slot: number; filling: Code } {
    const slot = this.slots.count++;
    const variable = this.#declare(slot, isAlwaysEvaluated);
    if (isAlwaysEvaluated) this.#alwaysFilled |= 1 << slot;
    else this.#needsMask = true;
    const marking = isAlwaysEvaluated ? '' : `${this.#mask} |= ${1 << slot}, `;
    return { slot, filling: code`(${marking}${variable} = ${part})` };
  }

  /** Takes a slot for what can be read where the values are handed over, such as a parameter. */
  keepReadable(expression: string): number {
    const slot = this.slots.count++;
    this.#holders.set(slot, expression);
    this.#alwaysFilled |= 1 << slot;
    return slot;
  }

  /** Declares a variable that holds no part, and gives its name. */
  variable(name: string): string {
    this.#variables.push(name);
    return name;
  }

  /** For a callback. It has variables of its own, so that a turn that decides nothing costs nothing. */
  nested(): Recording {
    return new Recording(`${this.prefix}${this.slots.count}_`, this.slots);
  }

  /** The code with which a callback passes its values on to this recording. */
  takeOver(nested: Recording): string {
    // Code that reads an outer variable, as `|=` does, slows each turn by a quarter even if it never runs.
    const mask = `${nested.prefix}passed`;
    this.#callbackMasks.push(mask);
    this.#variables.push(`${mask} = 0`);
    const copies = [...nested.#holders].map(([slot, holder]) => `${this.#declare(slot, false)} = ${holder}`);
    return [...copies, `${mask} = ${nested.#filled}`].join(', ');
  }

  /** The variables, to follow `let` or `var`. At the top of a function, `var` takes no code to set up. */
  get variables(): string {
    const mask = this.#needsMask ? [`${this.#mask} = ${this.#alwaysFilled}`] : [];
    return [...this.#variables, ...mask, this.answer].join(', ');
  }

  /** The evidence, as a list of arguments. */
  get evidence(): string[] {
    const values = Array.from({ length: this.slots.count }, (_, slot) => this.#holders.get(slot)!);
    return this.#needsMask || this.#callbackMasks.length > 0 ? [...values, this.#filled] : values;
  }

  /** The code for the bits of all the slots that have been filled. */
  get #filled(): string {
    return [this.#needsMask ? this.#mask : this.#alwaysFilled, ...this.#callbackMasks].join(' | ');
  }

  get #mask(): string {
    return `${this.prefix}mask`;
  }

  #declare(slot: number, isAlwaysFilled: boolean): string {
    const variable = `${this.prefix}${slot}`;
    this.#variables.push(isAlwaysFilled ? variable : `${variable} = 0`);
    this.#holders.set(slot, variable);
    return variable;
  }
}
