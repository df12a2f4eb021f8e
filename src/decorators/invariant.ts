import { clauseDecorator } from './clause-decorator';
import type { Decorator, FieldValue, Options, Self } from './types';

/** What holds for an object between public calls. On a member, the predicate can read `#private` fields. */
export function invariant<X, Y, Z>(check: (self: Self<X, Y>) => boolean, options?: Options): Decorator<X, Y, Z>;
export function invariant(check: unknown, ...rest: unknown[]): unknown {
  return clauseDecorator('invariant', 'invariant', [{ check }], rest);
}

/** On a field: read by `validate`, and part of the invariant where the class has a class decorator. */
export function rule<X, Y, Z>(
  check: (value: FieldValue<X, Y>, self: Self<X, Y>) => boolean,
  options?: Options,
): Decorator<X, Y, Z>;
export function rule(check: unknown, ...rest: unknown[]): unknown {
  return clauseDecorator('invariant', 'rule', [{ check }], rest);
}
