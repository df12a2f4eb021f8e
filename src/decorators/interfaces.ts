import { attach, emptyDeclarations, findDeclarations } from '../clauses/declarations';
import { placeName } from '../clauses/names';
import { refuse } from '../clauses/definition-error';
import { collectClauses } from './clause-decorator';
import { classDecorator } from './contracted';
import type { AnyFunction, ClauseFor } from './types';

declare const describes: unique symbol;

/** The contract of an interface or abstract class `T`, for `@obeys`. */
export interface InterfaceContract<T> {
  readonly name: string;
  /** Only a type: it ties the contract to `T`. */
  readonly [describes]?: (implementation: T) => void;
}

// An optional method's clauses are about its calls.
type MemberType<V> = NonNullable<V> extends AnyFunction ? NonNullable<V> : V;

/** States a contract once for all classes that implement `T`: clauses by member, then any invariants. */
export function interfaceContract<T extends object>(
  name: string,
  members: { readonly [K in keyof T]?: readonly ClauseFor<T, MemberType<T[K]>>[] },
  ...invariants: ClauseFor<T, unknown>[]
): InterfaceContract<T> {
  if (typeof name !== 'string' || !members || typeof members !== 'object') {
    refuse('interfaceContract', 'give it a name, then an object of clauses by member.');
  }
  const clausesOf = (key: string | symbol) =>
    [key, collectClauses(placeName(name, key), Reflect.get(members, key), ['requires', 'ensures'])] as const;
  const contract = { name };
  attach(contract, {
    ...emptyDeclarations(),
    name,
    promised: new Map(Reflect.ownKeys(members).map(clausesOf)),
    invariants: collectClauses(name, invariants, ['invariant']),
  });
  return contract;
}

/** On a class: inherits an interface's contract, as if the interface were a base class. */
export function obeys<T>(
  contract: InterfaceContract<T>,
): (target: Function & { prototype: T }, context?: unknown) => void {
  const stated = findDeclarations(Object(contract));
  if (!stated?.promised) refuse('@obeys', 'call it with the result of interfaceContract(…).');
  return classDecorator('obeys', (declarations) => {
    declarations.interfaces.unshift(stated);
    // Inherited members that the interface speaks of may need wrappers that they did not before.
    declarations.isWoven = false;
  });
}
