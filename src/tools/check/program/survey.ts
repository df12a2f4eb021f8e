// What the rest of the project does to a class: who extends it, writes its fields, or reaches for its private methods.
import type TS from 'typescript';
import { chainOf } from '../../source/contracts/bases';
import { linksOf } from '../../source/contracts/ancestry';
import { type CallContract, clausesOf } from '../../source/contracts/in-force';
import { append, cached } from '../../source/syntax/collections';
import { bindingsOf } from '../../source/syntax/declarations';
import { dottedName, isAccess, isWritten, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { walk } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { valueOf } from '../../source/tracing/values';
import {
  type ClassModel,
  type Field,
  foreignDecorators,
  type Key,
  keyOf,
  lookUp,
  modelOf,
  readableClass,
} from './classes';
import { isMixin, LookAlikes } from './look-alikes';
import { isNewCollection, keepsCollection } from './ownership';
import { classAround } from './scopes';
import type { ObjectShape } from './shapes';
import type { DeclaredTypes } from './types';

const WRITES_ITS_ARGUMENT = /^(?:Object|Reflect)\.(?:assign|set|definePropert(?:y|ies)|deleteProperty|setPrototypeOf)$/;

/** An index of the project's own files. */
export class Survey {
  readonly classes: TS.ClassLikeDeclaration[] = [];
  readonly lookAlikes: LookAlikes;
  /** The names of the members that have a precondition. */
  readonly guardedNames: ReadonlySet<string>;
  /** By the file that declares what they import. */
  readonly #imports = new Map<string, TS.NamedDeclaration[]>();
  readonly #heirs = new Map<TS.Node, TS.ClassLikeDeclaration[]>();
  /** Each `a.b`, `a['b']` and `{ b } = a`, by the key. */
  readonly #uses = new Map<Key, TS.Node[]>();
  /** Objects of which any property may be written: `a[key] = …`, `Object.assign(a, …)`. */
  readonly #writtenFreely: TS.Expression[] = [];
  readonly #owned = new Map<TS.Node, boolean>();
  readonly #freeWrites = new Map<ClassModel, TS.Node | undefined>();

  constructor(
    readonly reader: Reader,
    readonly types: DeclaredTypes,
    sources: readonly TS.SourceFile[],
  ) {
    this.lookAlikes = new LookAlikes(reader, types, (node) => this.heirsOf(node));
    for (const source of sources) walk(source, (node) => this.#record(node));
    const contracts = this.classes.flatMap((it) => modelOf(reader, it).contracts);
    const guarded = contracts.filter((it) => it.alternatives.flat().length + it.binding.length > 0);
    this.guardedNames = new Set(guarded.map(({ name }) => name));
  }

  /** The classes that a use of a member may be on: the one that its type names, or else those that fit the type. */
  classesBehind(shape: ObjectShape, key: Key): ClassModel[] {
    // Of a value that may be anything, any guess would be noise.
    const fitting = (): TS.ClassLikeDeclaration[] =>
      shape.form === 'record' ? this.lookAlikes.classesLike(shape, key) : [];
    return (shape.class ? [shape.class] : fitting()).map((it) => modelOf(this.reader, it));
  }

  /** The classes of the project that extend a class, however indirectly. */
  heirsOf(node: TS.ClassLikeDeclaration): readonly TS.ClassLikeDeclaration[] {
    return this.#heirs.get(node) ?? [];
  }

  /** The names under which other files import what a file declares, or all of it. */
  importsOf(source: TS.SourceFile): readonly TS.NamedDeclaration[] {
    return this.#imports.get(this.reader.sources.fileOf(source).path) ?? [];
  }

  /** The classes that have all of some members, and for one of them an interface's contract. */
  classesObeying(names: readonly string[]): ClassModel[] {
    const { reader } = this;
    const isPromised = (contract: CallContract): boolean =>
      names.includes(contract.name) && clausesOf(contract).some(({ from }) => !reader.ts.isClassLike(from.node));
    return this.classes
      .map((node) => modelOf(reader, node))
      .filter(
        ({ contracts, chain }) =>
          contracts.some(isPromised) && names.every((it) => lookUp(reader, chain, it).length > 0),
      );
  }

  /** A place, other than `this.field = …` in the class, where a field may be written. */
  outsideWrite(model: ClassModel, field: Field): TS.Node | undefined {
    const { ts } = this.reader;
    const [decorator] = foreignDecorators(this.reader, field.declaration);
    if (decorator && !ts.isParameter(field.declaration)) return decorator;
    const isWrite = (use: TS.Node): boolean => isWritten(ts, use) || ts.isDeleteExpression(wrapperOf(ts, use).parent);
    const write = this.#usesOf(model, field.key).find(
      (use) => isAccess(ts, use) && isWrite(use) && !this.#isOnThis(use),
    );
    return (
      write ?? this.#mixedIn(model, field.key) ?? (typeof field.key === 'string' ? this.#freeWrite(model) : undefined)
    );
  }

  /** A place where a method is assigned, or where a mixin may override a member. */
  replacementOf(model: ClassModel, key: Key, isStatic = false): TS.Node | undefined {
    const { ts } = this.reader;
    const isMethod = lookUp(this.reader, model.chain, key, isStatic).some(ts.isMethodDeclaration);
    const uses = isMethod ? this.#usesOf(model, key) : [];
    return uses.find((use) => isAccess(ts, use) && isWritten(ts, use)) ?? this.#mixedIn(model, key);
  }

  #mixedIn(model: ClassModel, key: Key): TS.Node | undefined {
    return isMixin(this.reader, model.node) ? undefined : this.lookAlikes.mixedIn(key);
  }

  /** Whether a member is used, and only ever as `this.member(…)` or `this.property` within the class. */
  isOnlyUsedOnThis(model: ClassModel, member: TS.NamedDeclaration): boolean {
    const { ts } = this.reader;
    const uses = this.#usesOf(model, keyOf(this.reader, member.name as TS.PropertyName));
    const isCalled = (use: TS.Node): boolean => ts.isCallExpression(use.parent) && use.parent.expression === use;
    const isInside = (use: TS.Node): boolean => this.#isOnThis(use) || !!ts.findAncestor(use, ts.isDecorator);
    return uses.length > 0 && uses.every((use) => isInside(use) && (!ts.isMethodDeclaration(member) || isCalled(use)));
  }

  /** Whether a field holds a collection that was made for it, and that the project never hands to anyone. */
  isOwned(model: ClassModel, field: Field): boolean {
    return cached(this.#owned, field.declaration, () => {
      const owner = this.reader.ts.findAncestor(field.declaration, this.reader.ts.isClassLike)!;
      const models = [owner, ...this.heirsOf(owner)].map((it) => modelOf(this.reader, it));
      return [model, ...models].every((it) => this.#isOwnedIn(it, field));
    });
  }

  #isOwnedIn(model: ClassModel, field: Field): boolean {
    const { ts } = this.reader;
    const { declaration } = field;
    if (!ts.isPropertyDeclaration(declaration) || ts.isAutoAccessorPropertyDeclaration(declaration)) return false;
    if (
      this.outsideWrite(model, field) ||
      (declaration.initializer && !isNewCollection(this.types, declaration.initializer))
    )
      return false;
    return this.#usesOf(model, field.key).every((use) => {
      const isOwn = this.#isOnThis(use) || !!ts.findAncestor(use, ts.isDecorator);
      return isOwn && keepsCollection(this.types, use);
    });
  }

  /** The uses of a key that may be on an object of a class. */
  #usesOf(model: ClassModel, key: Key): TS.Node[] {
    const { ts } = this.reader;
    return (this.#uses.get(key) ?? []).filter((use) => {
      if (typeof key !== 'string') return true;
      if (this.#isOnThis(use)) return model.chain.includes(classAround(ts, use)!);
      const declaring = ts.isPropertyAccessExpression(use) ? this.types.classesDeclaring(use) : undefined;
      return declaring?.some((it) => this.#mayBeTyped(model, it)) ?? true;
    });
  }

  /** Whether a class extends another, or says that it implements it. */
  #mayBeTyped({ chain }: ClassModel, other: TS.ClassLikeDeclaration): boolean {
    const stated = chain.flatMap(({ heritageClauses = [] }) => [...heritageClauses].flatMap(({ types }) => types));
    const named = stated.flatMap(({ expression }) => readableClass(this.reader, expression) ?? []);
    return chain.includes(other) || named.some((it) => modelOf(this.reader, it).chain.includes(other));
  }

  #freeWrite(model: ClassModel): TS.Node | undefined {
    const { ts } = this.reader;
    const mayBeOurs = (target: TS.Expression): boolean => {
      const inner = unwrapped(ts, target);
      const around = inner.kind === ts.SyntaxKind.ThisKeyword ? classAround(ts, inner) : undefined;
      const classes = around ? [around] : this.types.of(inner).map((it) => it.kind === 'object' && it.class);
      return classes.some((it) => it && (this.#mayBeTyped(model, it) || isMixin(this.reader, it)));
    };
    return cached(this.#freeWrites, model, () => this.#writtenFreely.find(mayBeOurs));
  }

  #isOnThis(use: TS.Node): boolean {
    const { ts } = this.reader;
    if (!isAccess(ts, use)) return false;
    const { kind } = unwrapped(ts, use.expression);
    const isSelf = kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
    const around = isSelf ? classAround(ts, use) : undefined;
    // In a mixin, `this` may be an object of any class.
    return !!around && !isMixin(this.reader, around);
  }

  #recordImport(binding: TS.NamedDeclaration): void {
    const value = valueOf(this.reader, binding);
    if (value.kind === 'module') append(this.#imports, value.file.path, binding);
    if (value.kind === 'node') append(this.#imports, this.reader.sources.fileOf(value.node).path, binding);
  }

  #record(node: TS.Node): void {
    const { reader } = this;
    const { ts } = reader;
    if (ts.isPropertyAccessExpression(node)) {
      append(this.#uses, keyOf(reader, node.name), node);
    } else if (ts.isElementAccessExpression(node)) {
      if (ts.isStringLiteralLike(node.argumentExpression)) append(this.#uses, node.argumentExpression.text, node);
      else if (isWritten(ts, node) || ts.isDeleteExpression(node.parent)) this.#writtenFreely.push(node.expression);
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      append(this.#uses, (node.propertyName ?? node.name).getText(), node);
    } else if (ts.isCallExpression(node) && node.arguments[0]) {
      if (WRITES_ITS_ARGUMENT.test(dottedName(ts, node.expression) ?? '')) this.#writtenFreely.push(node.arguments[0]);
    } else if (ts.isImportDeclaration(node)) {
      for (const binding of bindingsOf(ts, node)) this.#recordImport(binding);
    } else if (ts.isObjectLiteralExpression(node)) {
      this.lookAlikes.add(node);
    } else if (ts.isClassLike(node)) {
      this.lookAlikes.add(node);
      this.classes.push(node);
      const stated = [...linksOf(chainOf(reader, node))].map(({ stated }) => stated.node);
      const ancestors = new Set([...modelOf(reader, node).chain, ...stated]);
      for (const ancestor of ancestors) if (ancestor !== node) append(this.#heirs, ancestor, node);
    }
  }
}
