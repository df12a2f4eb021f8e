// Memory as a log of changes, each with the path on which it happened. A read goes back through the log, so paths need
// no copies of their own, and a write to an object that may be another's alias is seen through both.
import { append } from '../../source/syntax/collections';
import { and, given } from '../logic/formulas';
import { constant, FALSE, type Gap, isConstant, type Term, TRUE, variable } from '../logic/terms';
import type { Key } from '../program/classes';
import { ANYTHING, type Shape } from '../program/shapes';
import { Identities } from './identity';
import { either, primitive, unknownOf, type Value } from './values';

/** A variable, a property, or with `index`, an entry of a collection. */
export interface Address {
  readonly object: Term;
  readonly key: Key;
  readonly index?: Value;
}

/** An address that is being read, and what may be found there if nothing is known of it. */
export interface Reading extends Address {
  readonly shape: Shape | 'size';
  /** Whether it is a field of a class, and so has a type of its own. */
  readonly isField?: boolean;
  /** Whether the object that it holds is held nowhere else. */
  readonly isOwner?: boolean;
}

export interface Change {
  /** Undefined if it may be to any object, or to any key. */
  readonly object?: Term | undefined;
  readonly key?: Key | undefined;
  /** A further condition on the addresses that it is to. */
  readonly covers?: (reading: Reading) => Term;
  /** `before` reads as things stood before the change. */
  readonly value: (reading: Reading, before: (reading: Reading) => Value) => Value;
  /** The value of a plain assignment, and the index if it is to an entry. */
  readonly assigned?: Value;
  readonly index?: Value;
  /** Whether it is the work of code that is not modelled. */
  readonly isUnknownCode?: boolean;
  /** Whether it is only to what a running predicate has made. */
  readonly isOfTemporaries?: boolean;
}

interface Entry extends Change {
  readonly path: Term;
}

/** Gives unknown values, and the same one whenever the address is the same. */
export function unknownMemory(identities: Identities, gap: Gap | undefined): (reading: Reading) => Value {
  const seen = new Map<Key, (readonly [Reading, Value])[]>();
  return (reading) => {
    const { object, key, index, shape, isOwner } = reading;
    const isSame = (other: Reading): Term =>
      and(
        identities.isSameObject(object, other.object),
        index && other.index ? identities.areSameKey(index, other.index) : TRUE,
      );
    const earlier = (seen.get(key) ?? []).map(([other, value]) => [isSame(other), value] as const);
    const repeated = earlier.find(([same]) => same === TRUE);
    if (repeated) return repeated[1];
    const traits = { gap: gap ?? object.gap };
    const fresh =
      shape === 'size' ? primitive(variable('number', { ...traits, isSize: true })) : unknownOf(shape, traits.gap);
    if (isOwner) identities.setOwner(fresh, key);
    const value = earlier.reduceRight((rest, [same, other]) => either(same, other, rest), fresh);
    append(seen, key, [reading, value]);
    return value;
  };
}

/** Memory after a change that is not followed. The type of a literal or a copy is inferred, and a wider one may hold it. */
export function changedMemory(identities: Identities, gap: Gap): (reading: Reading) => Value {
  const memory = unknownMemory(identities, gap);
  return (it) => memory(isConstant(it.object) && it.shape !== 'size' && !it.isField ? { ...it, shape: ANYTHING } : it);
}

export class Heap {
  readonly identities = new Identities();
  readonly log: Entry[] = [];
  /** Is told of each read. */
  onRead: ((reading: Reading) => void) | undefined;
  readonly #initial = unknownMemory(this.identities, undefined);

  /** `onWork` is called for each change that a read goes back through. */
  constructor(readonly onWork: () => void) {}

  change(path: Term, change: Change): void {
    if (path !== FALSE) this.log.push({ ...change, path });
  }

  write(path: Term, { object, key, index }: Address, assigned: Value): void {
    const { identities } = this;
    identities.store(object, [...assigned, ...(index ?? [])]);
    const covers = index && ((reading: Reading): Term => identities.areSameKey(index, reading.index!));
    this.change(path, { object, key, value: () => assigned, assigned, ...(covers && { covers, index }) });
  }

  /** From here on, nothing is known of the objects that other code can reach now. */
  forgetReachable(path: Term, gap: Gap): void {
    const reachable = new Set(
      this.log.flatMap(({ object }) => (object && this.identities.isReachable(object) ? [object] : [])),
    );
    const covers = ({ object }: Reading): Term => constant(object.operation === 'variable' || reachable.has(object));
    this.change(path, { covers, value: changedMemory(this.identities, gap), isUnknownCode: true });
  }

  /** Whether modelled code may have changed a place, on any path. */
  mayHaveAssigned({ object, key }: Address): boolean {
    const isTo = (entry: Entry): boolean =>
      (entry.key ?? key) === key && (!entry.object || this.identities.isSameObject(entry.object, object) !== FALSE);
    return this.log.some((it) => !it.isUnknownCode && !it.isOfTemporaries && isTo(it));
  }

  read(path: Term, reading: Reading, time = this.log.length): Value {
    this.onRead?.(reading);
    const newer: (readonly [Term, Value])[] = [];
    let oldest: Value | undefined;
    for (let at = time - 1; at >= 0 && !oldest; at--) {
      const entry = this.log[at]!;
      if (entry.key !== undefined && entry.key !== reading.key) continue;
      this.onWork();
      const applies = this.#applies(path, entry, reading);
      if (applies === FALSE) continue;
      const value = entry.value(reading, (other) => this.read(path, other, at));
      if (applies === TRUE) oldest = value;
      else newer.push([applies, value]);
    }
    return newer.reduceRight(
      (rest, [applies, value]) => either(applies, value, rest),
      oldest ?? this.#initial(reading),
    );
  }

  #applies(path: Term, entry: Entry, reading: Reading): Term {
    const isObject = entry.object ? this.identities.isSameObject(entry.object, reading.object) : TRUE;
    if (isObject === FALSE) return FALSE;
    return given(path, and(entry.path, isObject, entry.covers?.(reading) ?? TRUE));
  }
}
