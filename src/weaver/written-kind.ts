// Whether a member is async or a generator. A build tool's note comes first. Where there is none, and the text leaves
// it open, what a call returns decides.
import { functionKind } from '../clauses/clause';
import { classChain, classNoteFor, findDeclarations, type Member } from '../clauses/declarations';
import { keyText } from '../clauses/names';
import { classNoteOf, type ClassNote, type NotedKind } from '../clauses/notes';
import { headingsOf, type Heading } from '../engine/class-text';
import { hasSource, loweredFormOf, type Lowered } from '../engine/lowered';
import { textOf } from '../engine/tokens';

/** How a member was written, whatever a compiler or another library's decorator has made of it since. */
export interface WrittenKind {
  /** Written `async`, and no generator. Where `isOpen`, that is a guess. */
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  readonly isAsyncGenerator: boolean;
  /** Whether it may be of any kind. It is then taken for async if it returns a promise, and so for a generator. */
  readonly isOpen: boolean;
  /** Whether another library's wrapper stands between, which may return anything and at any time. */
  readonly isWrapped: boolean;
  /** Whether a promise that it returns is new, so that no other code can have handled its rejection. */
  readonly makesOwnPromise: boolean;
  /** Whether a refused call gives a rejected promise. Where `isOpen`, each call's result updates it. */
  rejects: boolean;
}

type Form = NotedKind | Lowered;

function kindOf(form: Form, isWrapped = false): WrittenKind {
  const isAsync = form === 'async' || form === 'likely async';
  const isAsyncGenerator = form === 'async generator';
  return {
    isAsync,
    isAsyncGenerator,
    isGenerator: form === 'generator' || isAsyncGenerator,
    isOpen: form === 'likely async' || form === 'hidden',
    isWrapped,
    makesOwnPromise: isAsync && !isWrapped,
    rejects: isAsync,
  };
}

function formOf(hasAsync: boolean, hasStar: boolean): NotedKind | undefined {
  if (hasStar) return hasAsync ? 'async generator' : 'generator';
  return hasAsync ? 'async' : undefined;
}

export function writtenKind(member: Member): WrittenKind {
  const { role, source, key } = member;
  if (role !== 'method' && role !== 'function') return kindOf('plain');
  const tag = functionKind(source);
  const native = formOf(tag.startsWith('Async'), tag.includes('Generator'));
  if (native) return kindOf(native);

  const own = loweredFormOf(source);
  const kinds = noteOfHolder(member)?.kinds;
  const name = (member.isStatic ? 'static ' : '') + keyText(key);
  if (kinds && Object.hasOwn(kinds, name)) return kindOf(kinds[name]!, isWrapper(member, own));
  if (own && own !== 'hidden') return kindOf(own);

  // Another library's wrapper hides the function. The class's text may still show it.
  const heading = headingBehind(member);
  if (!heading) return kindOf(own && !kinds ? own : 'plain');
  const { modifiers, lowered } = heading;
  return kindOf(formOf(modifiers.includes('async'), modifiers.includes('*')) ?? lowered ?? 'plain', true);
}

/** The note of the class in which the member is written. */
function noteOfHolder({ declarations, inheritedFrom, key }: Member): ClassNote | undefined {
  if (!inheritedFrom) return classNoteFor(declarations);
  const holder = classChain(inheritedFrom.constructor).find(({ prototype }) => Object.hasOwn(prototype ?? {}, key));
  const stated = holder && findDeclarations(holder);
  return (stated && classNoteFor(stated)) ?? (holder && classNoteOf(holder));
}

/** Whether the member's function is not the one that was noted, but a wrapper of that. */
function isWrapper({ role, source, key, declarations }: Member, own: Lowered | undefined): boolean {
  if (role === 'function' || (own && own !== 'hidden')) return false;
  if (!hasSource(source)) return source.name !== keyText(key);
  return !classChain(declarations.owner).some((type) => textOf(type).includes(textOf(source)));
}

function headingBehind({ declarations, source, key, isStatic, isPrivate }: Member): Heading | undefined {
  if (isPrivate) return undefined;
  const text = textOf(source);
  for (const type of classChain(declarations.owner)) {
    if (textOf(type).includes(text)) break;
    const heading = headingsOf(type).find((it) => it.key === key && it.modifiers.includes('static') === !!isStatic);
    if (heading) return heading;
  }
  return undefined;
}
