// Reads clauses as formulas.
import type TS from 'typescript';
import type { StatedClause } from '../../../source/contracts/clauses';
import { hasModifier, soleResult } from '../../../source/syntax/declarations';
import { dottedName, unwrapped } from '../../../source/syntax/expressions';
import { guardAt } from '../../../source/tracing/guards';
import type { Reader } from '../../../source/tracing/reader';
import { UNREADABLE } from '../../../source/tracing/written';
import { type Path, referenceAt } from '../reading/paths';
import { type Predicate, predicateAt, predicatesOf } from '../reading/predicates';
import { all, any, type Formula, not, type Test } from './formula';
import { guardFormula, refusalsOfPattern } from './guards';
import { type Context, identify, placeOf, primitiveAt } from './keys';
import {
  around,
  compare,
  type Comparison,
  comparisonTest,
  HUGE,
  MIRRORED,
  opaqueTest,
  orderTest,
  presenceTest,
  valueTest,
} from './tests';

/** What lies deeper than this in a condition is taken as not understood. */
const MAX_DEPTH = 100;

const NUMBER_TESTS = new Map<string | undefined, readonly [(value: unknown) => boolean, unknown[]]>([
  ['Number.isInteger', [Number.isInteger, [1, 0.5]]],
  ['Number.isSafeInteger', [Number.isSafeInteger, [1, 0.5]]],
  ['Number.isFinite', [Number.isFinite, [1, Infinity]]],
  ['Number.isNaN', [Number.isNaN, [1, NaN]]],
]);
const EXAMPLES_OF_TYPES = new Map<unknown, unknown>([
  ['number', 1],
  ['bigint', 1n],
  ['string', 'text'],
]);

/** What a group of clauses asks. */
export function formulaOf(reader: Reader, clauses: readonly StatedClause[]): Formula {
  return all(
    ...clauses.flatMap(
      (clause) =>
        predicatesOf(reader, clause)?.map((it) => formulaOfPredicate(reader, clause, it)) ??
        opaqueTest(placeOf(clause.site), [[]]),
    ),
  );
}

/** What one predicate of a clause asks. */
export function formulaOfPredicate(reader: Reader, clause: StatedClause, predicate: Predicate): Formula {
  const { ts, sources, answers } = reader;
  return readPredicate({ ts, sources, answers, scope: predicate, site: placeOf(clause.site) }, predicate, 0);
}

function readPredicate(outer: Context, predicate: Predicate, depth: number): Formula {
  const { ts } = outer;
  const { code, expression, inputs } = predicate;
  const result = code && !hasModifier(ts, code, ts.ModifierFlags.Async) && soleResult(ts, code.body!);
  if (result && depth < MAX_DEPTH) return readCondition({ ...outer, scope: predicate }, result, depth + 1);
  const subject = inputs(0) ?? [];
  const key = `${identify(outer, expression).key} of ${subject.join('.')}`;
  const guard = depth < MAX_DEPTH ? guardAt(outer, expression) : undefined;
  if (!guard) return opaqueTest(key, [inputs(1) || code ? [] : subject]);
  const readInner = (inner: TS.Expression): Formula => readCheckOf(outer, inner, subject, depth);
  const onArgument = guard.name === 'matches' && guard.args[0] && refusalsOfPattern(outer, guard.args[0], subject);
  return (
    guardFormula(outer, guard, subject, readInner) ?? {
      ...opaqueTest(key, [subject]),
      needsValue: NEEDS_VALUE.test(guard.name),
      ...(onArgument && { onArgument }),
    }
  );
}

const NEEDS_VALUE = /^(?:between|lengthBetween|charactersBetween|matches|instanceOf|each|eachValue|valid)$/;

/** A guard or predicate that is given only the value at `subject`. */
function readCheckOf(context: Context, check: TS.Expression, subject: Path, depth: number): Formula {
  const predicate = predicateAt(context, check, (position) => (position === 0 ? subject : undefined));
  return readPredicate(context, predicate, depth + 1);
}

function readCondition(context: Context, expression: TS.Expression, depth: number): Formula {
  const { ts } = context;
  const node = unwrapped(ts, expression);
  const understood = depth < MAX_DEPTH && understand(context, node, depth + 1);
  if (understood) return understood;
  const { key, reads } = identify(context, node);
  return { ...opaqueTest(key, reads), node };
}

function understand(context: Context, node: TS.Expression, depth: number): Formula | undefined {
  const { ts } = context;
  const read = (part: TS.Expression): Formula => readCondition(context, part, depth);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return all();
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return not(read(node.operand));
  if (ts.isCallExpression(node)) return readCall(context, node, depth);
  if (!ts.isBinaryExpression(node)) {
    const path = pathAt(context, node);
    return path && { ...valueTest(path, Boolean, []), node };
  }
  const operator = node.operatorToken.getText();
  if (operator === '&&' || operator === '||') return (operator === '&&' ? all : any)(read(node.left), read(node.right));
  const asked = operator.replace(/^!/, '=');
  const test =
    asked === '=='
      ? readLooseEquality(context, node)
      : asked in MIRRORED && readComparison(context, node, asked as Comparison);
  return test ? (asked === operator ? test : not(test)) : undefined;
}

function readCall(context: Context, node: TS.CallExpression, depth: number): Formula | undefined {
  const path = node.arguments.length === 1 && pathAt(context, node.arguments[0]!);
  if (!path) return undefined;
  const builtIn = NUMBER_TESTS.get(dottedName(context.ts, node.expression));
  if (builtIn) return { ...valueTest(path, ...builtIn), node };
  return guardAt(context, node.expression) && readCheckOf(context, node.expression, path, depth);
}

function readLooseEquality(context: Context, node: TS.BinaryExpression): Formula | undefined {
  const isNullish = (side: TS.Expression): boolean => (primitiveAt(context, side) ?? null) === null;
  const other = isNullish(node.right) ? node.left : isNullish(node.left) ? node.right : undefined;
  const path = other && pathAt(context, other);
  return path && not({ ...presenceTest(path), node });
}

function readComparison(context: Context, node: TS.BinaryExpression, comparison: Comparison): Test {
  const { left, right } = node;
  const withConstant =
    readWithConstant(context, left, comparison, right) ?? readWithConstant(context, right, MIRRORED[comparison], left);
  if (withConstant) return { ...withConstant, node };
  const [first, second] = [identify(context, left), identify(context, right)];
  const onArgument =
    readRemainder(context, left, comparison, right) ??
    (comparison === '===' ? undefined : readCeiling(context, node, comparison));
  const test = orderTest(first.key, comparison, second.key, [...first.reads, ...second.reads]);
  return { ...test, node, ...(onArgument && { onArgument }) };
}

function readWithConstant(
  context: Context,
  side: TS.Expression,
  comparison: Comparison,
  other: TS.Expression,
): Test | undefined {
  const { ts } = context;
  const constant = primitiveAt(context, other);
  const isNumeric = typeof constant === 'number' || typeof constant === 'bigint';
  if (constant === UNREADABLE || (comparison !== '===' && !isNumeric)) return undefined;
  const operand = unwrapped(ts, side);
  const path = pathAt(context, ts.isTypeOfExpression(operand) ? operand.expression : operand);
  if (!path || !ts.isTypeOfExpression(operand)) return path && comparisonTest(path, comparison, constant);
  const landmarks = EXAMPLES_OF_TYPES.has(constant) ? [EXAMPLES_OF_TYPES.get(constant)] : [];
  return { ...valueTest(path, (value) => typeof value === constant, landmarks), isAboutPresence: true };
}

/** `n % 2 === 0` can be worked out for any one number. */
function readRemainder(
  context: Context,
  side: TS.Expression,
  comparison: Comparison,
  other: TS.Expression,
): Test | undefined {
  const node = unwrapped(context.ts, side);
  if (!context.ts.isBinaryExpression(node) || node.operatorToken.getText() !== '%') return undefined;
  const [path, divisor, remainder] = [
    pathAt(context, node.left),
    primitiveAt(context, node.right),
    primitiveAt(context, other),
  ];
  if (!path || typeof divisor !== 'number' || typeof remainder !== 'number') return undefined;
  const holds = (value: unknown): boolean | undefined =>
    typeof value === 'number' ? compare(value % divisor, comparison, remainder) : undefined;
  return valueTest(path, holds, around(divisor));
}

/** `n <= self.limit` refuses a huge argument, whatever the limit is. */
function readCeiling(context: Context, node: TS.BinaryExpression, comparison: Comparison): Test | undefined {
  const [lower, upper] = comparison.startsWith('<') ? [node.left, node.right] : [node.right, node.left];
  const path = pathAt(context, lower);
  const isLimitApart = identify(context, upper).reads.every((it) => it.length > 0 && it.join() !== path?.join());
  if (path?.[0] !== 'args' || !isLimitApart) return undefined;
  return valueTest(path, (value) => (value === HUGE ? false : undefined), [HUGE]);
}

function pathAt({ ts, scope }: Context, node: TS.Expression): Path | undefined {
  const reference = referenceAt(ts, scope, node);
  return reference?.isExact ? reference.path : undefined;
}
