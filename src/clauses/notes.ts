// What the build tools tell the runtime about the source. Compiled code holds these shapes, so they can only grow.
import { defineHidden, share, sharedKey } from './shared';

/** The way from a predicate's list of arguments, or from 'this', to a value. */
export type Keys = readonly (string | number)[];

/** One part of a condition, whose value a report shows. */
export interface PartNote {
  readonly text: string;
  /** For a parameter, or a path of properties from one: what it is, or is taken from. */
  readonly keys?: Keys;
  /** How many of the `keys` are written as properties in `text`. Absent where they do not lead to the very value. */
  readonly steps?: number;
  /** Where the evidence holds its value. */
  readonly slot?: number;
  /** For the item that decided an `every` or `some`, where the evidence holds its index. `text` is the list. */
  readonly indexSlot?: number;
  /** Parts in different groups have an `&&` or `||` between them. Default 0. */
  readonly group?: number;
  /** Whether the source computes it from something that has a secret's name. */
  readonly secret?: boolean;
  /** Whether it may have been reached by a computed key or by iteration, so that its name is not known. */
  readonly unnamed?: boolean;
  /** Whether it is there only to be compared. */
  readonly unlisted?: boolean;
}

/** A predicate, or the condition of an `assert`. */
export interface ConditionNote {
  /** As it is written. */
  readonly text?: string;
  /** In place of `text`: the expression that gives a predicate whose source was not found. */
  readonly expression?: string;
  readonly parts?: readonly PartNote[];
  /** How many values the evidence holds. With any, a predicate is given as a function from `Witness` to itself. */
  readonly slots?: number;
  /** Whether it is given as it is all the same, and looks the witness up at `WITNESS`. */
  readonly findsWitness?: boolean;
  /** Pairs of `parts`, by index, that the condition compares for equality. */
  readonly compared?: readonly (readonly [number, number])[];
}

/**
 * The values of a condition's parts, from the one time that it was evaluated. If some may have been passed over, a number
 * follows that has a bit for each slot that was not.
 */
export type Evidence = readonly unknown[];

/** A predicate that is about to say no hands its evidence to this. */
export type Witness = (...evidence: Evidence) => false;

/** How a function is written, which compiling for an older target hides. */
export type NotedKind = 'plain' | 'async' | 'generator' | 'async generator';

/** Follows the other arguments of a call to the library. */
export interface CallNote {
  /** The version of these shapes. */
  readonly proviso: 1;
  /** 'src/basket.ts:12'. */
  readonly location?: string;
  /** One for each function that the call was given, in their order. */
  readonly conditions?: readonly (ConditionNote | null)[];
  /** For `withContract`, its function. For `assert`, the function that it stands in. */
  readonly name?: string;
  readonly parameters?: readonly string[];
  /** For `withContract`. */
  readonly kind?: NotedKind;
  /** For a later build that strips an `assert`: whether it had an effect before it was given variables to assign. */
  readonly hasEffect?: boolean;
}

/** A class as it is written. */
export interface ClassNote {
  readonly name?: string;
  readonly file?: string;
  /** By name, after 'static ' where that applies: a line, or 0, and then 'amount', '...items' or '{ id, name }' for each parameter. */
  readonly members: Readonly<Record<string, readonly [line: number, ...parameters: string[]]>>;
  /** By the same names. If this is present, it has each method that is not plain and whose name is known. */
  readonly kinds?: Readonly<Record<string, NotedKind>> | undefined;
}

/** Where a class without a decorator has its note. */
export const CLASS_NOTE = /* @__PURE__ */ sharedKey('note');

/** Where `Reflect` has the witness. */
export const WITNESS = /* @__PURE__ */ sharedKey('witness');

export const conditionNotes = /* @__PURE__ */ share('condition notes', new WeakMap<Function, ConditionNote>());
export const classNotes = /* @__PURE__ */ share('class notes', new WeakMap<Function, ClassNote>());

export function classNoteOf(type: Function): ClassNote | undefined {
  return classNotes.get(type) ?? Object.getOwnPropertyDescriptor(type, CLASS_NOTE)?.value;
}

/** The name of a class in its source, as far as that is known. */
export function classNameOf(type: Function): string {
  return classNoteOf(type)?.name ?? type.name;
}

/** Splits the arguments of a call into the user's and the note, if a build tool added one. */
export function withoutNote<Argument>(given: Argument[]): [own: Argument[], note: CallNote | undefined] {
  const last = given.at(-1) as CallNote | undefined;
  return last?.proviso === 1 ? [given.slice(0, -1), last] : [given, undefined];
}

const latest = /* @__PURE__ */ share<{ evidence: Evidence | undefined }>('evidence', { evidence: undefined });

const witness: Witness = (...evidence) => {
  latest.evidence = evidence;
  return false;
};

/** The evidence for the no that a predicate has just given. Whoever hears a no takes it, so that it keeps nothing alive. */
export function takeEvidence(): Evidence | undefined {
  const { evidence } = latest;
  latest.evidence = undefined;
  return evidence;
}

/** The predicate that a call was given, with its note filed. */
export function notedPredicate(given: unknown, note: ConditionNote | null | undefined): unknown {
  if (!note || typeof given !== 'function') return given;
  if (note.findsWitness && !(WITNESS in Reflect)) defineHidden(Reflect, WITNESS, witness);
  const check: Function = note.slots && !note.findsWitness ? given(witness) : given;
  if (note.text !== undefined || !conditionNotes.has(check)) conditionNotes.set(check, note);
  return check;
}
