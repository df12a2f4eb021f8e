import { clauseDecorator } from './clause-decorator';
import { register } from './register';
import type { Decorator, Options, Self } from './types';

/** What holds for an object between public calls. On a member, the predicate can read `#private` fields. */
export function invariant<X, Y, Z>(
  check: (self: Self<X, Y>) => boolean,
  options?: Options<[self: Self<X, Y>]>,
): Decorator<X, Y, Z>;
export function invariant(check: unknown, ...rest: unknown[]): unknown {
  return clauseDecorator(register, 'invariant', 'invariant', [{ check }], rest);
}
