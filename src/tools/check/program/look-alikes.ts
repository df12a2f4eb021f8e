// TypeScript's types go by shape, so any object of the project that has the right members may stand for one.
import type TS from 'typescript';
import { isInType, isReference } from '../../source/syntax/bindings';
import { append, cached } from '../../source/syntax/collections';
import { isStaticMember } from '../../source/syntax/declarations';
import { isAccess } from '../../source/syntax/expressions';
import { question, type Reader } from '../../source/tracing/reader';
import { isFromPackage, isPlainField, type Key, keyOf, membersByKey, modelOf, ownDecorators } from './classes';
import { isCollection, type ObjectShape } from './shapes';
import type { DeclaredTypes } from './types';
import { callOf } from './uses';

type Owner = TS.ClassLikeDeclaration | TS.ObjectLiteralExpression;
type Index = Map<Key, { readonly owner: Owner; readonly member: TS.Node }[]>;

/** A class whose base is computed, as in a function that is given one, and which may so extend any class. */
export const isMixin = question((reader, node: TS.ClassLikeDeclaration): boolean => {
  const { unreadBase } = modelOf(reader, node);
  return !!unreadBase && !isFromPackage(reader, unreadBase);
});

/** Whether a field has one of the project's own decorators, which may well turn it into an accessor. */
export const isIntercepted = question(
  (reader, field: TS.Node): boolean => !reader.ts.isParameter(field) && ownDecorators(reader, field).length > 0,
);

/** An index of the members of the project's classes and object literals. */
export class LookAlikes {
  /** The expressions whose values may be passed on. */
  readonly values: TS.Expression[] = [];
  readonly #withUnreadBase: TS.ClassLikeDeclaration[] = [];
  #valueShapes: ObjectShape[] | undefined;
  #extended: ObjectShape[] | undefined;
  readonly #members: Index = new Map();
  readonly #statics: Index = new Map();
  readonly #withAccessor = new Map<Key | undefined, Owner[]>();
  readonly #spreading: TS.ObjectLiteralExpression[] = [];
  readonly #names = new Map<Owner, ReadonlySet<string>>();
  readonly #doubles = new Map<ObjectShape, boolean>();

  constructor(
    readonly reader: Reader,
    readonly types: DeclaredTypes,
    readonly heirsOf: (node: TS.ClassLikeDeclaration) => readonly TS.ClassLikeDeclaration[],
  ) {}

  record(node: TS.Node): void {
    const { ts } = this.reader;
    if (ts.isObjectLiteralExpression(node) || ts.isClassLike(node)) this.#add(node);
    if (ts.isClassLike(node) && modelOf(this.reader, node).unreadBase) this.#withUnreadBase.push(node);
    const isValue = ts.isIdentifier(node)
      ? isReference(ts, node) && !isInType(ts, node)
      : ts.isExpression(node) && !ts.isLiteralExpression(node);
    const isOnlyUsed =
      isValue &&
      (isAccess(ts, node.parent) ||
        !!callOf(ts, node) ||
        (ts.isNewExpression(node.parent) && node.parent.expression === node));
    if (isValue && !isOnlyUsed && !ts.isTypeNode(node)) this.values.push(node as TS.Expression);
  }

  #add(owner: Owner): void {
    const { reader } = this;
    const { ts } = reader;
    const members = ts.isClassLike(owner) ? [...membersByKey(reader, owner).values()].flat() : owner.properties;
    for (const member of members) {
      if (ts.isSpreadAssignment(member)) this.#spreading.push(member.parent);
      else
        append(
          isStaticMember(ts, member) ? this.#statics : this.#members,
          keyOf(reader, member.name as TS.PropertyName),
          { owner, member },
        );
    }
  }

  /** All that is declared under a key, in any class or literal. */
  membersNamed(key: Key): TS.Node[] {
    return [this.#members, this.#statics].flatMap((index) => index.get(key) ?? []).map(({ member }) => member);
  }

  /** Whether an object of a shape may have a getter or setter of the project's, for a key or else for any. */
  mayHaveAccessor(shape: ObjectShape, key?: Key): boolean {
    const { reader } = this;
    const { ts } = reader;
    const isAccessor = (it: TS.Node): boolean =>
      ts.isAccessor(it) ||
      ts.isAutoAccessorPropertyDeclaration(it) ||
      (isPlainField(reader, it) && isIntercepted(reader, it));
    const keysIn = (index: Index): Key[] => (key === undefined ? [...index.keys()] : [key, ...this.#computedKeys]);
    const mayBeClass = shape.form === 'function' || shape.form === 'anything';
    if (
      mayBeClass &&
      keysIn(this.#statics).some((it) => this.#statics.get(it)?.some(({ member }) => isAccessor(member)))
    )
      return true;
    const holders = cached(this.#withAccessor, key, () => [
      ...new Set(keysIn(this.#members).flatMap((it) => this.#holdersOf(it, isAccessor))),
    ]);
    const takesInstances = !shape.parts?.hasTypedIndex();
    return holders.some((it) => (takesInstances || !ts.isClassLike(it)) && this.mayBe(it, shape));
  }

  /** The keys that are not known, and so may be any. */
  get #computedKeys(): Key[] {
    return [...this.#members.keys()].filter((it) => typeof it === 'string' && /^\[(?!Symbol\b)/.test(it));
  }

  /** Whether the project has its own version of a built-in's method. */
  mayOverride(shape: ObjectShape, key: Key): boolean {
    // A subclass also gives its own kind from `slice` and the like, and a pattern's methods call each other.
    const subclasses =
      isCollection(shape) || shape.builtIn === 'RegExp'
        ? this.#withUnreadBase.filter((it) => !isMixin(this.reader, it))
        : [];
    const keys = typeof key === 'string' && key.startsWith('[') ? [key, ...this.#computedKeys] : [key];
    return [...keys.flatMap((it) => this.#holdersOf(it)), ...subclasses].some((it) => this.mayBe(it, shape));
  }

  /** Whether an object that has a class as its type may be no instance of it, and so not bound by its contracts. */
  hasDouble(shape: ObjectShape): boolean {
    return cached(this.#doubles, shape, () => {
      const isInstance = (it: Owner): boolean =>
        this.reader.ts.isClassLike(it) && modelOf(this.reader, it).chain.includes(shape.class!);
      const holders = (shape.parts?.propertyNames() ?? []).map((name) => this.#holdersOf(name));
      if ([...new Set(holders.flat())].some((it) => !isInstance(it) && this.mayBe(it, shape))) return true;
      // A class's static side, a module, a function or one of the platform's objects may do as well.
      const required = shape.parts?.requiredNames() ?? [];
      const standsIn = ({ class: own, parts }: ObjectShape): boolean =>
        !own && !!parts && required.every((name) => parts.has(name)) && !parts.intersectedClasses().some(isInstance);
      return required.length > 0 && this.#shapesOfValues().some(standsIn);
    });
  }

  /** Whether an object of a shape may be a literal, or a spread of it. */
  mayBeOrCopy(literal: TS.ObjectLiteralExpression, shape: ObjectShape): boolean {
    return [literal, ...this.#spreading].some((it) => this.mayBe(it, shape));
  }

  /** Whether one of the project's classes may extend `Promise`. */
  get hasPromiseSubclass(): boolean {
    return this.#withUnreadBase.some((it) => this.types.memberNamesOf(it).includes('finally'));
  }

  /** A member that a mixin has under a key. */
  mixedIn(key: Key): TS.Node | undefined {
    const { reader } = this;
    return this.#members.get(key)?.find(({ owner }) => reader.ts.isClassLike(owner) && isMixin(reader, owner))?.member;
  }

  /** The classes and literals that declare, inherit or may copy a member. */
  #holdersOf(key: Key, test: (member: TS.Node) => boolean = () => true): Owner[] {
    const { ts } = this.reader;
    const owners = (this.#members.get(key) ?? []).filter(({ member }) => test(member)).map(({ owner }) => owner);
    const heirs = owners.flatMap((it) => (ts.isClassLike(it) ? this.heirsOf(it) : []));
    return [...owners, ...heirs, ...(owners.some(ts.isObjectLiteralExpression) ? this.#spreading : [])];
  }

  /** Whether a class's instances, or a literal, have all that a shape asks for. */
  mayBe(owner: Owner, { form, parts }: ObjectShape): boolean {
    // The model has made an object that has no type.
    if (!parts) return form === 'anything';
    if (this.reader.ts.isClassLike(owner) && isMixin(this.reader, owner)) return true;
    const names = cached(this.#names, owner, () => new Set(this.types.memberNamesOf(owner)));
    const required = parts.requiredNames();
    const lacking = required.filter((name) => !names.has(name));
    if (lacking.length === 0 || lacking.length === required.length || !this.reader.ts.isClassLike(owner))
      return lacking.length === 0;
    // `Object.assign` can give an instance the rest.
    const { chain } = modelOf(this.reader, owner);
    this.#extended ??= this.#shapesOfValues().filter((it) => it.parts?.intersectedClasses().length);
    return this.#extended.some(
      (it) =>
        it.parts!.intersectedClasses().some((link) => chain.includes(link)) &&
        lacking.every((name) => it.parts!.has(name)),
    );
  }

  #shapesOfValues(): ObjectShape[] {
    return (this.#valueShapes ??= [...new Set(this.values.flatMap((it) => this.types.of(it)))].filter(
      (it) => it.kind === 'object',
    ));
  }
}
