// For an older target, a compiler turns an async function into a plain one that hands a generator to a helper.
import { indexesWithin, isName, partnerOf, textOf, tokensOf, unquoted } from './tokens';

/**
 * 'async' and 'async generator' by the helper's name, and 'likely async' where only the call's shape is left. 'hidden'
 * where the text says nothing of the body.
 */
export type Lowered = 'async' | 'async generator' | 'likely async' | 'hidden';

// Those of tsc, esbuild, Babel and swc, as they stand in the names that bundlers give them.
const HELPERS: [name: RegExp, form: Lowered][] = [
  [/__asyncGenerator|wrap_?async_?generator/i, 'async generator'],
  [/__awaiter|^__async[$\d]*$|async_?to_?generator/i, 'async'],
];
const LONGEST_MINIFIED_NAME = 3;

const helperNamed = (token: string): Lowered | undefined => HELPERS.find(([name]) => name.test(token))?.[1];

/** Hermes keeps no source, and gives `[bytecode]` for each body. */
export const hasSource = (fn: Function): boolean => !textOf(fn).endsWith('{ [bytecode] }');

/** What a function was before it was lowered, if it was. */
export function loweredFormOf(fn: Function): Lowered | undefined {
  const text = textOf(fn);
  if (!text.includes('function') || !text.endsWith('}')) return undefined;
  const tokens = tokensOf(fn);
  if (!hasSource(fn)) return 'hidden';
  const bodyAt = partnerOf(tokens, tokens.length - 1);
  return loweredForm(tokens, bodyAt) ?? forwardingForm(tokens, bodyAt);
}

/** A body that is only `return other.apply(this, arguments)`. Babel leaves that, and calls the other `_name` or `_ref`. */
function forwardingForm(tokens: string[], bodyAt: number): Lowered | undefined {
  const [, callee] =
    /^return (\S+) \. apply \( this , arguments \)( ;)?$/.exec(tokens.slice(bodyAt + 1, -1).join(' ')) ?? [];
  if (!callee) return undefined;
  const stem = (name: string): string => name.replace(/^_+|\d+$/g, '');
  return callee[0] === '_' && ['ref', stem(tokens[1]!)].includes(stem(callee)) ? 'likely async' : 'hidden';
}

/** What the function whose body opens at `bodyAt` was before it was lowered, if it was. */
export function loweredForm(tokens: string[], bodyAt: number): Lowered | undefined {
  const returns = indexesWithin(tokens, bodyAt).filter((at) => tokens[at] === 'return');
  if (returns.length !== 1) return undefined;
  const returned = tokens.slice(returns[0]! + 1, partnerOf(tokens, bodyAt));
  const inner = returned.indexOf('function');
  if (inner < 0) return undefined;
  const named = returned
    .slice(0, inner)
    .filter((token) => isName(token))
    .map(helperNamed)
    .find(Boolean);
  return named ?? (callsHelper(returned, inner) ? 'likely async' : inlinedForm(returned));
}

/** Whether the function at `inner` is a generator that is passed on as a compiler does it. */
function callsHelper(returned: string[], inner: number): boolean {
  if (returned[inner + 1] !== '*') return false;
  // The helper may be imported: `(0, r.helper)(…)`.
  const opener = returned.indexOf('(', returned[0] === '(' ? partnerOf(returned, 0) : 0);
  if (opener < 1 || opener > inner) return false;
  // tsc and esbuild: `helper(this, null, function* () {…})`.
  if (returned[opener + 1] === 'this') return ['void', 'null', 'arguments'].includes(returned[opener + 3]!);
  // Babel and swc: `helper(function* () {…})()`, or with `.call(this)`. People write that too, but with longer names.
  const [next, method] = returned.slice(partnerOf(returned, opener) + 1);
  const isCalled = next === '(' || (next === '.' && (method === 'call' || method === 'apply'));
  const isMinified = returned
    .slice(0, inner)
    .every((token) => token.length <= LONGEST_MINIFIED_NAME || token === 'default');
  return isCalled && isMinified;
}

/** A minifier inlines a helper that is used once. The code around the generator then drives it, or has that done. */
function inlinedForm(returned: string[]): Lowered | undefined {
  const start = returned.findIndex((token, at) => token === 'function' && returned[at + 1] === '*');
  if (start < 0) return undefined;
  const end = partnerOf(returned, returned.indexOf('{', start));
  const around = [...returned.slice(0, start), ...returned.slice(end)].map(unquoted);
  const hasAll = (...words: string[]): boolean => words.every((word) => around.includes(word));
  if (hasAll('Promise', 'next', 'throw')) return 'likely async';
  return hasAll('new', 'apply', 'arguments') ? 'async generator' : undefined;
}
