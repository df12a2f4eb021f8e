import { describe } from '../violations/problems';
import { isNumeric, needsRange, saying, unlessSecret, type Guard, type Maybe } from './guard';

// The type tests are written out, so that each guard is one call for the engine to inline.

/** Above zero. */
export const positive: Guard<Maybe<number | bigint>> = /* @__PURE__ */ describe(
  (value: unknown) => (typeof value === 'number' || typeof value === 'bigint') && value > 0,
  { code: 'positive', expects: 'be positive', isAbout: isNumeric },
);

/** Zero or above. */
export const nonNegative: Guard<Maybe<number | bigint>> = /* @__PURE__ */ describe(
  (value: unknown) => (typeof value === 'number' || typeof value === 'bigint') && value >= 0,
  { code: 'nonNegative', expects: 'not be negative', isAbout: isNumeric },
);

/** A whole number. */
export const integer: Guard<Maybe<number | bigint>> = /* @__PURE__ */ describe(
  (value: unknown) => Number.isInteger(value) || typeof value === 'bigint',
  { code: 'integer', expects: 'be an integer', isAbout: isNumeric },
);

/** A number other than NaN and the infinities. */
export const finite: Guard<Maybe<number | bigint>> = /* @__PURE__ */ describe(
  (value: unknown) => Number.isFinite(value) || typeof value === 'bigint',
  { code: 'finite', expects: 'be finite', isAbout: isNumeric },
);

/** From `min` to `max`, both included. */
export function between(min: number | bigint, max: number | bigint): Guard<Maybe<number | bigint>> {
  needsRange('between', min, max);
  const isBetween = (value: unknown): boolean =>
    (typeof value === 'number' || typeof value === 'bigint') && value >= min && value <= max;
  return describe(isBetween, {
    code: 'between',
    params: { min, max },
    ...saying((discretion) => `be between ${unlessSecret(min, discretion)} and ${unlessSecret(max, discretion)}`),
    isAbout: isNumeric,
  });
}
