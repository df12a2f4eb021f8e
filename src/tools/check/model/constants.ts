// The values of names that are declared outside the code being run: constants, enums and tables.
import type TS from 'typescript';
import { globalName } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import { nameOf } from '../../source/syntax/declarations';
import { propertyValue, unwrapped } from '../../source/syntax/expressions';
import { TRUE } from '../logic/terms';
import { ANYTHING, RECORD } from '../program/shapes';
import type { Run } from '../state/run';
import { literal, unknownOf, type Value } from '../state/values';
import { constructGlobal } from './built-ins/globals';
import { listOf } from './built-ins/lists';
import { numericConstant } from './built-ins/math';
import { gapAt } from './gaps';

/** The value of a name, or of a property of one, that is the same in every run; undefined if there is none. */
export function constantNamed(run: Run, name: TS.Expression): Value | undefined {
  const { types } = run.world;
  const { ts } = run;
  const global = numericConstant(globalName(ts, name) ?? '');
  if (global !== undefined) return literal(global);
  const owner = ts.isPropertyAccessExpression(name) ? run.world.survey.constants.originOf(name.expression) : undefined;
  if (owner && ts.isEnumDeclaration(owner)) {
    if (run.world.survey.patches.touchStatic(owner, (name as TS.PropertyAccessExpression).name.text)) return undefined;
    const member = owner.members.find((it) => nameOf(ts, it.name) === (name as TS.PropertyAccessExpression).name.text);
    const [only, ...others] = member ? types.of(member) : [];
    return only && 'literal' in only && others.length === 0 ? literal(only.literal!) : undefined;
  }
  const origin = run.world.survey.constants.originOf(name);
  if (!origin || !ts.isExpression(origin) || !isFixed(run, origin, new Set())) return undefined;
  return cached(run.constants, origin, () => {
    // It was evaluated long before, whatever the path.
    const { path } = run;
    run.path = TRUE;
    const value = build(run, origin);
    run.path = path;
    return value;
  });
}

/** Whether an expression is made of literals alone, and any object in it is only ever read. */
function isFixed(run: Run, expression: TS.Expression, open: Set<TS.Node>): boolean {
  const { ts } = run;
  const node = unwrapped(ts, expression);
  if (open.has(node)) return false;
  const are = (parts: readonly (TS.Expression | undefined)[]): boolean =>
    parts.every((it) => !!it && isFixed(run, it, new Set([...open, node])));
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return true;
  if ([ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(node.kind))
    return true;
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === ts.SyntaxKind.MinusToken && isNumeric(run, node.operand) && are([node.operand]);
  if (ts.isBinaryExpression(node)) {
    return (
      /^(?:[-+*/%]|\*\*|<<)$/.test(node.operatorToken.getText()) &&
      [node.left, node.right].every((it) => isNumeric(run, it)) &&
      are([node.left, node.right])
    );
  }
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
    if (numericConstant(globalName(ts, node) ?? '') !== undefined) return true;
    const owner = ts.isPropertyAccessExpression(node)
      ? run.world.survey.constants.originOf(node.expression)
      : undefined;
    if (owner && ts.isEnumDeclaration(owner)) return !!constantNamed(run, node);
    const origin = run.world.survey.constants.originOf(node);
    return !!origin && ts.isExpression(origin) && are([origin]);
  }
  if (!run.world.survey.constants.isOnlyRead(node)) return false;
  if (ts.isArrayLiteralExpression(node)) return are(node.elements);
  if (ts.isObjectLiteralExpression(node)) {
    return are(
      node.properties.flatMap((it) => [
        it.name?.getText().includes('__proto__') ? undefined : propertyValue(ts, it),
        ...(it.name && ts.isComputedPropertyName(it.name) ? [it.name.expression] : []),
      ]),
    );
  }
  const isCollection = ts.isNewExpression(node) && /^(?:Map|Set)$/.test(globalName(ts, node.expression) ?? '');
  return (
    isCollection &&
    node.arguments?.length === 1 &&
    ts.isArrayLiteralExpression(node.arguments[0]!) &&
    are(node.arguments)
  );
}

const isNumeric = (run: Run, node: TS.Node): boolean => run.world.types.of(node).every(({ kind }) => kind === 'number');

function build(run: Run, expression: TS.Expression): Value {
  const { ts } = run;
  const node = unwrapped(ts, expression);
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return constantNamed(run, node)!;
  if (!ts.isArrayLiteralExpression(node) && !ts.isObjectLiteralExpression(node) && !ts.isNewExpression(node))
    return run.evaluate(node);
  const { name } = ts.findAncestor(node, ts.isVariableDeclaration)!;
  run.assumeOfProject(`Nothing changes what ${name.getText()} holds.`);
  const part = (it: TS.Expression): Value => cached(run.constants, unwrapped(ts, it), () => build(run, it));
  if (ts.isArrayLiteralExpression(node)) return [listOf(run, node.elements.map(part), true)];
  if (ts.isNewExpression(node)) {
    return (
      constructGlobal(run, node.expression.getText(), node.arguments!.map(part), node, true) ??
      unknownOf(ANYTHING, gapAt(node))
    );
  }
  const record = run.allocate(RECORD, true);
  for (const property of node.properties) {
    const written = property.name!;
    const key = ts.isComputedPropertyName(written) ? String(part(written.expression)[0]!.term?.value) : written.text;
    run.write({ object: record.term, key }, part(propertyValue(ts, property)!));
  }
  return [record];
}
