// What a body's text shows of the calls that it makes.
import type { Member } from '../clauses/declarations';
import { hasSource } from '../engine/lowered';
import { endsOperand, isDot, partnerOf, textOf, tokensOf } from '../engine/tokens';

/** Whether a function's text makes callbacks that look like those of promises. */
export function makesPromiseCallbacks(fn: Function): boolean {
  const text = textOf(fn);
  if (!['Promise', 'async', 'then', 'catch', 'finally'].some((clue) => text.includes(clue))) return false;
  const tokens = tokensOf(fn);
  const body = tokens.slice(partnerOf(tokens, tokens.length - 1));
  const isAboutPromises = (token: string, at: number): boolean =>
    token === 'Promise' || token === 'async' || (isDot(body[at - 1]) && ['then', 'catch', 'finally'].includes(token));
  return body.some((token) => token === '=>' || token === 'function' || token === 'bind') && body.some(isAboutPromises);
}

// A method that returns a promise only now and then asks each time that it does.
const leaves = new WeakMap<Member, boolean>();

/** Whether a member's body makes no call, and does not use the member itself. No recursion is to be feared from it. */
export function isLeaf(member: Member): boolean {
  if (!leaves.has(member)) leaves.set(member, readsAsLeaf(member));
  return leaves.get(member)!;
}

function readsAsLeaf({ role, source, key, inheritedFrom }: Member): boolean {
  if (role === 'constructor' || inheritedFrom) return false;
  const tokens = tokensOf(source);
  const body = tokens.slice(partnerOf(tokens, tokens.indexOf('(')) + 1);
  const isCall = (token: string, at: number): boolean =>
    (token === '(' || token[0] === '`') && (endsOperand(body, at - 1) || body[at - 1] === '?.');
  return (
    body[0] === '{' &&
    hasSource(source) &&
    !body.some((token, at) => isCall(token, at) || token === key || token === 'new' || token === 'native')
  );
}
