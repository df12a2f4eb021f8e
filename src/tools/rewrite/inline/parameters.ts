// A precondition comes before a parameter is taken apart or given its default. So those are moved into the body:
// `f({ id }, at = now())` becomes `f(p0, at = void 0) { check; var { id } = p0; if (at === void 0) at = now(); }`.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { bindingsOf, isVar, positional } from '../../source/syntax/declarations';
import { contains, walkEvaluated } from '../../source/syntax/walk';
import { isHarmless } from '../../source/tracing/effects';
import type { Reader } from '../../source/tracing/reader';
import { type Code, code } from '../edits/code';
import type { Plan } from '../edits/plan';
import type { Body } from './obstacles';

/** Once one has to be moved, so have all that follow, as they may use it. */
function movedParameters(reader: Reader, { parameters }: Body): TS.ParameterDeclaration[] {
  const { ts } = reader;
  const first = parameters.findIndex(
    ({ name, initializer }) => !ts.isIdentifier(name) || (initializer && !isHarmless(reader, initializer)),
  );
  return first < 0
    ? []
    : parameters.slice(first).filter(({ name, initializer }) => !ts.isIdentifier(name) || initializer);
}

/** The names that a body declares for the whole of itself. */
function namesDeclaredIn(ts: Compiler, body: TS.Block): Set<string> {
  const declarations = body.statements.flatMap((statement) =>
    ts.isVariableStatement(statement) ? bindingsOf(ts, statement) : [statement as TS.Node as TS.NamedDeclaration],
  );
  walkEvaluated(ts, body, (node) => void (isVar(ts, node) && declarations.push(...bindingsOf(ts, node))));
  return new Set(declarations.flatMap(({ name }) => name?.getText() ?? []));
}

export function obstacleInParameters(reader: Reader, member: Body): string | undefined {
  const { ts } = reader;
  const moved = movedParameters(reader, member);
  if (moved.some((it) => ts.isParameterPropertyDeclaration(it, member)))
    return 'the default of a parameter property would run before the check';
  const declared = moved.length > 0 ? namesDeclaredIn(ts, member.body) : new Set();
  const isRedeclared = (node: TS.Node): boolean => ts.isIdentifier(node) && declared.has(node.text);
  const clashes = moved.some(({ name, initializer }) =>
    [name, initializer].some((it) => it && contains(it, isRedeclared)),
  );
  return clashes ? "a name in this member's parameters is declared again in its body" : undefined;
}

/** Moves what has to be moved, and gives the statements that are to follow the check. */
export function deferParameters(reader: Reader, plan: Plan, member: Body, prefix: string): Code[] {
  return movedParameters(reader, member).map(({ name, initializer }, index) => {
    if (initializer) plan.take(initializer, initializer, 'void 0');
    if (reader.ts.isIdentifier(name)) return code`if (${name.text} === void 0) ${name.text} = ${initializer!};`;
    const given = `${prefix}parameter${index}`;
    plan.take(name, name, given);
    return code`var ${name} = ${initializer ? code`${given} === void 0 ? ${initializer} : ${given}` : given};`;
  });
}

/** The code for each argument as it was passed. */
export function argumentCode(ts: Compiler, member: Body): (position: number) => string {
  const parameters = positional(member.parameters);
  const declared = namesDeclaredIn(ts, member.body);
  return (position) => {
    const { name, initializer, dotDotDotToken } = parameters[position] ?? {};
    const isAsPassed = name && ts.isIdentifier(name) && !initializer && !dotDotDotToken && !declared.has(name.text);
    return isAsPassed ? name.text : `arguments[${position}]`;
  };
}
