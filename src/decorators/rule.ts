// Nothing here may lead to the weaver: a program that only validates does not ship it.
import type { Clause } from '../clauses/clause';
import { forgetRules } from '../violations/rules';
import { clauseDecorator } from './clause-decorator';
import { misplaced, type Placement } from './placement';
import type { Decorator, FieldValue, Options, Self } from './types';

/** On a field: read by `validate`, and part of the invariant where the class has a class decorator. */
export function rule<X, Y, Z>(
  check: (value: FieldValue<X, Y>, self: Self<X, Y>) => boolean,
  options?: Options<[value: FieldValue<X, Y>, self: Self<X, Y>]>,
): Decorator<X, Y, Z>;
export function rule(check: unknown, ...rest: unknown[]): unknown {
  return clauseDecorator(registerRule, 'invariant', 'rule', [{ check }], rest);
}

function registerRule(placement: Placement, clause: Clause): void {
  const { kind, key, isStatic, declarations, context } = placement;
  if (isStatic || !['field', 'accessor', 'getter'].includes(kind))
    misplaced(placement, 'rule', 'Put it on an instance field.');
  const access = (context as ClassFieldDecoratorContext | undefined)?.access;
  const read = access?.get ?? ((self: unknown): unknown => (self as Record<PropertyKey, unknown>)[key]);
  // Rules come before invariants, which may rely on them.
  declarations.invariants.push({
    ...clause,
    read,
    subject: String(key),
    order: clause.order! - Number.MAX_SAFE_INTEGER,
  });
  forgetRules();
}
