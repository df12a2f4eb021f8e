import { guard, needs, unlessSecret, type Guard, type Maybe } from './guard';

const isString = (value: unknown): boolean => typeof value === 'string';

/** A string with more in it than white space. */
export const notBlank: Guard<Maybe<string>> = /* @__PURE__ */ guard(
  'not be blank',
  (value) => typeof value === 'string' && value.trim() !== '',
  isString,
);

/** A string in which `pattern` finds a match. */
export function matches(pattern: RegExp): Guard<Maybe<string>> {
  needs(typeof pattern?.source === 'string', 'matches', 'a regular expression');
  // A global or sticky pattern remembers where it last stopped, so this copy is rewound for each value.
  const own = new RegExp(pattern);
  return guard(
    (discretion) => `match ${unlessSecret(pattern, discretion)}`,
    (value) => {
      own.lastIndex = 0;
      return typeof value === 'string' && own.test(value);
    },
    isString,
  );
}
