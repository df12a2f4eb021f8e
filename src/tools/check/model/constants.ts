// The values of names that are declared outside the code being run: constants, enums and tables.
import type TS from 'typescript';
import { referencesTo } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import { nameOf } from '../../source/syntax/declarations';
import { propertyValue, unwrapped } from '../../source/syntax/expressions';
import { isAltered, outermostPart } from '../../source/syntax/mutation';
import { contains, isWithin } from '../../source/syntax/walk';
import { originOf, valueOf } from '../../source/tracing/values';
import { TRUE } from '../logic/terms';
import { globalName, READING_METHODS } from '../program/inert';
import { containerOf } from '../program/scopes';
import { RECORD } from '../program/shapes';
import type { Run } from '../state/run';
import { literal, type Value } from '../state/values';
import { constructGlobal } from './built-ins/globals';
import { listOf } from './built-ins/lists';
import { numericConstant } from './built-ins/math';

/** The value of a name, or of a property of one, that is the same in every run; undefined if there is none. */
export function constantNamed(run: Run, name: TS.Expression): Value | undefined {
  const { reader, types } = run.world;
  const { ts } = run;
  const global = numericConstant(globalName(reader, name) ?? '');
  if (global !== undefined) return literal(global);
  const owner = ts.isPropertyAccessExpression(name) ? originOf(reader, name.expression) : undefined;
  if (owner && ts.isEnumDeclaration(owner)) {
    const member = owner.members.find((it) => nameOf(ts, it.name) === (name as TS.PropertyAccessExpression).name.text);
    const [only, ...others] = member ? types.of(member) : [];
    return only && 'literal' in only && others.length === 0 ? literal(only.literal!) : undefined;
  }
  const origin = originOf(reader, name);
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
  const { reader } = run.world;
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
    if (numericConstant(globalName(reader, node) ?? '') !== undefined) return true;
    const owner = ts.isPropertyAccessExpression(node) ? originOf(reader, node.expression) : undefined;
    if (owner && ts.isEnumDeclaration(owner)) return !!constantNamed(run, node);
    const origin = originOf(reader, node);
    return !!origin && ts.isExpression(origin) && are([origin]);
  }
  if (!isOnlyRead(run, node)) return false;
  if (ts.isArrayLiteralExpression(node)) return are(node.elements);
  if (ts.isObjectLiteralExpression(node)) {
    return are(
      node.properties.flatMap((it) => [
        propertyValue(ts, it),
        ...(it.name && ts.isComputedPropertyName(it.name) ? [it.name.expression] : []),
      ]),
    );
  }
  const isCollection = ts.isNewExpression(node) && /^(?:Map|Set)$/.test(globalName(reader, node.expression) ?? '');
  return (
    isCollection &&
    node.arguments?.length === 1 &&
    ts.isArrayLiteralExpression(node.arguments[0]!) &&
    are(node.arguments)
  );
}

const isNumeric = (run: Run, node: TS.Node): boolean => run.world.types.of(node).every(({ kind }) => kind === 'number');

/** Whether a literal is part of a module's constant, which the project only reads. */
function isOnlyRead(run: Run, node: TS.Node): boolean {
  const { ts } = run;
  const declaration = ts.findAncestor(node, (it) => ts.isVariableDeclaration(it) || ts.isPropertyDeclaration(it));
  if (!declaration || !ts.isVariableDeclaration(declaration) || !ts.isSourceFile(containerOf(ts, node))) return false;
  const changes = (use: TS.Node): boolean => {
    const part = outermostPart(ts, use);
    const isCalled = ts.isCallExpression(part.parent) && part.parent.expression === part;
    return (
      isCalled &&
      !(ts.isPropertyAccessExpression(part) && (READING_METHODS.has(part.name.text) || part.name.text === 'join'))
    );
  };
  const isEmpty = !contains(
    declaration.initializer!,
    (it) => ts.isLiteralExpression(it) || ts.isPropertyAccessExpression(it),
  );
  const { reader, survey } = run.world;
  const isChangedThrough = (binding: TS.Node): boolean => {
    const value = valueOf(reader, binding);
    if (value.kind === 'module') return isAltered(ts, binding);
    const isThis = value.kind === 'node' && isWithin(value.node, new Set([declaration]));
    return isThis && (isAltered(ts, binding) || referencesTo(ts, binding).some(changes));
  };
  return (
    !isEmpty &&
    !referencesTo(ts, declaration).some(changes) &&
    !survey.importsOf(declaration.getSourceFile()).some(isChangedThrough)
  );
}

function build(run: Run, expression: TS.Expression): Value {
  const { ts } = run;
  const node = unwrapped(ts, expression);
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return constantNamed(run, node)!;
  if (!ts.isArrayLiteralExpression(node) && !ts.isObjectLiteralExpression(node) && !ts.isNewExpression(node))
    return run.evaluate(node);
  const { name } = ts.findAncestor(node, ts.isVariableDeclaration)!;
  run.assumptions.add(`Nothing changes what ${name.getText()} holds.`);
  const part = (it: TS.Expression): Value => cached(run.constants, unwrapped(ts, it), () => build(run, it));
  if (ts.isArrayLiteralExpression(node)) return [listOf(run, node.elements.map(part), true)];
  if (ts.isNewExpression(node)) {
    return (
      constructGlobal(run, node.expression.getText(), node.arguments!.map(part), node, true) ??
      run.unknownAt(node, name.getText())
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
