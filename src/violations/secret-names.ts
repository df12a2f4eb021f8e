// What a name says about how much of a value a report may show.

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
    'card ?(number|num|no)\\b|credit ?card|\\b(cv[cv]|t?otp|sid|ssn|iban|creds|[cx]srf|pfx|mnemonic)\\b',
    '(seed|recovery|backup|pin|verification|factor|mfa|security) ?(phrase|code|answer)|client assertion|code verifier',
  ].join('|'),
);
/** As often a count, a flag or a group of settings. */
const DOUBTFUL_WORDS = /tokens|\b(auth|signature|hmac)\b|\b(pass|pw|pat|pin|sig|salt|webhook( url)?)$/;
/** Any other kind of key may be one that opens something. */
const HARMLESS_KEY =
  /\b(by|has|is|of|to|get|set|for|cache|sort|primary|foreign|partition|row|map|object|property|public|idempotency|alt|ctrl|meta|shift) key/;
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
  if (
    names.some((words) => SECRET_WORDS.test(words)) ||
    SECRET_PAIRS.test(all) ||
    /(api|private|access|signing|encryption) key/.test(all)
  )
    return SECRET;
  const isDoubtful = (words: string): boolean =>
    DOUBTFUL_WORDS.test(words) || (/ keys?$/.test(words) && !HARMLESS_KEY.test(words));
  return names.some(isDoubtful) ? NEAR_SECRET : OPEN;
}

/** How much to hide of the value that follows a text, or stands beside it, if that text may be its name. */
export function secrecyAsName(text: unknown): Secrecy {
  return typeof text === 'string' && /^[\w./-]{1,64}$/.test(text) ? secrecyOf(text) : OPEN;
}
