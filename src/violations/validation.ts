import type { Clause } from '../clauses/clause';
import { classWith } from '../clauses/mixins';
import { suspend, SUSPENDED } from '../settings/suspension';
import { pathText, pathTo, rootPath, type Path } from './paths';
import { inspect, inspectable, isYes, rethrowIfMiswritten, type Inspection } from './problems';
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

/** The search that is running. A user's own predicate may start another within it. */
let innermost: Validation | undefined;

/** One search for problems. It goes depth first, on a list of its own so that no nesting overflows the stack. */
class Validation implements Inspection {
  reportCount = 0;
  readonly #wording: Wording;
  readonly #pending: Finding[] = [];
  #seen: unknown[] | Set<unknown> = [];
  readonly #outer = innermost;
  /** The object whose rules are running, and the rule that may report. */
  #object: unknown;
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
    if (!this.#isFirstVisit(object) || this.#isInProgress(object)) return;
    this.#object = object;
    // Counting loops, here and below, are a tenth quicker than `for…of` and `includes`.
    for (let at = 0; at < rules.length; at++) this.#apply(rules[at]!, object, path);
    this.#object = this.#clause = undefined;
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

function problemsOf(validation: Validation): Problem[] {
  const outer = innermost;
  innermost = validation;
  try {
    return validation.problems();
  } finally {
    innermost = outer;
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
  return problemsOf(validation);
}

/** Where an object, and those nested in it, fail their rules. */
export function problemsIn(object: object): Problem[] {
  const validation = new Validation({ secrecy: OPEN, showsValues: true });
  validation.descend(object, rootPath(''));
  return suspend(SUSPENDED, () => problemsOf(validation));
}
