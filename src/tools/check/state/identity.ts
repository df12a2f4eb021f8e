import { append, groupBy } from '../../source/syntax/collections';
import { and, equal, isNaN, or } from '../logic/formulas';
import { FALSE, isConstant, newReference, type Term, TRUE, variable } from '../logic/terms';
import type { Key } from '../program/classes';
import { type Case, type ObjectCase, satisfies, type Value } from './values';

/** Which objects may be one and the same, and which of them other code can reach. */
export class Identities {
  /** The objects made in this run that nothing else can know of. */
  readonly #hidden = new Set<Term>();
  readonly #contents = new Map<Term, Term[]>();
  /** Objects that were there before the run, and that nothing changes. */
  readonly #fixed = new Set<Term>();
  readonly #owners = new Map<Term, Key>();

  allocate(isFixed = false): Term {
    const object = newReference();
    (isFixed ? this.#fixed : this.#hidden).add(object);
    return object;
  }

  /** Whether code that is not modelled can change an object. */
  isReachable(object: Term): boolean {
    return !this.#hidden.has(object) && !this.#fixed.has(object);
  }

  /** How many of the objects that were made before some time are still hidden. */
  hiddenBefore(time: number): number {
    return [...this.#hidden].filter(({ id }) => id < time).length;
  }

  isFixed(object: Term): boolean {
    return this.#fixed.has(object);
  }

  /** Notes that an object holds a value, which is then reachable if the object is. */
  store(object: Term, value: Value): void {
    if (!this.#hidden.has(object)) return this.expose(value);
    for (const it of value) if (it.kind === 'object') append(this.#contents, object, it.term);
  }

  expose(value: Value): void {
    const exposed = new Set(value.flatMap((it) => (it.kind === 'object' ? [it.term] : [])));
    for (const object of exposed) {
      if (this.#hidden.delete(object)) for (const inner of this.#contents.get(object) ?? []) exposed.add(inner);
    }
  }

  /** Notes that an unknown object is only ever held in a field with this key. */
  setOwner(value: Value, key: Key): void {
    for (const it of value) if (it.kind === 'object' && !isConstant(it.term)) this.#owners.set(it.term, key);
  }

  isOwned(object: Term): boolean {
    return this.#owners.has(object);
  }

  ownerOf(object: Term): Key | undefined {
    return this.#owners.get(object);
  }

  /** A value with one unknown object, which may be any, in place of several of the same shape. */
  blurred(value: Value): Value {
    const isVague = (it: Case): it is ObjectCase =>
      it.kind === 'object' && !isConstant(it.term) && !this.isOwned(it.term) && !!it.term.gap;
    return [...groupBy(value, (it) => (isVague(it) ? it.shape : it)).values()].map(([first, ...others]) =>
      others.length === 0
        ? first!
        : {
            ...(first as ObjectCase),
            term: variable('reference', { gap: first!.term!.gap }),
            when: or(first!.when, ...others.map(({ when }) => when)),
          },
    );
  }

  isSameObject(a: Term, b: Term): Term {
    if (a === b) return TRUE;
    const [known, unknown] = isConstant(a) ? [a, b] : [b, a];
    if (!isConstant(known)) return this.#owners.get(a) === this.#owners.get(b) ? equal(a, b) : FALSE;
    if (isConstant(unknown) || this.#hidden.has(known)) return FALSE;
    // An unknown that comes from no gap was there from the start, before this run made anything.
    return unknown.gap || this.#fixed.has(known) ? equal(a, b) : FALSE;
  }

  /** `===`. */
  areEqual(a: Value, b: Value): Term {
    return this.#compare(a, b, equal);
  }

  /** As a `Map` compares keys, for which NaN is NaN. */
  areSameKey(a: Value, b: Value): Term {
    return this.#compare(a, b, (x, y) =>
      x === y ? TRUE : or(equal(x, y), x.sort === 'number' ? and(isNaN(x), isNaN(y)) : FALSE),
    );
  }

  #compare(a: Value, b: Value, areAlike: (x: Term, y: Term) => Term): Term {
    const compare = (x: Case, y: Case): Term => {
      if (x.kind !== y.kind) return FALSE;
      if (!x.term || !y.term) return TRUE;
      return x.kind === 'object' ? this.isSameObject(x.term, y.term) : areAlike(x.term, y.term);
    };
    return satisfies(a, (x) => satisfies(b, (y) => compare(x, y)));
  }
}
