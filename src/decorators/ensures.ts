import type { Form } from '../clauses/clause';
import { clauseDecorator } from './clause-decorator';
import { register } from './register';
import type { Args, CallOf, CallWithOld, Decorator, Options, Result, Self, Yielded } from './types';

export interface Ensures {
  /** A postcondition on the result, or on what it resolves to. */
  <X, Y, Z>(
    check: (result: Result<X, Y, Z>, call: CallOf<X, Y, Z>) => boolean,
    options?: Options<[result: Result<X, Y, Z>, call: CallOf<X, Y, Z>]>,
  ): Decorator<X, Y, Z>;
  /** A postcondition that compares with a value from before the call. `capture` comes first, to give `old` its type. */
  old<X, Y, Z, Old>(
    capture: (self: Self<X, Y>, ...args: Args<X, Y, Z>) => Old,
    check: (result: Result<X, Y, Z>, call: CallWithOld<X, Y, Z, Old>) => boolean,
    options?: Options<[result: Result<X, Y, Z>, call: CallWithOld<X, Y, Z, Old>]>,
  ): Decorator<X, Y, Z>;
  /** What holds when the body throws or rejects. */
  onThrow: {
    <X, Y, Z>(
      check: (error: unknown, call: CallOf<X, Y, Z>) => boolean,
      options?: Options<[error: unknown, call: CallOf<X, Y, Z>]>,
    ): Decorator<X, Y, Z>;
    /** The same, compared with a value from before the call: "a failure changes nothing". */
    old<X, Y, Z, Old>(
      capture: (self: Self<X, Y>, ...args: Args<X, Y, Z>) => Old,
      check: (error: unknown, call: CallWithOld<X, Y, Z, Old>) => boolean,
      options?: Options<[error: unknown, call: CallWithOld<X, Y, Z, Old>]>,
    ): Decorator<X, Y, Z>;
  };
  /** What holds for each value of a generator. */
  yields<X, Y, Z>(
    check: (value: Yielded<Result<X, Y, Z>>, call: CallOf<X, Y, Z>) => boolean,
    options?: Options<[value: Yielded<Result<X, Y, Z>>, call: CallOf<X, Y, Z>]>,
  ): Decorator<X, Y, Z>;
}

const postcondition =
  (form: Form) =>
  (check: unknown, ...rest: unknown[]) =>
    clauseDecorator(register, 'ensures', form, [{ check }], rest);

const postconditionWithOld =
  (form: Form) =>
  (capture: unknown, check: unknown, ...rest: unknown[]) =>
    typeof check === 'function'
      ? clauseDecorator(register, 'ensures', form, [{ check, capture }], rest)
      : // Always a mistake; this names it.
        postcondition(form)(capture, check, ...rest);

/** What a call promises in return. */
export const ensures: Ensures = /* @__PURE__ */ Object.assign(/* @__PURE__ */ postcondition('ensures'), {
  old: /* @__PURE__ */ postconditionWithOld('ensures.old'),
  onThrow: /* @__PURE__ */ Object.assign(/* @__PURE__ */ postcondition('ensures.onThrow'), {
    old: /* @__PURE__ */ postconditionWithOld('ensures.onThrow.old'),
  }),
  yields: /* @__PURE__ */ postcondition('ensures.yields'),
});
