// Only types tell `set.add(x)` from `money.add(x)`. They take a whole program, so ask last, about what looks wrong.
import type TS from 'typescript';
import { question, type Reader } from '../../../source/tracing/reader';

const typesOf = question(({ sources }, source: TS.SourceFile) => sources.typesOf(source));

/** The name of an expression's type if it is one of JavaScript's own, null aside: 'Array', 'ReadonlyMap', 'String'. */
export function builtInTypeOf(reader: Reader, node: TS.Node): string | undefined {
  const { ts } = reader;
  const { program, typed } = typesOf(reader, node.getSourceFile());
  const checker = program.getTypeChecker();
  const type = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(typed(node))));
  if (checker.isTupleType(type)) return (type as TS.TupleTypeReference).target.readonly ? 'ReadonlyArray' : 'Array';
  const symbol = type.getSymbol();
  const isBuiltIn = (it: TS.Declaration): boolean =>
    ts.isInterfaceDeclaration(it) && program.isSourceFileDefaultLibrary(it.getSourceFile());
  return symbol?.declarations?.some(isBuiltIn) ? symbol.name : undefined;
}

/**
 * Whether an expression is sure to be a function or a promise. A variable or a field of such a type may not have been
 * assigned yet, which is a fair thing to assert, so only a call, a method or a declared function counts.
 */
export function alwaysIs(reader: Reader, node: TS.Expression): 'function' | 'promise' | undefined {
  const { ts } = reader;
  const { program, typed } = typesOf(reader, node.getSourceFile());
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(typed(node));
  const isPromise = !type.isUnion() && builtInTypeOf(reader, node) === 'Promise';
  const named = checker.getSymbolAtLocation(typed(node));
  const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  const isMade = ({ initializer, parent }: TS.VariableDeclaration): boolean =>
    !!initializer &&
    !!(parent.flags & ts.NodeFlags.Const) &&
    (ts.isCallExpression(initializer) || ts.isFunctionLike(initializer));
  const isThere = (it: TS.Declaration): boolean =>
    !it.getSourceFile().isDeclarationFile &&
    (ts.isVariableDeclaration(it) ? isMade(it) : ts.isMethodDeclaration(it) || ts.isFunctionDeclaration(it));
  if (!ts.isCallExpression(node) && !symbol?.declarations?.some(isThere)) return undefined;
  // Without strict null checks, a type does not show that a look-up may give nothing.
  const { strict, strictNullChecks = strict } = reader.sources.optionsAt(node);
  const isLookUp = !symbol?.declarations?.some(ts.isFunctionLike) && strictNullChecks === false;
  if (isLookUp || type.isUnion()) return undefined;
  return isPromise ? 'promise' : type.getCallSignatures().length > 0 ? 'function' : undefined;
}

/** The declarations of the property that an access or a destructured name reads; none if they are not known. */
export function propertyReadBy(
  reader: Reader,
  node: TS.AccessExpression | TS.BindingElement,
  key: string,
): TS.Declaration[] {
  const { ts } = reader;
  const { program, typed } = typesOf(reader, node.getSourceFile());
  const checker = program.getTypeChecker();
  if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(typed(node))?.declarations ?? [];
  const owner = checker.getTypeAtLocation(typed(ts.isBindingElement(node) ? node.parent : node.expression));
  return checker.getNonNullableType(owner).getProperty(key)?.declarations ?? [];
}
