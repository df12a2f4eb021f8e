import { resolve } from 'node:path';
import type TS from 'typescript';
import type { ScannedFile } from '../../source/files/import-graph';
import { isInstalled } from '../../source/files/paths';
import type { Types } from '../../source/files/sources';
import { cached } from '../../source/syntax/collections';
import { descendants, placeOf } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { type Alternative, ANYTHING, type ObjectShape, orUndefined, type Parts, type Shape } from './shapes';

const FORMS_BY_NAME = new Map<string, ObjectShape['form']>([
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
]);

/** Asks the type checker for shapes. */
export class DeclaredTypes {
  readonly #types = new Map<TS.SourceFile, Types>();
  readonly #shapes = new Map<TS.Type, Shape>();

  constructor(
    readonly reader: Reader,
    readonly files: ReadonlyMap<string, ScannedFile>,
  ) {}

  /** Loads the types of the file that holds a node. */
  prepare(node: TS.Node): void {
    this.#typesAt(node).program.getTypeChecker();
  }

  /** The shape of an expression. That of a variable or property is narrowed there, so ask about its declaration. */
  of(node: TS.Node): Shape {
    const { program, typed } = this.#typesAt(node);
    return this.#shapeOf(program, program.getTypeChecker().getTypeAtLocation(typed(node)));
  }

  /** The shape of a variable, parameter or field. */
  declaredBy(declaration: TS.NamedDeclaration): Shape {
    const { ts } = this.reader;
    const shape = this.of(ts.isIdentifier(declaration.name!) ? declaration.name : declaration);
    return (declaration as TS.ParameterDeclaration).questionToken ? orUndefined(shape) : shape;
  }

  /** Where the property that an access names is declared, among the project's classes. Undefined if that is not known. */
  classesDeclaring(access: TS.PropertyAccessExpression): TS.ClassLikeDeclaration[] | undefined {
    const { ts } = this.reader;
    const owners = this.#declarationsOf(access).map((it) => (ts.isParameter(it) ? it.parent : it).parent);
    if (owners.length === 0 || !owners.every(ts.isClassLike)) return undefined;
    return owners.flatMap((it) => this.#ours(it) ?? []);
  }

  /** Whether reading a property is known to run no code of the project's. */
  isPlainProperty(access: TS.PropertyAccessExpression): boolean {
    return this.#declarationsOf(access).length > 0 && !this.isAccessor(access);
  }

  /** Whether a property is declared with a getter or a setter. */
  isAccessor(access: TS.PropertyAccessExpression): boolean {
    const { ts } = this.reader;
    return this.#declarationsOf(access).some((it) => ts.isAccessor(it) || ts.isAutoAccessorPropertyDeclaration(it));
  }

  /** What a function's promise resolves to, if it is declared to return one. */
  promisedBy(fn: TS.SignatureDeclaration): Shape | undefined {
    const { program, typed } = this.#typesAt(fn);
    const checker = program.getTypeChecker();
    const result = checker.getSignatureFromDeclaration(typed(fn))?.getReturnType();
    const awaited = result && checker.getAwaitedType(result);
    const isPromise = (it: Alternative): boolean => it.kind === 'object' && /^Promise/.test(it.builtIn ?? '');
    return result && this.#shapeOf(program, result).some(isPromise)
      ? awaited
        ? this.#shapeOf(program, awaited)
        : ANYTHING
      : undefined;
  }

  #declarationsOf(access: TS.PropertyAccessExpression): readonly TS.Declaration[] {
    const { program, typed } = this.#typesAt(access);
    return program.getTypeChecker().getSymbolAtLocation(typed(access))?.declarations ?? [];
  }

  #typesAt(node: TS.Node): Types {
    const source = node.getSourceFile();
    return cached(this.#types, source, () => this.reader.sources.typesOf(source));
  }

  #shapeOf(program: TS.Program, type: TS.Type): Shape {
    return cached(this.#shapes, type, () => {
      const alternatives = (type.isUnion() ? type.types : [type]).map((it) => this.#alternativesOf(program, it));
      return alternatives.includes(ANYTHING) ? ANYTHING : alternatives.flat();
    });
  }

  #alternativesOf(program: TS.Program, type: TS.Type): Shape {
    const { ts } = this.reader;
    const { TypeFlags } = ts;
    const checker = program.getTypeChecker();
    if (type.flags & TypeFlags.Undefined) return [{ kind: 'undefined' }];
    if (type.flags & TypeFlags.Null) return [{ kind: 'null' }];
    if (type.flags & TypeFlags.BooleanLiteral)
      return [{ kind: 'boolean', literal: checker.typeToString(type) === 'true' }];
    if (type.isNumberLiteral() || type.isStringLiteral()) return [this.#literal(type)];
    if (type.flags & TypeFlags.NumberLike) return [{ kind: 'number' }];
    if (type.flags & TypeFlags.StringLike) return [{ kind: 'string' }];
    if (type.flags & TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type ? this.#shapeOf(program, constraint) : ANYTHING;
    }
    if (type.isIntersection()) {
      // A branded number or string.
      const primitive = type.types.find(({ flags }) => flags & (TypeFlags.NumberLike | TypeFlags.StringLike));
      if (primitive) return this.#shapeOf(program, primitive);
      if (!type.types.every(({ flags }) => flags & TypeFlags.Object)) return ANYTHING;
    } else if (!(type.flags & (TypeFlags.Object | TypeFlags.NonPrimitive))) {
      return ANYTHING;
    }
    const object = this.#object(program, type);
    // A type such as `{ length: number }` or `Iterable<string>` takes a string too.
    const primitives = [checker.getStringType(), checker.getNumberType()];
    return object.form === 'record' && primitives.some((it) => checker.isTypeAssignableTo(it, type))
      ? ANYTHING
      : [object];
  }

  #literal(type: TS.NumberLiteralType | TS.StringLiteralType): Alternative {
    const declaration = type.symbol?.valueDeclaration;
    const member = declaration && this.reader.ts.isEnumMember(declaration) ? this.#ours(declaration) : undefined;
    return { kind: typeof type.value as 'number' | 'string', literal: type.value, ...(member && { member }) };
  }

  #object(program: TS.Program, type: TS.Type): ObjectShape {
    const { ts } = this.reader;
    const checker = program.getTypeChecker();
    const declaration = type.symbol?.declarations?.[0];
    const isBuiltIn = declaration && program.isSourceFileDefaultLibrary(declaration.getSourceFile());
    const builtIn = isBuiltIn ? type.symbol.name : undefined;
    const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
    const ofClass = isCallable ? undefined : type.symbol?.declarations?.find(ts.isClassLike);
    const node = ofClass && this.#ours(ofClass);
    const isArray = checker.isArrayType(type) || checker.isTupleType(type);
    const other = isCallable ? 'function' : (FORMS_BY_NAME.get(builtIn ?? '') ?? 'record');
    const form = node ? 'instance' : isArray ? 'array' : other;
    return { kind: 'object', form, class: node, builtIn, parts: this.#partsOf(program, type, form) };
  }

  #partsOf(program: TS.Program, type: TS.Type, form: ObjectShape['form']): Parts {
    const { ts } = this.reader;
    const checker = program.getTypeChecker();
    const shapeOf = (part: TS.Type | undefined): Shape => (part ? this.#shapeOf(program, part) : ANYTHING);
    return {
      item: () => {
        if (form === 'array') return shapeOf(type.getNumberIndexType());
        if (form === 'function') return shapeOf(type.getCallSignatures()[0]?.getReturnType());
        if (form === 'map' || form === 'set')
          return shapeOf(checker.getTypeArguments(type as TS.TypeReference)[form === 'map' ? 1 : 0]);
        return type.symbol?.name === 'Promise' ? shapeOf(checker.getAwaitedType(type)) : ANYTHING;
      },
      property: (name) => {
        const symbol = type.getProperty(name);
        if (!symbol) return orUndefined(shapeOf(name in {} ? undefined : type.getStringIndexType()));
        const shape = shapeOf(checker.getTypeOfSymbol(symbol));
        return symbol.flags & ts.SymbolFlags.Optional ? orUndefined(shape) : shape;
      },
      propertyNames: () => type.getProperties().map(({ name }) => name),
    };
  }

  /** The same node in the tree that the rest of the tools read, if it is in the project's source. */
  #ours<T extends TS.Node>(typed: T): T | undefined {
    const { fileName, isDeclarationFile } = typed.getSourceFile();
    const file = isDeclarationFile || isInstalled(fileName) ? undefined : this.files.get(resolve(fileName));
    const isSame = (node: TS.Node): node is T => node.kind === typed.kind && placeOf(node) === placeOf(typed);
    return file && descendants(this.reader.sources.open(file), isSame)[0];
  }
}
