export { allOf, anyOf, each, not, optional } from './combinators';
export type { Guard } from './guard';
export { between, finite, integer, nonNegative, positive } from './numbers';
export { schema } from './schema';
export { lengthBetween, notEmpty } from './sizes';
export { matches, notBlank } from './strings';
export { valid } from './valid';
export { instanceOf, notNull, oneOf } from './values';
