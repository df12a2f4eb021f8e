import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';

/** A generic type can unfold without end. */
const MAX_TYPES = 3000;

/** A type and all that can be reached from a value of it. Undefined if there are too many. */
export function typesWithin(ts: Compiler, checker: TS.TypeChecker, start: TS.Type): TS.Type[] | undefined {
  const types = new Set([start]);
  for (const type of types) {
    if (types.size > MAX_TYPES) return undefined;
    for (const part of partsOf(ts, checker, type)) types.add(part);
  }
  return [...types];
}

export function typeArgumentsOf(ts: Compiler, checker: TS.TypeChecker, type: TS.Type): readonly TS.Type[] {
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as TS.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const reference = type as TS.TypeReference;
  // The last may be the type of `this`.
  return isReference ? checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0) : [];
}

function partsOf(ts: Compiler, checker: TS.TypeChecker, type: TS.Type): readonly TS.Type[] {
  if (type.isUnionOrIntersection()) return type.types;
  if (type.flags & ts.TypeFlags.Instantiable) return [checker.getBaseConstraintOfType(type) ?? type];
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  const given = [...typeArgumentsOf(ts, checker, type), ...(type.aliasTypeArguments ?? [])];
  // A package's class can only hold what it is given as a type argument.
  const isForeign = type.symbol?.declarations?.every((it) => it.getSourceFile().isDeclarationFile);
  if (isForeign || checker.isTupleType(type)) return given;
  const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const symbols = [...type.getProperties(), ...signatures.flatMap(({ parameters }) => parameters)];
  const isOwn = (it: TS.Symbol): boolean => !it.declarations?.every((part) => part.getSourceFile().isDeclarationFile);
  return [
    ...given,
    ...symbols.filter(isOwn).map((it) => checker.getTypeOfSymbol(it)),
    ...signatures.map((it) => it.getReturnType()),
    ...checker.getIndexInfosOfType(type).map((it) => it.type),
  ];
}
