import { describe } from '../violations/problems';
import { needsRange, type Guard, type Maybe } from './guard';

/** A string, an array, a `Map`, a `Set` or the like. */
export type Sized = string | { readonly length: number } | { readonly size: number };

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  try {
    const size =
      typeof value === 'object' && ((value as string[] | null)?.length ?? (value as Set<unknown> | null)?.size);
    return typeof size === 'number' ? size : NaN;
  } catch {
    return NaN;
  }
}

const isSized = (value: unknown): boolean => sizeOf(value) >= 0;

/** A `length` or `size` above zero. */
export const notEmpty: Guard<Maybe<Sized>> = /* @__PURE__ */ describe((value: unknown) => sizeOf(value) > 0, {
  code: 'notEmpty',
  expects: 'not be empty',
  isAbout: isSized,
});

/** A `length` or `size` from `min` to `max`, both included. */
export function lengthBetween(min: number, max: number): Guard<Maybe<Sized>> {
  needsRange('lengthBetween', min, max);
  const fits = (value: unknown): boolean => {
    const size = sizeOf(value);
    return size >= min && size <= max;
  };
  return describe(fits, {
    code: 'lengthBetween',
    params: { min, max },
    expects: `have a length between ${min} and ${max}`,
    isAbout: isSized,
  });
}
