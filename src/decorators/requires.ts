import { refuse } from '../clauses/definition-error';
import { clauseDecorator } from './clause-decorator';
import { register } from './register';
import type { Args, Decorator, Options, PerArgument, Self } from './types';

export interface Requires {
  /** A precondition on the arguments. */
  <X, Y, Z>(
    check: (this: Self<X, Y>, ...args: Args<X, Y, Z>) => boolean,
    options?: Options<Args<X, Y, Z>, Self<X, Y>>,
  ): Decorator<X, Y, Z>;
  /** A precondition on the object and the arguments. */
  state<X, Y, Z>(
    check: (self: Self<X, Y>, ...args: Args<X, Y, Z>) => boolean,
    options?: Options<[self: Self<X, Y>, ...args: Args<X, Y, Z>]>,
  ): Decorator<X, Y, Z>;
  /** One check per argument, by position; `undefined` skips one. */
  args<X, Y, Z>(
    checks: PerArgument<Args<X, Y, Z>>,
    options?: Options<[refused: Args<X, Y, Z>[number]]>,
  ): Decorator<X, Y, Z>;
}

/** What the caller must see to before a call. */
export const requires: Requires = /* @__PURE__ */ Object.assign(
  (check: unknown, ...rest: unknown[]) => clauseDecorator(register, 'requires', 'requires', [{ check }], rest),
  {
    state: (check: unknown, ...rest: unknown[]) =>
      clauseDecorator(register, 'requires', 'requires.state', [{ check }], rest),
    args(checks: unknown, ...rest: unknown[]) {
      if (!Array.isArray(checks)) refuse('@requires.args', 'call it with an array of one predicate for each argument.');
      const predicates = checks.flatMap((check, position) => (check === undefined ? [] : { check, position }));
      if (!predicates.length) refuse('@requires.args', 'the array holds no predicate.');
      return clauseDecorator(register, 'requires', 'requires.args', predicates, rest);
    },
  },
);
