import type { CallNote } from '../clauses/notes';
import { describe } from '../violations/problems';
import { render } from '../violations/render';
import { REDACTED } from '../violations/secret-names';
import { needs, saying, type Guard, type Sentence } from './guard';

/** Neither null nor undefined. */
export const notNull: Guard<unknown> = /* @__PURE__ */ describe(
  (value: unknown) => value !== null && value !== undefined,
  { code: 'notNull', expects: 'not be null' },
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
  return describe((value: unknown) => allowed.indexOf(value) >= 0, {
    code: 'oneOf',
    params: { values: Object.freeze([...allowed]) },
    ...saying(sentence),
    refusesEntries: true,
  });
}

/** An instance of `type` or of a subclass. */
export function instanceOf(type: Function): Guard<unknown>;
export function instanceOf(type: Function, note?: CallNote): Guard<unknown> {
  needs(typeof type === 'function' && 'prototype' in type, 'instanceOf', 'a class');
  const name = note?.proviso ? note.name : type.name;
  const isInstance = (value: unknown): boolean => {
    try {
      return value instanceof type;
    } catch {
      return false;
    }
  };
  const mayTakeArrays =
    name === 'Array' || name === 'Object' || type[Symbol.hasInstance] !== Function[Symbol.hasInstance];
  return describe(isInstance, {
    code: 'instanceOf',
    params: { name },
    expects: `be an instance of ${name}`,
    refusesEntries: !mayTakeArrays,
  });
}
