import { guard, isNumeric, needsRange, unlessSecret, type Guard, type Maybe } from './guard';

// The type tests are written out, so that each guard is one call for the engine to inline.

/** Above zero. */
export const positive: Guard<Maybe<number | bigint>> = /* @__PURE__ */ guard(
  'be positive',
  (value) => (typeof value === 'number' || typeof value === 'bigint') && value > 0,
  isNumeric,
);

/** Zero or above. */
export const nonNegative: Guard<Maybe<number | bigint>> = /* @__PURE__ */ guard(
  'not be negative',
  (value) => (typeof value === 'number' || typeof value === 'bigint') && value >= 0,
  isNumeric,
);

/** A whole number. */
export const integer: Guard<Maybe<number | bigint>> = /* @__PURE__ */ guard(
  'be an integer',
  (value) => Number.isInteger(value) || typeof value === 'bigint',
  isNumeric,
);

/** A number other than NaN and the infinities. */
export const finite: Guard<Maybe<number | bigint>> = /* @__PURE__ */ guard(
  'be finite',
  (value) => Number.isFinite(value) || typeof value === 'bigint',
  isNumeric,
);

/** From `min` to `max`, both included. */
export function between(min: number | bigint, max: number | bigint): Guard<Maybe<number | bigint>> {
  needsRange('between', min, max);
  return guard(
    (discretion) => `be between ${unlessSecret(min, discretion)} and ${unlessSecret(max, discretion)}`,
    (value) => (typeof value === 'number' || typeof value === 'bigint') && value >= min && value <= max,
    isNumeric,
  );
}
