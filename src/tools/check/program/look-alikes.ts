// TypeScript's types go by shape, so any object of the project that has the right members may stand for one.
import type TS from 'typescript';
import { append, cached } from '../../source/syntax/collections';
import { isStaticMember } from '../../source/syntax/declarations';
import { question, type Reader } from '../../source/tracing/reader';
import { isOutOfSight, valueOf } from '../../source/tracing/values';
import { foreignDecorators, isPlainField, type Key, keyOf, membersByKey, modelOf } from './classes';
import { containerOf } from './scopes';
import type { ObjectShape } from './shapes';
import type { DeclaredTypes } from './types';

type Owner = TS.ClassLikeDeclaration | TS.ObjectLiteralExpression;

/** A class that a function makes from a base that it is given, and which may so extend any class. */
export const isMixin = question((reader, node: TS.ClassLikeDeclaration): boolean => {
  const { unreadBase } = modelOf(reader, node);
  return !!unreadBase && !reader.ts.isSourceFile(containerOf(reader.ts, node)) && !isFromPackage(reader, unreadBase);
});

function isFromPackage(reader: Reader, expression: TS.Expression): boolean {
  const value = valueOf(reader, reader.ts.isCallExpression(expression) ? expression.expression : expression);
  return value.kind === 'foreign' || (value.kind === 'unknown' && isOutOfSight(value));
}

/** Whether a field has one of the project's own decorators, which may well turn it into an accessor. */
export const isIntercepted = question(
  (reader, field: TS.Node): boolean =>
    !reader.ts.isParameter(field) &&
    foreignDecorators(reader, field).some(({ expression }) => !isFromPackage(reader, expression)),
);

/** An index of the members of the project's classes and object literals. */
export class LookAlikes {
  readonly #members = new Map<Key, { readonly owner: Owner; readonly member: TS.Node }[]>();
  readonly #spreading: TS.ObjectLiteralExpression[] = [];
  readonly #names = new Map<Owner, ReadonlySet<string>>();
  readonly #doubles = new Map<ObjectShape, boolean>();

  constructor(
    readonly reader: Reader,
    readonly types: DeclaredTypes,
    readonly heirsOf: (node: TS.ClassLikeDeclaration) => readonly TS.ClassLikeDeclaration[],
  ) {}

  add(owner: Owner): void {
    const { reader } = this;
    const { ts } = reader;
    const members = ts.isClassLike(owner) ? [...membersByKey(reader, owner).values()].flat() : owner.properties;
    for (const member of members) {
      if (ts.isSpreadAssignment(member)) this.#spreading.push(member.parent);
      else if (!isStaticMember(ts, member))
        append(this.#members, keyOf(reader, member.name as TS.PropertyName), { owner, member });
    }
  }

  /** Whether an object of a shape may have a getter or setter of the project's for a key. */
  mayHaveAccessor(shape: ObjectShape, key: Key): boolean {
    const { reader } = this;
    const { ts } = reader;
    const isAccessor = (it: TS.Node): boolean =>
      ts.isAccessor(it) ||
      ts.isAutoAccessorPropertyDeclaration(it) ||
      (isPlainField(reader, it) && isIntercepted(reader, it));
    return this.#holdersOf(key, isAccessor).some((it) => this.#mayBe(it, shape));
  }

  /** Whether the project has its own version of a built-in's method. */
  mayOverride(shape: ObjectShape, key: Key): boolean {
    return this.#holdersOf(key).some((it) => this.#mayBe(it, shape));
  }

  /** Whether an object that has a class as its type may be no instance of it, and so not bound by its contracts. */
  hasDouble(shape: ObjectShape): boolean {
    return cached(this.#doubles, shape, () => {
      const isInstance = (it: Owner): boolean =>
        this.reader.ts.isClassLike(it) && modelOf(this.reader, it).chain.includes(shape.class!);
      const holders = (shape.parts?.propertyNames() ?? []).map((name) => this.#holdersOf(name));
      return [...new Set(holders.flat())].some((it) => !isInstance(it) && this.#mayBe(it, shape));
    });
  }

  /** The classes with a member whose objects may be of a shape. */
  classesLike(shape: ObjectShape, key: Key): TS.ClassLikeDeclaration[] {
    const classes = [...new Set(this.#holdersOf(key))].filter(this.reader.ts.isClassLike);
    return classes.filter((it) => this.#mayBe(it, shape));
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

  #mayBe(owner: Owner, { form, parts }: ObjectShape): boolean {
    // The model has made an object that has no type.
    if (!parts) return form === 'anything';
    if (this.reader.ts.isClassLike(owner) && isMixin(this.reader, owner)) return true;
    const names = cached(this.#names, owner, () => new Set(this.types.memberNamesOf(owner)));
    return parts.requiredNames().every((name) => names.has(name));
  }
}
