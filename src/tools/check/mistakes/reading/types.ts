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
