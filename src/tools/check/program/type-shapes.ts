// Turns the type checker's types into shapes.
import type TS from 'typescript';
import { cached } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { hasModifier } from '../../source/syntax/declarations';
import { typeArgumentsOf, typesWithin } from './mentions';
import { PlatformTypes } from './platform';
import {
  type Alternative,
  ANYTHING,
  type Mention,
  type ObjectShape,
  orUndefined,
  type Parts,
  type Shape,
} from './shapes';

const FORMS_BY_NAME = new Map<string, ObjectShape['form']>([
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
]);

/** What shapes need to know of the project. */
export interface ProjectView {
  /** The same node in the tree that the rest of the tools read, if it is in the project's source. */
  ours<T extends TS.Node>(typed: T): T | undefined;
  /** Whether the project computes with an enum, as with flags, so that its values need not be members. */
  computesWith(declaration: TS.EnumDeclaration): boolean;
}

const narrower = (shape: Shape): Shape => shape.map((it) => ({ ...it, isNarrower: true }));

/** The shapes of one program's types. */
export class TypeShapes {
  readonly #shapes = new Map<TS.Type, Shape>();
  readonly #mentions = new Map<TS.Type, Mention[]>();
  readonly #platform: PlatformTypes;
  readonly checker: TS.TypeChecker;

  constructor(
    readonly ts: Compiler,
    readonly program: TS.Program,
    readonly project: ProjectView,
  ) {
    this.checker = program.getTypeChecker();
    this.#platform = new PlatformTypes(ts, program);
  }

  of(type: TS.Type | undefined): Shape {
    if (!type) return ANYTHING;
    return cached(this.#shapes, type, () => {
      if (!type.isUnion()) return this.#alternativesOf(type);
      const alternatives = type.types.map((it) => this.#alternativesOf(it));
      if (alternatives.includes(ANYTHING)) return ANYTHING;
      const combined = type.types.some((it) => this.#isFlag(it)) ? narrower([{ kind: 'number' }]) : [];
      return [...alternatives.flat(), ...combined];
    });
  }

  /** A private or protected member matches only itself, so its name says where it is declared. */
  uniqueName({ name, valueDeclaration: declaration }: TS.Symbol): string {
    const { ts } = this;
    const isOwn =
      declaration &&
      (name.startsWith('#') || hasModifier(ts, declaration, ts.ModifierFlags.NonPublicAccessibilityModifier));
    return isOwn ? `${name} ${declaration.getSourceFile().fileName} ${declaration.pos}` : name;
  }

  #isFlag(type: TS.Type): boolean {
    const member = type.isNumberLiteral() ? type.symbol?.valueDeclaration : undefined;
    return !!member && this.ts.isEnumMember(member) && this.project.computesWith(member.parent);
  }

  #alternativesOf(type: TS.Type): Shape {
    const { checker } = this;
    const { TypeFlags } = this.ts;
    if (type.flags & TypeFlags.Undefined) return [{ kind: 'undefined' }];
    if (type.flags & TypeFlags.Never) return narrower(ANYTHING);
    if (type.flags & TypeFlags.Null) return [{ kind: 'null' }];
    if (type.flags & TypeFlags.BooleanLiteral)
      return [{ kind: 'boolean', literal: checker.typeToString(type) === 'true' }];
    if (type.isNumberLiteral() || type.isStringLiteral()) return [this.#literal(type)];
    if (type.flags & TypeFlags.NumberLike) return [{ kind: 'number' }];
    if (type.flags & TypeFlags.String) return [{ kind: 'string' }];
    if (type.flags & TypeFlags.StringLike) return narrower([{ kind: 'string' }]);
    if (type.flags & (TypeFlags.BigIntLike | TypeFlags.ESSymbolLike))
      return narrower([
        { kind: 'object', form: 'anything', builtIn: type.flags & TypeFlags.BigIntLike ? 'BigInt' : 'Symbol' },
      ]);
    if (type.flags & TypeFlags.Instantiable) return this.#ofGeneric(type);
    if (type.isIntersection()) {
      // A branded number or string.
      const primitive = type.types.find(({ flags }) => flags & (TypeFlags.NumberLike | TypeFlags.StringLike));
      if (primitive) return narrower(this.of(primitive));
      if (!type.types.every(({ flags }) => flags & TypeFlags.Object)) return narrower(ANYTHING);
    } else if (!(type.flags & (TypeFlags.Object | TypeFlags.NonPrimitive))) {
      return ANYTHING;
    }
    const object = this.#object(type);
    if (object.form !== 'record' && object.form !== 'instance') return [object];
    const takes = (primitive: TS.Type): boolean => checker.isTypeAssignableTo(primitive, type);
    if (takes(checker.getNumberType()) || takes(checker.getTrueType()) || takes(checker.getBigIntType()))
      return object.form === 'record' ? ANYTHING : [object, ...narrower(ANYTHING.filter((it) => it.kind !== 'object'))];
    // A type such as `{ length: number }` or `Iterable<string>` takes a string too.
    return takes(checker.getStringType()) ? [{ kind: 'string' }, object] : [object];
  }

  /** A caller may pick a type parameter to suit its argument, but not `keyof T` or `T[K]`. */
  #ofGeneric(type: TS.Type): Shape {
    const { ts, checker } = this;
    const constraint = checker.getBaseConstraintOfType(type);
    const shape = constraint === type ? ANYTHING : this.of(constraint);
    const stated = type.symbol?.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
    const isBound = !!stated && !!(checker.getTypeFromTypeNode(stated).flags & ts.TypeFlags.Instantiable);
    return shape === ANYTHING || (type.isTypeParameter() && !isBound) ? shape : narrower(shape);
  }

  #literal(type: TS.NumberLiteralType | TS.StringLiteralType): Alternative {
    const declaration = type.symbol?.valueDeclaration;
    const member = declaration && this.ts.isEnumMember(declaration) ? this.project.ours(declaration) : undefined;
    return { kind: typeof type.value as 'number' | 'string', literal: type.value, ...(member && { member }) };
  }

  #object(type: TS.Type): ObjectShape {
    const { ts, checker } = this;
    const declaration = type.symbol?.declarations?.[0];
    const source = declaration?.getSourceFile();
    const builtIn = source && this.program.isSourceFileDefaultLibrary(source) ? type.symbol.name : undefined;
    const isNamed = !!declaration && (ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration));
    const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
    const ofClass = isCallable ? undefined : type.symbol?.declarations?.find(ts.isClassLike);
    const node = ofClass && this.project.ours(ofClass);
    const tuple = checker.isTupleType(type) ? (type as TS.TupleTypeReference).target : undefined;
    const other = isCallable ? 'function' : (FORMS_BY_NAME.get(builtIn ?? '') ?? 'record');
    const form = node ? 'instance' : tuple || checker.isArrayType(type) ? 'array' : other;
    return {
      kind: 'object',
      form,
      class: node,
      builtIn,
      isForeign: isNamed && source!.isDeclarationFile,
      tupleLength: tuple?.minLength,
      isNarrower: !!tuple && tuple.fixedLength < tuple.minLength,
      parts: this.#partsOf(type, form),
    };
  }

  #mentionsOf(type: TS.Type): Mention[] {
    const mentionOf = ({ symbol }: TS.Type): Mention[] => {
      const declaration = symbol?.declarations?.find(this.ts.isClassLike);
      const node = declaration && this.project.ours(declaration);
      return node ? [node] : symbol?.name === 'Promise' ? ['promise'] : [];
    };
    return typesWithin(this.ts, this.checker, type)?.flatMap(mentionOf) ?? ['all'];
  }

  #partsOf(type: TS.Type, form: ObjectShape['form']): Parts {
    const { checker } = this;
    const isOptional = ({ flags }: TS.Symbol): boolean => !!(flags & this.ts.SymbolFlags.Optional);
    return {
      item: () => {
        if (form === 'array') return this.of(type.getNumberIndexType());
        if (form === 'function') return this.of(type.getCallSignatures()[0]?.getReturnType());
        if (form === 'map' || form === 'set')
          return this.of(checker.getTypeArguments(type as TS.TypeReference)[form === 'map' ? 1 : 0]);
        return this.of(type.symbol?.name === 'Promise' ? checker.getAwaitedType(type) : type.getNumberIndexType());
      },
      typeArguments: () => typeArgumentsOf(this.ts, checker, type).map((it) => this.of(it)),
      mentions: () => cached(this.#mentions, type, () => this.#mentionsOf(type)),
      parameters: () =>
        type
          .getCallSignatures()
          .flatMap((it) => it.parameters)
          .flatMap((it) => this.of(checker.getTypeOfSymbol(it))),
      property: (name) => {
        const symbol = type.getProperty(name);
        if (!symbol) return orUndefined(this.of(name in {} ? undefined : type.getStringIndexType()));
        const shape = this.of(checker.getTypeOfSymbol(symbol));
        return isOptional(symbol) ? orUndefined(shape) : shape;
      },
      propertyNames: () => type.getProperties().map(({ name }) => name),
      requiredNames: () =>
        type
          .getProperties()
          .filter((it) => !isOptional(it) && !it.name.startsWith('__@') && !(it.name in {}))
          .map((it) => this.uniqueName(it)),
      has: (name) =>
        [checker.getPropertyOfType(type, name.split(' ')[0]!)].some((it) => !!it && this.uniqueName(it) === name),
      intersectedClasses: () =>
        type.isIntersection()
          ? type.types.flatMap((it) => this.of(it)).flatMap((it) => (it.kind === 'object' && it.class) || [])
          : [],
      isOptional: (name) => [type.getProperty(name)].some((it) => !!it && isOptional(it)),
      isAccessor: (name) => !!((type.getProperty(name)?.flags ?? 0) & this.ts.SymbolFlags.Accessor),
      mayHaveForeignSetter: (name) => this.#platform.mayHaveSetter(type, name),
      hasTypedIndex: () => checker.getIndexInfosOfType(type).some((it) => !(it.type.flags & this.ts.TypeFlags.Any)),
    };
  }
}
