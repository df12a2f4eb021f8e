import { resolve } from 'node:path';
import type TS from 'typescript';
import type { ScannedFile } from '../../source/files/import-graph';
import { isInstalled } from '../../source/files/paths';
import type { Types } from '../../source/files/sources';
import { FUNCTIONS } from '../../source/syntax/built-ins';
import { cached } from '../../source/syntax/collections';
import { hasModifier, positional } from '../../source/syntax/declarations';
import { dottedName } from '../../source/syntax/expressions';
import { contains, descendants, placeOf } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { type Alternative, ANYTHING, orUndefined, type Shape } from './shapes';
import { type ProjectView, TypeShapes } from './type-shapes';

const ARITHMETIC = /^(?:[-+*/%|&^]|<<|>>>?)=?$/;

/** Asks the type checker for shapes. */
export class DeclaredTypes implements ProjectView {
  readonly #types = new Map<TS.SourceFile, Types>();
  readonly #shapes = new Map<TS.Program, TypeShapes>();
  readonly #ofNodes = new Map<TS.Node, Shape>();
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
    return cached(this.#ofNodes, node, () => {
      const { shapes, typed } = this.#at(node);
      return shapes.of(shapes.checker.getTypeAtLocation(typed));
    });
  }

  /** The shape of a variable, parameter or field. */
  declaredBy(declaration: TS.NamedDeclaration): Shape {
    const { ts } = this.reader;
    const shape = this.of(ts.isIdentifier(declaration.name!) ? declaration.name : declaration);
    const { questionToken, exclamationToken } = declaration as TS.PropertyDeclaration;
    return (questionToken ?? exclamationToken) ? orUndefined(shape) : shape;
  }

  /** The shape of a global or an import, however it is narrowed where it is used. */
  declaredFor(name: TS.Identifier): Shape {
    const { shapes, typed } = this.#at(name);
    const { checker } = shapes;
    const isShorthand = this.reader.ts.isShorthandPropertyAssignment(name.parent);
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(typed.parent)
      : checker.getSymbolAtLocation(typed);
    return shapes.of(symbol && checker.getTypeOfSymbol(symbol));
  }

  /** What a call is declared to give. A type argument may be inferred from a narrowing that no longer holds. */
  returnedBy(call: TS.CallExpression): Shape {
    const { shapes, typed } = this.#at(call);
    const declaration = shapes.checker.getResolvedSignature(typed)?.getDeclaration();
    const isInferred = !!declaration?.typeParameters && !call.typeArguments;
    return isInferred
      ? shapes.of(shapes.checker.getSignatureFromDeclaration(declaration)?.getReturnType())
      : this.of(call);
  }

  /** What a parameter may be given. TypeScript lets an overload, or a method that is overridden, take more than its type. */
  passedTo(parameter: TS.ParameterDeclaration): Shape {
    const { ts } = this.reader;
    const { shapes, typed } = this.#at(parameter);
    const { checker } = shapes;
    const position = positional(parameter.parent.parameters).indexOf(parameter);
    if (parameter.dotDotDotToken) return this.declaredBy(parameter);
    const own = checker.getTypeAtLocation(typed);
    const others = this.#signaturesFor(checker, typed.parent).flatMap((signature): Shape[] => {
      const at = Math.min(position, signature.parameters.length - 1);
      const declaration = signature.parameters[at]?.valueDeclaration as TS.ParameterDeclaration | undefined;
      if (!declaration || (at < position && !declaration.dotDotDotToken)) return [];
      const whole = checker.getTypeOfSymbol(signature.parameters[at]!);
      const type = declaration.dotDotDotToken ? (whole.getNumberIndexType() ?? checker.getAnyType()) : whole;
      if (declaration.dotDotDotToken) return [orUndefined(shapes.of(type))];
      const isGeneric = !!(type.flags & ts.TypeFlags.Instantiable) && !!(own.flags & ts.TypeFlags.Instantiable);
      const isAny = !!(type.flags & ts.TypeFlags.Any);
      return isGeneric || (!isAny && checker.isTypeAssignableTo(type, own)) ? [] : [shapes.of(type)];
    });
    const all = [this.declaredBy(parameter), ...others];
    const shape = others.length === 0 ? all[0]! : all.includes(ANYTHING) ? ANYTHING : all.flat();
    return parameter.initializer ? orUndefined(shape) : shape;
  }

  /** The shape that the code around an expression knows its value by. Undefined if that is a package's business. */
  wantedOf(node: TS.Expression): Shape | undefined {
    const { ts } = this.reader;
    const { shapes, typed } = this.#at(node);
    const { checker, program } = shapes;
    const { parent: call } = typed;
    const position =
      ts.isCallExpression(call) || ts.isNewExpression(call) ? (call.arguments?.indexOf(typed) ?? -1) : -1;
    const callee = position < 0 ? undefined : checker.getResolvedSignature(call as TS.CallExpression)?.getDeclaration();
    const source = callee?.getSourceFile();
    if (source && !source.isDeclarationFile) {
      const parameters = positional(callee!.parameters);
      const parameter = parameters[position] ?? parameters.at(-1);
      return parameter && shapes.of(checker.getTypeAtLocation(parameter));
    }
    const builtIn = source && FUNCTIONS.get(dottedName(ts, (call as TS.CallExpression).expression) ?? '');
    const isAlone = (call as TS.CallExpression).arguments?.length === 1;
    const onlyLooks =
      !!builtIn && ['primitive', 'clone'].includes(builtIn.result) && (isAlone || !!builtIn.neverThrows);
    if (source && (onlyLooks || !program.isSourceFileDefaultLibrary(source))) return undefined;
    const wanted = checker.getContextualType(typed);
    return wanted && shapes.of(wanted);
  }

  /** Whether the base of a member's class has a member of that name too. */
  isInherited(member: TS.NamedDeclaration): boolean {
    const { shapes, typed } = this.#at(member);
    const { checker } = shapes;
    const name = checker.getSymbolAtLocation(typed.name!)?.name ?? '';
    const clauses = (typed.parent as TS.ClassLikeDeclaration).heritageClauses ?? [];
    const base = clauses.find(({ token }) => token === this.reader.ts.SyntaxKind.ExtendsKeyword)?.types[0];
    return !!base && !!checker.getTypeAtLocation(base).getProperty(name);
  }

  /** Whether a call is of a function that is declared without its code, and not by the standard library. */
  callsPackage(call: TS.CallExpression | TS.NewExpression): boolean {
    const { ts } = this.reader;
    const { shapes, typed } = this.#at(call);
    const callee = shapes.checker.getResolvedSignature(typed)?.getDeclaration();
    if (!callee) return true;
    const source = callee.getSourceFile();
    const isAmbient =
      source.isDeclarationFile || !!ts.findAncestor(callee, (it) => hasModifier(ts, it, ts.ModifierFlags.Ambient));
    return isAmbient && !shapes.program.isSourceFileDefaultLibrary(source);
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

  /** The overloads of a function, and what the bases and interfaces of its class declare under its name. */
  #signaturesFor(checker: TS.TypeChecker, fn: TS.SignatureDeclaration): TS.Signature[] {
    const { ts } = this.reader;
    const owner = ts.isClassLike(fn.parent) ? fn.parent : undefined;
    if (ts.isConstructorDeclaration(fn)) {
      const overloads = owner!.members.filter(ts.isConstructorDeclaration).filter(({ body }) => !body);
      return overloads.flatMap((it) => checker.getSignatureFromDeclaration(it) ?? []);
    }
    const symbol = fn.name && !ts.isAccessor(fn) ? checker.getSymbolAtLocation(fn.name) : undefined;
    if (!symbol) return [];
    const supertypes = new Set(owner ? [checker.getTypeAtLocation(owner)] : []);
    for (const { symbol: { declarations = [] } = {} } of supertypes) {
      const clauses = declarations.flatMap((it) => [...((it as TS.ClassLikeDeclaration).heritageClauses ?? [])]);
      for (const base of clauses.flatMap(({ types }) => [...types])) supertypes.add(checker.getTypeAtLocation(base));
    }
    const namesakes = [...supertypes].flatMap((it) => it.getProperty(symbol.name) ?? []);
    return [symbol, ...namesakes].flatMap((it) =>
      checker.getNonNullableType(checker.getTypeOfSymbol(it)).getCallSignatures(),
    );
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
