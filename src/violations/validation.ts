import type { Clause } from '../clauses/clause';
import { classWith } from '../clauses/mixins';
import { suspend, SUSPENDED } from '../settings/suspension';
import { pathText, pathTo, rootPath, type Path } from './paths';
import { inspect, inspectable, rethrowIfMiswritten, type Inspection } from './problems';
import type { Discretion } from './render';
import { rulesOf, type Rule } from './rules';
import { OPEN, SECRET } from './secret-names';
import { sentence, type Wording } from './wording';

/** One rule that an object fails. */
export interface Problem {
  /** From the validated object to the value: 'lines[2].qty'. Empty for the object itself. */
  readonly path: string;
  /** 'lines[2].qty must be positive', or the rule's own message. */
  readonly message: string;
}

const HAS_RULES = 'be an instance of a class with rules';

/** A problem if it has a message, and otherwise an object whose rules are still to run. */
interface Finding {
  readonly path: Path;
  readonly message: string | undefined;
  readonly nested: unknown;
}

/** Up to this many objects, searching a list is quicker than filling a set. */
const MAX_LISTED = 32;

// Objects whose rules are running. A cycle through a user's own predicate ends at one of these.
const inProgress: unknown[] = [];

/** One search for problems. It goes depth first, on a list of its own so that no nesting overflows the stack. */
class Validation implements Inspection {
  reportCount = 0;
  readonly #wording: Wording;
  readonly #pending: Finding[] = [];
  #seen: unknown[] | Set<unknown> = [];
  /** The rule that is running. */
  #clause: Clause | undefined;
  // The items of a list mostly have one class.
  #lastPrototype: object | undefined;
  #lastRules: Rule[] | undefined;

  constructor(wording: Wording) {
    this.#wording = wording;
  }

  report(path: Path, expects: string | Function, detail?: string): void {
    const clause = this.#clause;
    const wording: Wording = clause?.redact ? { ...this.#wording, secrecy: SECRET } : this.#wording;
    const message = clause?.message ?? sentence(pathText(path), expects, detail, wording);
    this.#pending.push({ path, message, nested: undefined });
    this.reportCount++;
  }

  descend(nested: unknown, path: Path): void {
    this.#pending.push({ path, message: undefined, nested });
  }

  /** Works through what has been found so far, and all that it leads to. */
  problems(): Problem[] {
    const problems: Problem[] = [];
    const pending = this.#pending;
    for (let newFrom = 0; pending.length;) {
      reverseFrom(pending, newFrom);
      const { path, message, nested } = pending.pop()!;
      newFrom = pending.length;
      if (message === undefined) this.#visit(nested, path);
      else problems.push({ path: pathText(path), message });
    }
    return problems;
  }

  #visit(object: unknown, path: Path): void {
    const rules = this.#rulesFor(object);
    if (!rules) return this.report(path, HAS_RULES);
    if (!this.#isFirstVisit(object) || (inProgress.length && inProgress.includes(object))) return;
    inProgress.push(object);
    try {
      // Counting loops, here and below, are a tenth quicker than `for…of` and `includes`.
      for (let at = 0; at < rules.length; at++) this.#apply(rules[at]!, object, path);
    } finally {
      inProgress.pop();
      this.#clause = undefined;
    }
  }

  #apply({ clause, field, read, predicate }: Rule, object: unknown, path: Path): void {
    const fieldPath = pathTo(path, field);
    this.#clause = clause;
    try {
      inspect(predicate, read(object), fieldPath, this, object);
    } catch (error) {
      rethrowIfMiswritten(error);
      this.report(fieldPath, clause.check);
    }
  }

  /** Nothing for plain data, which has no rules and would pass whatever it held. */
  #rulesFor(value: unknown): Rule[] | undefined {
    let prototype, type;
    try {
      prototype = typeof value === 'object' && value ? Object.getPrototypeOf(value) : null;
      if (prototype === this.#lastPrototype) return this.#lastRules;
      type = prototype && Object.getPrototypeOf(prototype) && !Array.isArray(prototype) && classWith(prototype);
    } catch (error) {
      rethrowIfMiswritten(error);
    }
    if (!type) return undefined;
    this.#lastRules = rulesOf(type);
    this.#lastPrototype = prototype;
    return this.#lastRules;
  }

  #isFirstVisit(object: unknown): boolean {
    const seen = this.#seen;
    if (!Array.isArray(seen)) return !seen.has(object) && !!seen.add(object);
    for (let at = 0; at < seen.length; at++) if (seen[at] === object) return false;
    if (seen.push(object) > MAX_LISTED) this.#seen = new Set(seen);
    return true;
  }
}

/** Reverses the end of a list, so that what was pushed first is popped first. */
function reverseFrom(list: unknown[], start: number): void {
  for (let low = start, high = list.length - 1; low < high; low++, high--) {
    const item = list[low];
    list[low] = list[high];
    list[high] = item;
  }
}

/** Where a value fails a guard. */
export function problemsWith(
  guard: Function,
  value: unknown,
  name: string,
  discretion: Discretion,
  showsValues: boolean,
): Problem[] {
  const validation = new Validation({ ...discretion, showsValues });
  inspect(inspectable(guard), value, rootPath(name), validation);
  return validation.problems();
}

/** Where an object, and those nested in it, fail their rules. */
export function problemsIn(object: object): Problem[] {
  const validation = new Validation({ secrecy: OPEN, showsValues: true });
  validation.descend(object, rootPath(''));
  return suspend(SUSPENDED, () => validation.problems());
}
