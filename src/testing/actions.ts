import { lineageOf, type Role } from '../clauses/declarations';
import { keyText, placeName } from '../clauses/names';
import type { ContractViolation } from '../violations/errors';
import { functionTerms, memberTerms, type Terms } from './admission';
import { nameOf } from './readiness';

/** How a report writes the call that makes the object. */
export interface Maker {
  /** 'new Pool', 'Pool.open'. */
  readonly callee: string;
  /** A statement that must come first. */
  readonly definition?: string;
}

/** One thing that can be done with generated arguments. */
export interface Action {
  readonly role: Role;
  readonly key: string | symbol;
  /** The name of the class, for a member. */
  readonly owner?: string | undefined;
  /** Set if the action makes the object. */
  readonly maker?: Maker | undefined;
  readonly self: unknown;
  readonly args: unknown[];
  /** A call must meet each of these. */
  readonly terms: readonly Terms[];
  /** Whether it declares errors, where the terms do not tell all. */
  readonly mayThrow?: boolean;
  /** Recognises a refusal of the arguments that could not be asked in advance. */
  readonly isRefusal?: (violation: ContractViolation) => boolean;
  readonly perform: () => unknown;
}

/** A call of a `withContract` function. */
export function functionCall(fn: Function, args: unknown[]): Action {
  return {
    role: 'function',
    key: fn.name,
    self: undefined,
    args,
    terms: functionTerms(fn),
    perform: () => fn(...args),
  };
}

/** A call of a method or, on a property, a read without an argument and a write with one. */
export function memberCall(type: Function, self: object, key: string | symbol, args: unknown[]): Action {
  const termsAs = (role: Role): Terms => memberTerms(lineageOf(type), { key, role });
  const members = self as Record<string | symbol, unknown>;
  const { value, get, set } = findProperty(self, key) ?? {};
  const call = { key, owner: nameOf(type), self, args };
  const asMethod = termsAs('method');
  // Another library's decorator may have made a getter of a method, to bind it.
  if (typeof value === 'function' || asMethod.length) {
    const terms = [asMethod, ...(value ? functionTerms(value) : [])];
    return { role: 'method', ...call, terms, perform: () => (members[key] as Function)(...args) };
  }
  if (get && !args.length) return { role: 'get', ...call, terms: [termsAs('get')], perform: () => members[key] };
  if (set && args.length === 1) {
    return { role: 'set', ...call, terms: [termsAs('set')], perform: () => void (members[key] = args[0]) };
  }
  const problem =
    get || set
      ? `is a property. List it as \`${keyText(key)}: []\` if it has a getter, or with one arbitrary if it has a setter`
      : 'is not a method, getter or setter';
  throw new TypeError(`explore: ${placeName(type.name, key)} ${problem}.`);
}

function findProperty(object: object | null, key: string | symbol): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? findProperty(Object.getPrototypeOf(object), key);
}
