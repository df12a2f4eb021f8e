export { allOf, anyOf, not, optional } from './combinators';
export { each, eachValue } from './each';
export type { Guard } from './guard';
export { between, finite, integer, nonNegative, positive } from './numbers';
export { schema } from './schema';
export { lengthBetween, notEmpty } from './sizes';
export { charactersBetween, matches, notBlank } from './strings';
export { valid } from './valid';
export { instanceOf, notNull, oneOf } from './values';
