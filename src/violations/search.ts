// Finds where objects fail their rules.
import type { Clause } from '../clauses/clause';
import { onceWrapped } from '../clauses/mixins';
import { suspend, SUSPENDED } from '../settings/suspension';
import { isTagged, visitValues } from './collections';
import { pathText, pathTo, type Path } from './paths';
import { isYes, overflows, rethrowIfMiswritten, type Expectation, type Inspection } from './problems';
import { rulesOf, type Rule } from './rules';
import type { Wording } from './wording';

/** A problem that is not yet in words. */
export interface Finding {
  readonly path: Path;
  readonly unmet: Expectation | Function;
  readonly detail?: string | undefined;
  /** The rule that found it, and the object that has that rule. */
  readonly clause?: Clause | undefined;
  readonly object?: unknown;
}

const HAS_RULES: Expectation = { expects: 'be an instance of a class with rules', code: 'valid' };
const FITS_ON_STACK: Expectation = { expects: 'be nested less deeply to be checked', code: 'tooDeep' };

/** Up to this many objects, searching a list is quicker than filling a set. */
const MAX_LISTED = 32;
/** Down to here objects are visited at once, so a long list takes no room. Deeper ones wait, and take no stack. */
const MAX_RECURSION = 16;

/** The search that is running. A user's own predicate may start another within it. */
let innermost: Search | undefined;

/** One search for problems. It goes depth first, and ends when it has found `wanted` of them. */
export class Search implements Inspection {
  reportCount = 0;
  isDone = false;
  readonly wording: Wording;
  #wanted: number;
  readonly #found: Finding[] = [];
  /** Visits that wait, and the findings that must come after them. */
  readonly #waiting: (() => unknown)[] = [];
  #depth = 0;
  #seen: unknown[] | Set<unknown> = [];
  readonly #outer = innermost;
  /** The object whose rules are running, and the rule that may report. */
  #object: unknown;
  #clause: Clause | undefined;
  /** How many overflows there had been when those rules began, or last reported. */
  #overflows = overflows.count;
  // The items of a list mostly have one class.
  #lastPrototype: object | undefined;
  #lastRules: Rule[] | undefined;
  #areLastSimple = false;

  constructor(wanted: number, wording: Wording) {
    this.#wanted = wanted;
    this.wording = wording;
  }

  /** Gives what is found by `begin`, and by all that it leads to. */
  run(begin: (inspection: Inspection) => void): Finding[] {
    innermost = this; // eslint-disable-line @typescript-eslint/no-this-alias
    try {
      suspend(SUSPENDED, () => begin(this));
      return this.#found;
    } finally {
      innermost = this.#outer;
    }
  }

  report(path: Path, unmet: Expectation | Function, detail?: string): void {
    if (this.isDone) return;
    // The value may well be sound, so the rule's own words would be untrue.
    const hasOverflowed = this.#overflows !== overflows.count;
    const finding = hasOverflowed
      ? { path, unmet: FITS_ON_STACK }
      : { path, unmet, detail, clause: this.#clause, object: this.#object };
    if (this.#waiting.length) this.#waiting.push(() => this.#found.push(finding));
    else this.#found.push(finding);
    this.#overflows = overflows.count;
    this.reportCount++;
    this.isDone = --this.#wanted <= 0;
  }

  descend(nested: unknown, path: Path, mayBePlain = false): void {
    if (this.#depth === MAX_RECURSION) return this.#visitLater(nested, path, mayBePlain);
    const object = this.#object;
    const clause = this.#clause;
    const { reportCount } = this;
    this.#depth++;
    try {
      this.#visit(nested, path, mayBePlain);
      if (this.#waiting.length) this.#catchUp();
    } finally {
      this.#depth--;
      this.#object = object;
      this.#clause = clause;
      this.reportCount = reportCount;
    }
  }

  // Apart from `descend`, where the closure would cost each call an allocation.
  #visitLater(nested: unknown, path: Path, mayBePlain: boolean): void {
    this.#waiting.push(() => this.#visit(nested, path, mayBePlain));
  }

  #catchUp(): void {
    const waiting = this.#waiting;
    for (let newFrom = 0; waiting.length;) {
      // What was pushed first is to be popped first.
      for (const task of waiting.splice(newFrom).reverse()) waiting.push(task);
      newFrom = waiting.length - 1;
      waiting.pop()!();
    }
  }

  #visit(object: unknown, path: Path, mayBePlain: boolean): void {
    const rules = this.#rulesFor(object, mayBePlain);
    this.#clause = undefined;
    if (!rules) return mayBePlain ? undefined : this.report(path, HAS_RULES);
    if (this.#hasSeen(object) || this.#isInProgress(object)) return;
    // To pass a simple object again costs less than to remember it.
    const isSimple = rules.length > 0 && this.#areLastSimple;
    const { reportCount } = this;
    if (!isSimple) this.#remember(object);
    this.#object = object;
    this.#overflows = overflows.count;
    if (!rules.length) this.#visitContents(object, path);
    // Counting loops, here and below, are a tenth quicker than `for…of` and `includes`.
    for (let at = 0; at < rules.length && !this.isDone; at++) this.#apply(rules[at]!, object, path);
    if (isSimple && this.reportCount > reportCount) this.#remember(object);
  }

  /** A collection without rules of its own is as valid as the instances in it. It may hold anything else. */
  #visitContents(object: unknown, path: Path): void {
    try {
      const isCollection = isTagged(object, 'Map') || isTagged(object, 'Set') || Array.isArray(object);
      if (isCollection) visitValues(object, path, this, (value, pathToValue) => this.descend(value, pathToValue, true));
    } catch (error) {
      rethrowIfMiswritten(error);
      if (this.#overflows !== overflows.count) this.report(path, FITS_ON_STACK);
    }
  }

  /** A cycle through a user's own predicate ends at such an object. */
  #isInProgress(object: unknown): boolean {
    let outer = this.#outer;
    while (outer && outer.#object !== object) outer = outer.#outer;
    return outer !== undefined;
  }

  /** Does what `inspect` does, but makes no path for a plain predicate that holds. */
  #apply({ clause, field, read, check, inspectParts }: Rule, object: unknown, path: Path): void {
    try {
      const value = read(object);
      if (inspectParts) {
        this.#clause = clause;
        return inspectParts(value, pathTo(path, field), this);
      }
      const answer = check(value, object);
      if (answer === true || isYes(answer, pathText(pathTo(path, field)))) return;
    } catch (error) {
      rethrowIfMiswritten(error);
    }
    this.#clause = clause;
    this.report(pathTo(path, field), check);
  }

  /** Nothing for plain data, which has no rules and would pass whatever it held. */
  #rulesFor(value: unknown, mayBePlain: boolean): Rule[] | undefined {
    let prototype, type;
    try {
      prototype = typeof value === 'object' && value ? Object.getPrototypeOf(value) : null;
      if (prototype === this.#lastPrototype) return this.#lastRules;
      type =
        prototype && Object.getPrototypeOf(prototype) && (onceWrapped.classWith?.(prototype) ?? prototype.constructor);
      if (Array.isArray(prototype)) return mayBePlain ? [] : undefined;
    } catch (error) {
      rethrowIfMiswritten(error);
    }
    if (!type) return undefined;
    this.#lastRules = rulesOf(type);
    this.#areLastSimple = this.#lastRules.every(({ isSimple }) => isSimple);
    this.#lastPrototype = prototype;
    return this.#lastRules;
  }

  #hasSeen(object: unknown): boolean {
    const seen = this.#seen;
    if (!Array.isArray(seen)) return seen.has(object);
    for (let at = 0; at < seen.length; at++) if (seen[at] === object) return true;
    return false;
  }

  #remember(object: unknown): void {
    const seen = this.#seen;
    if (!Array.isArray(seen)) seen.add(object);
    else if (seen.push(object) > MAX_LISTED) this.#seen = new Set(seen);
  }
}
