import { functionKind } from '../clauses/clause';
import { classChain, type Member } from '../clauses/declarations';
import { headingsOf, type Heading } from '../engine/class-text';
import { loweredForm, type Lowered } from '../engine/lowered';
import { partnerOf, textOf, tokensOf } from '../engine/tokens';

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
