import { resolve } from 'node:path';
import type TS from 'typescript';
import type { ScannedFile } from '../../source/files/import-graph';
import { isInstalled } from '../../source/files/paths';
import type { Types } from '../../source/files/sources';
import { cached } from '../../source/syntax/collections';
import { contains, descendants, placeOf } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { type Alternative, orUndefined, type Shape } from './shapes';
import { type ProjectView, TypeShapes } from './type-shapes';

const ARITHMETIC = /^(?:[-+*/%|&^]|<<|>>>?)=?$/;

/** Asks the type checker for shapes. */
export class DeclaredTypes implements ProjectView {
  readonly #types = new Map<TS.SourceFile, Types>();
  readonly #shapes = new Map<TS.Program, TypeShapes>();
  readonly #ours = new Map<TS.Node, TS.Node | undefined>();
  readonly #computedEnums = new Map<TS.EnumDeclaration, boolean>();

  constructor(
    readonly reader: Reader,
    readonly files: ReadonlyMap<string, ScannedFile>,
  ) {}

  /** Loads the types of the file that holds a node. */
  prepare(node: TS.Node): void {
    this.#at(node);
  }

  /** The shape of an expression. That of a variable or property is narrowed there, so ask about its declaration. */
  of(node: TS.Node): Shape {
    const { shapes, typed } = this.#at(node);
    return shapes.of(shapes.checker.getTypeAtLocation(typed));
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
    return owners.flatMap((it) => this.ours(it) ?? []);
  }

  /** Whether a property is declared, and as data. */
  isPlainProperty(access: TS.PropertyAccessExpression): boolean {
    return this.#declarationsOf(access).length > 0 && !this.isAccessor(access);
  }

  /** Whether a property is declared with a getter or a setter. */
  isAccessor(access: TS.PropertyAccessExpression): boolean {
    const { ts } = this.reader;
    return this.#declarationsOf(access).some((it) => ts.isAccessor(it) || ts.isAutoAccessorPropertyDeclaration(it));
  }

  /** What an object literal, or an instance of a class, has. The names are those of `Parts.requiredNames`. */
  memberNamesOf(owner: TS.ClassLikeDeclaration | TS.ObjectLiteralExpression): string[] {
    const { shapes, typed } = this.#at(owner);
    const { checker } = shapes;
    const type = checker.getTypeAtLocation(typed);
    const whole =
      this.reader.ts.isClassLike(owner) && type.symbol ? checker.getDeclaredTypeOfSymbol(type.symbol) : type;
    return (whole.isUnion() ? whole.types : [whole])
      .flatMap((it) => it.getProperties())
      .map((it) => shapes.uniqueName(it));
  }

  /** What a function's promise resolves to, if it is declared to return one. */
  promisedBy(fn: TS.SignatureDeclaration): Shape | undefined {
    const { shapes, typed } = this.#at(fn);
    const result = shapes.checker.getSignatureFromDeclaration(typed)?.getReturnType();
    const isPromise = (it: Alternative): boolean => it.kind === 'object' && /^Promise/.test(it.builtIn ?? '');
    if (!result || !shapes.of(result).some(isPromise)) return undefined;
    return shapes.of(shapes.checker.getAwaitedType(result));
  }

  ours<T extends TS.Node>(typed: T): T | undefined {
    return cached(this.#ours, typed, () => {
      const { fileName, isDeclarationFile } = typed.getSourceFile();
      const file = isDeclarationFile || isInstalled(fileName) ? undefined : this.files.get(resolve(fileName));
      const isSame = (node: TS.Node): node is T => node.kind === typed.kind && placeOf(node) === placeOf(typed);
      return file && descendants(this.reader.sources.open(file), isSame)[0];
    }) as T | undefined;
  }

  computesWith(declaration: TS.EnumDeclaration): boolean {
    const { ts } = this.reader;
    return cached(this.#computedEnums, declaration, () => {
      // A package's code cannot be looked at.
      const own = this.ours(declaration);
      if (!own) return true;
      const { program, checker } = this.#at(own).shapes;
      const isOfEnum = (operand: TS.Node): boolean => {
        const type = checker.getTypeAtLocation(operand);
        const declarations = (type.isUnion() ? type.types : [type]).flatMap((it) => it.symbol?.declarations ?? []);
        return declarations.some((it) => it === declaration || it.parent === declaration);
      };
      const computes = (node: TS.Node): boolean => operandsOfArithmetic(this.reader, node).some(isOfEnum);
      const mayUse = (source: TS.SourceFile): boolean =>
        !source.isDeclarationFile && source.text.includes(declaration.name.text);
      const hasFlags = contains(declaration, ts.isBinaryExpression);
      return hasFlags || program.getSourceFiles().some((source) => mayUse(source) && contains(source, computes));
    });
  }

  #declarationsOf(access: TS.PropertyAccessExpression): readonly TS.Declaration[] {
    const { shapes, typed } = this.#at(access);
    return shapes.checker.getSymbolAtLocation(typed)?.declarations ?? [];
  }

  /** A node as the type checker has it. */
  #at<T extends TS.Node>(node: T): { shapes: TypeShapes; typed: T } {
    const source = node.getSourceFile();
    const { program, typed } = cached(this.#types, source, () => this.reader.sources.typesOf(source));
    const shapes = cached(this.#shapes, program, () => new TypeShapes(this.reader.ts, program, this));
    return { shapes, typed: typed(node) };
  }
}

function operandsOfArithmetic({ ts }: Reader, node: TS.Node): TS.Node[] {
  if (ts.isBinaryExpression(node))
    return ARITHMETIC.test(ts.tokenToString(node.operatorToken.kind)!) ? [node.left, node.right] : [];
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return isUnary && node.operator !== ts.SyntaxKind.ExclamationToken ? [node.operand] : [];
}
