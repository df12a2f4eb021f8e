// Where the project may change what is usually fixed: a built-in, a static member, or the nature of a property.
import type TS from 'typescript';
import { globalName, isConstant, isInType, isReference } from '../../source/syntax/bindings';
import { FUNCTIONS } from '../../source/syntax/built-ins';
import { cached } from '../../source/syntax/collections';
import { isAccess, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { apiPathOf, originOf } from '../../source/tracing/values';
import type { Access, Accesses } from './accesses';
import { type Key, modelOf } from './classes';
import { declarationBehind, exportsBehind } from './names';
import { classAround, isSelf, staticClassAround } from './scopes';
import { type Alternative, builtInTypeOf, isCollection, isIterator } from './shapes';
import type { DeclaredTypes } from './types';
import { callOf, isNewObject, methodCalledBy } from './uses';

const GLOBAL_OBJECT = /^(?:window|self|global)\b/;

const isUntyped = (it: Alternative): boolean => it.kind === 'object' && it.form === 'anything';

export class Patches {
  /** The globals, classes, enums and namespaces that are used as values, and so may be changed under any name. */
  readonly #handedOn = new Set<string | TS.Node>();
  /** The names of the variables that such a namespace, or a module, exports. */
  readonly #liveExports = new Set<string>();
  readonly #answers = new Map<string, Map<Key, boolean>>();

  constructor(
    readonly types: DeclaredTypes,
    readonly accesses: Accesses,
  ) {}

  record(node: TS.Node): void {
    const { reader } = this.types;
    const { ts } = reader;
    const isName = ts.isIdentifier(node)
      ? isReference(ts, node)
      : ts.isPropertyAccessExpression(node) ||
        ts.isAwaitExpression(node) ||
        ts.isCallExpression(node) ||
        isSelf(ts, node);
    if (!isName || isInType(ts, node) || !this.#isHandedOn(node)) return;
    const [global, origin] = [globalName(ts, node), staticClassAround(ts, node) ?? originOf(reader, node)];
    if (global && /^\w+(?:\.prototype)?$/.test(global))
      this.#handedOn.add(global.replace(GLOBAL_OBJECT, 'globalThis').split('.')[0]!);
    if (origin && !ts.isExpression(origin)) this.#handedOn.add(origin);
    if (origin && ts.isClassLike(origin)) for (const link of modelOf(reader, origin).chain) this.#handedOn.add(link);
    for (const [name, exported] of exportsBehind(reader, node)) {
      const declaration = declarationBehind(reader, exported) ?? exported;
      this.#handedOn.add(declaration);
      const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
      if (isVariable && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const && isConstant(ts, declaration)))
        this.#liveExports.add(name);
    }
  }

  /** Whether a member of a global, or of its instances, may be replaced, as in `Math.random = …`. */
  touchBuiltIn(global: string, name: string): boolean {
    const { reader } = this.types;
    const { ts } = reader;
    const isLoose = this.#handedOn.has(global) || this.#handedOn.has('globalThis');
    const replaces = (access: Access): boolean => {
      const { owner, key, reach } = access;
      const around = owner && isSelf(ts, owner) ? classAround(ts, owner) : undefined;
      if (around) return !key && !!modelOf(reader, around).unreadBase;
      const named =
        owner && ts.isExpression(owner)
          ? globalName(ts, unwrapped(ts, owner))?.replace(GLOBAL_OBJECT, 'globalThis')
          : undefined;
      if (isLoose || named?.split('.').includes(global)) return true;
      // A computed key on an array is an index, far more often than not.
      return !key && this.#mayBe(access, (it) => builtInTypeOf(it) === global || (isUntyped(it) && !reach));
    };
    return this.#ask(global, name, () => this.accesses.to(name).some((it) => it.isWrite && replaces(it)));
  }

  /** Whether a built-in's iterator may be given other members. */
  get touchIterators(): boolean {
    const isOnOne = (access: Access): boolean =>
      access.isWrite && this.#mayBe(access, (it) => isIterator(it) || (isUntyped(it) && !access.key && !access.reach));
    const keys = ['next', 'return', '[Symbol.iterator]'];
    return this.#ask('iterator', '', () => keys.some((key) => this.accesses.to(key).some(isOnOne)));
  }

  /** Whether a static member of a class, or a member of an enum or namespace, may be assigned. */
  touchStatic(owner: TS.Node, key: Key): boolean {
    const { reader } = this.types;
    const { ts } = reader;
    const owners = ts.isClassLike(owner) ? modelOf(reader, owner).chain : [owner];
    const isLoose = owners.some((it) => this.#handedOn.has(it));
    const mayBeOnIt = ({ owner: written }: Access): boolean => {
      if (!written || (isSelf(ts, written) && classAround(ts, written))) return isLoose && !written;
      const named = staticClassAround(ts, written) ?? originOf(reader, written);
      return isLoose || (!!named && (ts.isClassLike(named) || named === owner));
    };
    return this.accesses.to(key).some((it) => it.isWrite && mayBeOnIt(it));
  }

  /** Whether a property of some name may be an accessor or read-only, or stand behind a proxy, with no class to say so. */
  redefine(key: string): boolean {
    const { ts } = this.types.reader;
    const redefines = (call: TS.CallExpression | TS.NewExpression, name: string): boolean => {
      if (/\.(?:assign|set|deleteProperty)$/.test(name)) return false;
      const named = name.endsWith('.defineProperty') ? call.arguments?.[1] : undefined;
      if (named && ts.isStringLiteralLike(named)) return named.text === key;
      const declaresKey = (it: Alternative): boolean =>
        it.kind === 'object' && !isCollection(it) && !!it.parts?.propertyNames().includes(key);
      return !!call.arguments?.some((it) => this.types.of(it).some(declaresKey));
    };
    return this.#liveExports.has(key) || this.#ask('redefine', key, () => this.#someReflection(redefines));
  }

  /** Whether generic code may do the same to any object that it gets hold of. */
  get redefineAnything(): boolean {
    const isOpen = (it: Alternative): boolean =>
      it.kind === 'object' && !isCollection(it) && it.form !== 'function' && !it.parts?.propertyNames().length;
    const redefines = (
      { arguments: [subject] = [] as never }: TS.CallExpression | TS.NewExpression,
      name: string,
    ): boolean =>
      /^(?:Object|Reflect)\.(?:freeze|seal|preventExtensions|definePropert|setPrototypeOf)/.test(name) &&
      !!subject &&
      !isNewObject(this.types, subject) &&
      this.types.of(subject).some(isOpen);
    return this.#ask('redefine anything', '', () => this.#someReflection(redefines));
  }

  /** Whether an array that has been handed around may have been frozen or sealed. */
  get mayFreezeArrays(): boolean {
    const freezes = (
      { arguments: [subject] = [] as never }: TS.CallExpression | TS.NewExpression,
      name: string,
    ): boolean =>
      FUNCTIONS.get(name)?.writes === 'attributes' &&
      !!subject &&
      this.types
        .of(subject)
        .some((it) => it.kind === 'object' && (it.form === 'array' || !it.parts?.propertyNames().length)) &&
      !(isNewObject(this.types, subject) && this.types.reader.ts.isObjectLiteralExpression(subject));
    return this.#ask('freeze', '', () => this.#someReflection(freezes));
  }

  get makesProxies(): boolean {
    return this.#ask('proxy', '', () => this.#someReflection((_, name) => name.startsWith('Proxy')));
  }

  get mayChangePrototypes(): boolean {
    const isSet = (): boolean => this.accesses.named('__proto__').some(({ isWrite }) => isWrite);
    return this.#ask(
      'prototype',
      '',
      () => isSet() || this.#someReflection((_, name) => name.endsWith('.setPrototypeOf')),
    );
  }

  #someReflection(test: (call: TS.CallExpression | TS.NewExpression, name: string) => boolean): boolean {
    const { ts } = this.types.reader;
    return this.accesses.unnamed.some(
      ({ node, isWrite, reach }) =>
        isWrite &&
        !!reach &&
        (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
        test(node, globalName(ts, node.expression) ?? ''),
    );
  }

  #ask(question: string, key: Key, work: () => boolean): boolean {
    return cached(
      cached(this.#answers, question, () => new Map()),
      key,
      work,
    );
  }

  /** Whether other code may get hold of what a name stands for. */
  #isHandedOn(name: TS.Node): boolean {
    const { reader } = this.types;
    const { ts } = reader;
    const whole = wrapperOf(ts, name);
    const { parent } = whole;
    if (isAccess(ts, parent)) return parent.expression !== whole || !ts.isPropertyAccessExpression(parent);
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
      const isCallback =
        ts.isCallExpression(parent) && !!globalName(ts, name) && !!methodCalledBy(this.types, parent)?.callback;
      return (
        !callOf(ts, name) &&
        parent.expression !== whole &&
        !isCallback &&
        apiPathOf(reader, parent.expression) === undefined
      );
    }
    const isCompared = ts.isBinaryExpression(parent) && /^(?:instanceof|[!=]==?)$/.test(parent.operatorToken.getText());
    const isNamed = ts.isHeritageClause(parent) || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
    return !isCompared && !isNamed && !ts.isTypeOfExpression(parent) && !ts.isExpressionStatement(parent);
  }

  #mayBe({ owner }: Access, test: (it: Alternative) => boolean): boolean {
    const { ts } = this.types.reader;
    return (
      !!owner &&
      [owner, ts.isExpression(owner) ? unwrapped(ts, owner) : owner].some((it) => this.types.of(it).some(test))
    );
  }
}
