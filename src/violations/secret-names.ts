// What a name, or the form of a text, says about how much of a value a report may show.

/** How much is hidden. Each level hides what those below it do. */
export type Secrecy = typeof OPEN | typeof UNNAMED | typeof NEAR_SECRET | typeof SECRET;
export const OPEN = 0;
/** Its name is lost, so it may be a secret. Strings are shown by their length. */
export const UNNAMED = 1;
/** It may be made from a secret. Strings are redacted, and numbers and the shape are shown. */
export const NEAR_SECRET = 2;
export const SECRET = 3;

export const REDACTED = '[redacted]';

export const strictest = (...levels: Secrecy[]): Secrecy => Math.max(OPEN, ...levels) as Secrecy;

// These read names that have been split into lower-case words.
const SECRET_WORDS = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ [
    'pass ?(w(or)?d|phrase|code)|(^|\\b(db|smtp|user) )pass$|pwd',
    'token(?!i[sz]|s\\b)|jwt|bearer|cookie|session ?id\\b',
    '(api|private|priv|access|signing|encryption) ?key',
    'secret|credential|authori[sz]ation',
    'card ?(number|num|no)\\b|credit ?card|\\bcv[cv]\\b',
  ].join('|'),
);
const QUANTITY = /^(max|min|num|total) | (count|limit|length|budget|ttl)$/;
const SECRET_PAIRS = /(session id|card (number|num|no))\b/;

function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_-]+/g, ' ')
    .toLowerCase()
    .trim();
}

/** By the names in a text: one name, a path or a whole expression. */
export function secrecyOf(text: string): Secrecy {
  const names = (text.match(/\w+(-\w+)*/g) ?? []).map(wordsOf).filter((words) => !QUANTITY.test(words));
  // `session.id` and 'api key' are secrets, although neither half is.
  const all = names.join(' ');
  if (names.some((words) => SECRET_WORDS.test(words)) || SECRET_PAIRS.test(all) || /api key/.test(all)) return SECRET;
  // More often a count than a list of secrets.
  return /tokens/.test(all) ? NEAR_SECRET : OPEN;
}

/** Far more than a report shows of a string. It bounds the search, which is quadratic at worst. */
const SEARCHED_LENGTH = 4096;
/** All before the `@`. A password may hold a slash, unless it looks like a port. */
const USER_AND_PASSWORD = /(:\/\/)([^\s/:]*:(?!\d+\/)\S*|[^\s/?#]+)(?=@)/g;
/** As in a query, a cookie or a connection string. */
const SETTING = /([\w.-]{1,64}=)([^\s&;]+)/g;
/** As in JSON, or a request's headers. */
const FIELD = /([\w.-]{1,64}": ?"|authorization: )([^"\n]+)/gi;

/** The start of a text, without the credentials in it. `found` hears of each. */
export function withoutCredentials(text: string, found?: (credential: string) => void): string {
  const redacting = (_: string, label: string, credential: string): string => {
    found?.(credential);
    return label + REDACTED;
  };
  const ifSecret = (whole: string, label: string, value: string): string =>
    secrecyOf(label) === SECRET ? redacting(whole, label, value) : whole;
  return text
    .slice(0, SEARCHED_LENGTH)
    .replace(USER_AND_PASSWORD, redacting)
    .replace(FIELD, ifSecret)
    .replace(SETTING, ifSecret);
}
