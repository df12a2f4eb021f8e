import { functionKind } from '../clauses/clause';
import { classChain, type Member } from '../clauses/declarations';
import { headingsOf, type Heading } from '../engine/class-text';
import { loweredForm, type Lowered } from '../engine/lowered';
import { endsOperand, isDot, partnerOf, textOf, tokensOf } from '../engine/tokens';

/** How a member was written, whatever a compiler or another library's decorator has made of it since. */
export interface WrittenKind {
  /** Written `async`, and no generator. */
  readonly isAsync: boolean;
  /** Written as a generator. With `isAsync` too, minifying has left it open which it is. */
  readonly isGenerator: boolean;
  readonly isAsyncGenerator: boolean;
  /** Whether another library's wrapper stands between, which may return anything and at any time. */
  readonly isWrapped: boolean;
  /** Whether a promise that it returns is new, so that no other code can have handled its rejection. */
  readonly makesOwnPromise: boolean;
}

function kindOf(hasAsync: boolean, hasStar: boolean, lowered: Lowered | undefined, isWrapped: boolean): WrittenKind {
  const isAsync = (hasAsync && !hasStar) || lowered === 'async' || lowered === 'minified';
  const isAsyncGenerator = (hasAsync && hasStar) || lowered === 'async generator' || lowered === 'minified';
  return {
    isAsync,
    isAsyncGenerator,
    isGenerator: hasStar || isAsyncGenerator,
    isWrapped,
    makesOwnPromise: isAsync && !isWrapped,
  };
}

export function writtenKind(member: Member): WrittenKind {
  const { role, source, declarations } = member;
  if (role !== 'method' && role !== 'function') return kindOf(false, false, undefined, false);
  const native = functionKind(source);
  const text = textOf(source);
  const own = kindOf(native.startsWith('Async'), native.includes('Generator'), loweredFormOf(source, text), false);
  if (own.isAsync || own.isGenerator || member.isPrivate) return own;

  // Another library's wrapper hides the function. The class's text still shows it.
  for (const type of classChain(declarations.owner)) {
    if (textOf(type).includes(text)) break;
    const heading = headingsOf(type).find((candidate) => declares(candidate, member));
    if (!heading) continue;
    const { modifiers } = heading;
    return kindOf(modifiers.includes('async'), modifiers.includes('*'), heading.lowered, true);
  }
  return own;
}

function declares({ key, modifiers }: Heading, member: Member): boolean {
  return key === member.key && modifiers.includes('static') === !!member.isStatic;
}

function loweredFormOf(source: Function, text: string): Lowered | undefined {
  if (!text.includes('function') || !text.endsWith('}')) return undefined;
  const tokens = tokensOf(source);
  return loweredForm(tokens, partnerOf(tokens, tokens.length - 1));
}

/** Whether a function's text makes callbacks, and whether they look like those of promises. */
export function callbacksIn(fn: Function): 'none' | 'some' | 'of promises' {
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
