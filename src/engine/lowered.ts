// For an older target, a compiler turns an async function into a plain one that hands a generator to a helper.
import { indexesWithin, partnerOf, unquoted } from './tokens';

/** 'async' and 'async generator' by the helper's name; 'minified' where only the call's shape is left. */
export type Lowered = 'async' | 'async generator' | 'minified';

// Those of tsc, esbuild, Babel and swc.
const HELPERS = new Map<string, Lowered>([
  ['__awaiter', 'async'],
  ['__async', 'async'],
  ['_asyncToGenerator', 'async'],
  ['_async_to_generator', 'async'],
  ['__asyncGenerator', 'async generator'],
  ['_wrapAsyncGenerator', 'async generator'],
  ['_wrap_async_generator', 'async generator'],
]);

/** Bundlers number a name that clashes: `__awaiter$1`, `__async2`. */
const helperNamed = (token: string): Lowered | undefined => HELPERS.get(token.replace(/\$?\d+$/, ''));

/** What the function whose body opens at `bodyAt` was before it was lowered, if it was. */
export function loweredForm(tokens: string[], bodyAt: number): Lowered | undefined {
  const returns = indexesWithin(tokens, bodyAt).filter((at) => tokens[at] === 'return');
  if (returns.length !== 1) return undefined;
  const returned = tokens.slice(returns[0]! + 1, partnerOf(tokens, bodyAt));
  const inner = returned.indexOf('function');
  if (inner < 0) return undefined;
  const named = returned.slice(0, inner).map(helperNamed).find(Boolean);
  return named ?? (callsHelper(returned, inner) ? 'minified' : inlinedForm(returned));
}

/** Whether the function at `inner` is a generator that is passed on as a compiler does it. */
function callsHelper(returned: string[], inner: number): boolean {
  const [, opener, receiver, , second = ''] = returned;
  if (returned[inner + 1] !== '*' || opener !== '(') return false;
  // tsc and esbuild: `helper(this, null, function* () {…})`.
  if (receiver === 'this') return ['void', 'null', 'arguments'].includes(second);
  // Babel and swc: `helper(function* () {…})()`, or with `.call(this)`.
  const [next, method] = returned.slice(partnerOf(returned, 1) + 1);
  const isCalled = next === '(' || (next === '.' && (method === 'call' || method === 'apply'));
  return isCalled && returned.slice(2, inner).every((token) => token === '(');
}

/** A minifier inlines a helper that is used once. The code around the generator then drives it, or has that done. */
function inlinedForm(returned: string[]): Lowered | undefined {
  const start = returned.findIndex((token, at) => token === 'function' && returned[at + 1] === '*');
  if (start < 0) return undefined;
  const end = partnerOf(returned, returned.indexOf('{', start));
  const around = [...returned.slice(0, start), ...returned.slice(end)].map(unquoted);
  const hasAll = (...words: string[]): boolean => words.every((word) => around.includes(word));
  if (hasAll('Promise', 'next', 'throw')) return 'minified';
  return hasAll('new', 'apply', 'arguments') ? 'async generator' : undefined;
}
