// Where the project changes what is usually fixed: a built-in, a static member, or the nature of a property.
import { globalName } from '../../source/syntax/bindings';
import { FUNCTIONS } from '../../source/syntax/built-ins';
import { cached } from '../../source/syntax/collections';
import { isAccess, unwrapped } from '../../source/syntax/expressions';
import type { Access, Accesses } from './accesses';
import type { Key } from './classes';
import { classAround, isSelf } from './scopes';
import { type Alternative, builtInTypeOf } from './shapes';
import type { DeclaredTypes } from './types';

const isUntyped = (it: Alternative): boolean => it.kind === 'object' && it.form === 'anything';

export class Patches {
  readonly #builtIns = new Map<string, boolean>();
  readonly #statics = new Map<Key, boolean>();
  readonly #redefined = new Map<string, boolean>();

  constructor(
    readonly types: DeclaredTypes,
    readonly accesses: Accesses,
  ) {}

  /** Whether a built-in function or method of some name may be replaced, as in `Math.random = …`. */
  touchBuiltIn(name: string): boolean {
    const { ts } = this.types.reader;
    const replaces = (access: Access): boolean => {
      const { owner, key, reach } = access;
      if (!owner || !ts.isExpression(owner)) return false;
      if (globalName(ts, unwrapped(ts, owner)) !== undefined) return true;
      // A computed key on an array is an index, far more often than not.
      return !key && !reach && this.#mayBe(access, (it) => isUntyped(it) || !!builtInTypeOf(it));
    };
    return cached(this.#builtIns, name, () => this.accesses.to(name).some((it) => it.isWrite && replaces(it)));
  }

  /** Whether a static member, or a namespace's variable, may be assigned. */
  touchStatic(key: Key): boolean {
    const mayBeStatic = (access: Access): boolean =>
      this.#mayBe(access, (it) => (it.kind === 'object' && it.form === 'function') || !(access.key ?? access.reach));
    return cached(this.#statics, key, () => this.accesses.to(key).some((it) => it.isWrite && mayBeStatic(it)));
  }

  /** Whether a property of some name may be made an accessor or read-only, or stand behind a proxy. */
  redefine(key: string): boolean {
    const { ts } = this.types.reader;
    const redefines = ({ node, owner, isWrite, reach }: Access): boolean => {
      if (!isWrite || !reach || !owner || !(ts.isCallExpression(node) || ts.isNewExpression(node))) return false;
      const name = globalName(ts, node.expression) ?? '';
      if (FUNCTIONS.has(name) && /\.(?:assign|set|deleteProperty)$/.test(name)) return false;
      const named = name.endsWith('.defineProperty') ? node.arguments?.[1] : undefined;
      if (named && ts.isStringLiteralLike(named)) return named.text === key;
      return node.arguments!.some((it) =>
        this.types.of(it).some((shape) => shape.kind === 'object' && !!shape.parts?.propertyNames().includes(key)),
      );
    };
    return cached(this.#redefined, key, () => this.accesses.unnamed.some(redefines));
  }

  /** Whether an access is on anything but an instance's `this`, with a type that passes a test. */
  #mayBe({ node, owner }: Access, test: (it: Alternative) => boolean): boolean {
    const { ts } = this.types.reader;
    if (!owner || (isAccess(ts, node) && isSelf(ts, node.expression) && classAround(ts, node))) return false;
    return [owner, ts.isExpression(owner) ? unwrapped(ts, owner) : owner].some((it) => this.types.of(it).some(test));
  }
}
