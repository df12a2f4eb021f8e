import { describe } from '../violations/problems';
import { countCharacters } from './characters';
import { needs, needsRange, saying, unlessSecret, type Guard, type Maybe } from './guard';

const isString = (value: unknown): boolean => typeof value === 'string';

/** A string with more in it than white space. */
export const notBlank: Guard<Maybe<string>> = /* @__PURE__ */ describe(
  (value: unknown) => typeof value === 'string' && value.trim() !== '',
  { code: 'notBlank', expects: 'not be blank', isAbout: isString },
);

/** A string in which `pattern` finds a match. */
export function matches(pattern: RegExp): Guard<Maybe<string>> {
  needs(typeof pattern?.source === 'string', 'matches', 'a regular expression');
  // A global or sticky pattern remembers where it last stopped, so this copy is rewound for each value.
  const own = new RegExp(pattern);
  const isMatch = (value: unknown): boolean => {
    own.lastIndex = 0;
    return typeof value === 'string' && own.test(value);
  };
  return describe(isMatch, {
    code: 'matches',
    params: { pattern: String(pattern) },
    ...saying((discretion) => `match ${unlessSecret(pattern, discretion)}`),
    isAbout: isString,
  });
}

/** A string of `min` to `max` characters as people count them, so that an emoji or an accented letter is one. */
export function charactersBetween(min: number, max: number): Guard<Maybe<string>> {
  needsRange('charactersBetween', min, max);
  needs(typeof Intl === 'object' && 'Segmenter' in Intl, 'charactersBetween', 'Intl.Segmenter. Load a polyfill first');
  const fits = (value: unknown): boolean => {
    if (typeof value !== 'string') return false;
    // A string has no more characters than its length, so only a longer one needs counting up to `max`.
    const count = countCharacters(value, value.length > max ? Number(max) + 1 : min);
    return count >= min && count <= max;
  };
  return describe(fits, {
    code: 'charactersBetween',
    params: { min, max },
    expects: `have between ${min} and ${max} characters`,
    isAbout: isString,
  });
}
