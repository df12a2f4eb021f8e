import type { Callable, Clause } from './clause';
import { classNoteOf, classNotes, type ClassNote } from './notes';
import { share } from './shared';
import { store, storedFor } from './store';

export type Role = 'method' | 'get' | 'set' | 'constructor' | 'function';

/** One checked function. A member has several where another library's decorator stands between ours. */
export interface Member {
  readonly declarations: Declarations;
  readonly key: string | symbol;
  readonly role: Role;
  readonly isStatic?: boolean;
  readonly isPrivate?: boolean;
  /** Set on a forwarder: it stands in for a member of this prototype, as a base class is never patched. */
  readonly inheritedFrom?: object | undefined;
  /** Top to bottom. */
  readonly clauses: Clause[];
  /** The function as the user wrote it, for its parameter names and its kind. */
  readonly source: Function;
  body: Callable;
  wrapper?: Function;
}

/** All that one class, interface or function states itself. */
export interface Declarations {
  /** As reports give it. */
  name?: string;
  /** What the compiler told a standard class decorator, which is the name that the class must keep. */
  runtimeName?: string;
  note?: ClassNote;
  /** Standard member decorators are not told their class, so it is filled in when the class is first met. */
  owner?: Function;
  readonly members: Map<string | symbol, Member[]>;
  /** Invariants and rules. */
  readonly invariants: Clause[];
  readonly interfaces: Declarations[];
  /** An interface's clauses. Whether a key is a method or a property is up to the implementing class. */
  promised?: Map<string | symbol, Clause[]>;
  hasClassDecorator?: boolean;
  /** Set with a class decorator: whether a class that has this one's `Symbol.metadata` has merely copied it. */
  isStranger?: (holder: object) => boolean;
  /** What the class decorators returned, unless the class cannot be subclassed. */
  subclass?: Function;
  deferred?: boolean;
  stripped?: boolean;
  /**
   * Set where undecorated members are checked too, here and in subclasses.
   * It weaves a class that is in use, and gives the members that it wrapped.
   */
  weave?: (heir: Function) => Member[];
  isWoven?: boolean;
}

// tsc passes `context.metadata` only if this symbol exists; the other compilers assume this value.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

export const membersByWrapper = /* @__PURE__ */ share('members', new WeakMap<object, Member>());
/** For each class in use, what is declared by the classes whose methods were copied to it. */
export const mixinsOf = /* @__PURE__ */ share('mixins', new WeakMap<Function, Declarations[]>());

/** The member that a value is the wrapper of. */
export const memberBehind = (value: unknown): Member | undefined => membersByWrapper.get(value as object);

export function emptyDeclarations(): Declarations {
  return { members: new Map(), invariants: [], interfaces: [] };
}

export function attach(holder: object, declarations: Declarations): Declarations {
  store(holder, declarations);
  return declarations;
}

/** The declarations of a class, or of a standard decorator's `context.metadata`. */
export function findDeclarations(holder: object): Declarations | undefined {
  const metadata = Object.hasOwn(holder, METADATA) && (holder as Record<symbol, object | null>)[METADATA];
  const attached = storedFor(holder);
  const found = attached ?? (metadata ? storedFor(metadata) : undefined);
  return found && (attached || !found.isStranger?.(holder)) ? adopt(found, holder) : undefined;
}

export function declarationsOf(holder: object): Declarations {
  return findDeclarations(holder) ?? adopt(attach(holder, emptyDeclarations()), holder);
}

function adopt(declarations: Declarations, holder: object): Declarations {
  if (typeof holder === 'function') {
    if (declarations.note) classNotes.set(holder, declarations.note);
    const owner = (declarations.owner ??= holder);
    const runtimeName = typeof owner.name === 'string' ? owner.name : '';
    declarations.name = classNoteOf(owner)?.name ?? declarations.name ?? runtimeName;
  }
  return declarations;
}

/** What a build tool noted of a class, through one of its decorators or on the class itself. */
export function classNoteFor({ note, owner }: Declarations): ClassNote | undefined {
  return note ?? (owner && classNoteOf(owner));
}

/** The class and its base classes, nearest first. */
export function classChain(start: Function | undefined): Function[] {
  const chain = [];
  for (let link = start; typeof link === 'function'; link = Object.getPrototypeOf(link)) chain.push(link);
  return chain;
}

/** What a class and its ancestors declare, nearest first. An interface or a mixin follows the class that has it. */
export function lineageOf(start: Function | undefined): Declarations[] {
  const stated = classChain(start).flatMap((link) => {
    const own = findDeclarations(link);
    return [...(own ? [own, ...own.interfaces] : []), ...(mixinsOf.get(link) ?? [])];
  });
  return [...new Set(stated)];
}

export type MemberId = Pick<Member, 'key' | 'role' | 'isStatic'>;

/** The checked functions that make up one member, innermost first. */
export function layersOf(declarations: Declarations | undefined, { key, role, isStatic }: MemberId): Member[] {
  return declarations?.members.get(key)?.filter((layer) => layer.role === role && !layer.isStatic === !isStatic) ?? [];
}
