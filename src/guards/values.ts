import type { CallNote } from '../clauses/notes';
import { render } from '../violations/render';
import { REDACTED } from '../violations/secret-names';
import { guard, needs, type Guard, type Sentence } from './guard';

/** Neither null nor undefined. */
export const notNull: Guard<unknown> = /* @__PURE__ */ guard(
  'not be null',
  (value) => value !== null && value !== undefined,
);

/** Strictly equal to one of `allowed`. */
export function oneOf(...allowed: unknown[]): Guard<unknown> {
  needs(
    allowed.length > 1 || (allowed.length === 1 && !Array.isArray(allowed[0])),
    'oneOf',
    'its values as arguments: oneOf(...values)',
  );
  const sentence: Sentence = (discretion) => {
    const shown = allowed.map((value) => render(value, discretion));
    return `be one of ${shown.every((text) => text === REDACTED) ? REDACTED : shown.join(', ')}`;
  };
  return guard(sentence, (value) => allowed.indexOf(value) >= 0);
}

/** An instance of `type` or of a subclass. */
export function instanceOf(type: Function): Guard<unknown>;
export function instanceOf(type: Function, note?: CallNote): Guard<unknown> {
  needs(typeof type === 'function' && 'prototype' in type, 'instanceOf', 'a class');
  return guard(`be an instance of ${note?.proviso ? note.name : type.name}`, (value) => {
    try {
      return value instanceof type;
    } catch {
      return false;
    }
  });
}
