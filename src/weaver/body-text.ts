// What a body's text shows of the calls that it makes.
import type { Member } from '../clauses/declarations';
import { endsOperand, isDot, partnerOf, tokensOf } from '../engine/tokens';

type Callbacks = 'none' | 'some' | 'of promises';

// A method that returns a promise only now and then asks each time that it does.
const knownCallbacks = new WeakMap<Function, Callbacks>();

/** Whether a function's text makes callbacks, and whether they look like those of promises. */
export function callbacksIn(fn: Function): Callbacks {
  if (!knownCallbacks.has(fn)) knownCallbacks.set(fn, readCallbacks(fn));
  return knownCallbacks.get(fn)!;
}

function readCallbacks(fn: Function): Callbacks {
  const tokens = tokensOf(fn);
  const body = tokens.slice(partnerOf(tokens, tokens.length - 1));
  if (!body.some((token) => token === '=>' || token === 'function' || token === 'bind')) return 'none';
  const isAboutPromises = (token: string, at: number): boolean =>
    token === 'Promise' || token === 'async' || (isDot(body[at - 1]) && ['then', 'catch', 'finally'].includes(token));
  return body.some(isAboutPromises) ? 'of promises' : 'some';
}

/** Whether a member's body makes no call, and does not use the member itself. No recursion is to be feared from it. */
export function isLeaf({ role, source, key, inheritedFrom }: Member): boolean {
  if (role === 'constructor' || inheritedFrom) return false;
  const tokens = tokensOf(source);
  const body = tokens.slice(partnerOf(tokens, tokens.indexOf('(')) + 1);
  const isCall = (token: string, at: number): boolean =>
    (token === '(' || token[0] === '`') && (endsOperand(body, at - 1) || body[at - 1] === '?.');
  return (
    body[0] === '{' &&
    !body.some((token, at) => isCall(token, at) || token === key || token === 'new' || token === 'native')
  );
}
