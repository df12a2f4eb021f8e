// For an older target, a compiler turns an async function into a plain one that hands a generator to a helper.
import { indexesWithin, partnerOf } from './tokens';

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
  const inner = returns.length === 1 ? tokens.indexOf('function', returns[0]) : -1;
  if (inner < 0) return undefined;
  const helperCall = tokens.slice(returns[0]! + 1, inner);
  return (
    helperCall.map(helperNamed).find(Boolean) ?? (hasHelperShape(tokens, helperCall, inner) ? 'minified' : undefined)
  );
}

function hasHelperShape(tokens: string[], helperCall: string[], inner: number): boolean {
  if (tokens[inner + 1] !== '*') return false;
  const [, opener, receiver, , second = ''] = helperCall;
  if (opener !== '(') return false;
  // tsc and esbuild: `helper(this, null, function* () {…})`.
  if (receiver === 'this') return ['void', 'null', 'arguments'].includes(second);
  // Babel and swc: `helper(function* () {…})()`, or with `.call(this)`.
  const [next, method] = tokens.slice(partnerOf(tokens, inner - helperCall.length + 1) + 1);
  const isCalled = next === '(' || (next === '.' && (method === 'call' || method === 'apply'));
  return isCalled && helperCall.slice(2).every((token) => token === '(');
}
