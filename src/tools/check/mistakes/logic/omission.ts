// What a condition comes to when an argument is left out.
import type TS from 'typescript';
import type { Compiler } from '../../../source/syntax/compiler';
import { isAccess, unwrapped } from '../../../source/syntax/expressions';
import { childrenOf, contains } from '../../../source/syntax/walk';
import { isSamePath, type Path, referenceAt, type Scope, startsWith } from '../reading/paths';
import { type Formula, isTest, type Test } from './formula';

type Outcome = boolean | 'throws';

/** An argument that is left out, as one predicate sees it. */
export interface Omission {
  readonly ts: Compiler;
  readonly path: Path;
  /** The scope of the function that holds a node. */
  readonly scope: Scope;
  /** Whether the body has run, and so has given the default, not `undefined`, to the result and the object. */
  readonly isAfterBody: boolean;
}

/** Whether a condition is sure to be false, or to throw, when the argument is `undefined`. */
export function failsWithout(formula: Formula, omission: Omission): boolean {
  return !outcomesOf(formula, omission).includes(true);
}

function outcomesOf(formula: Formula, omission: Omission): Outcome[] {
  if (isTest(formula)) {
    const outcome = outcomeOf(formula, omission);
    return outcome === undefined ? [true, false] : [outcome];
  }
  if (formula.kind === 'not') return outcomesOf(formula.part, omission).map((it) => (it === 'throws' ? it : !it));
  const goesOn = formula.kind === 'all';
  let outcomes: Outcome[] = [goesOn];
  for (const part of formula.parts) {
    if (!outcomes.includes(goesOn)) break;
    outcomes = [...new Set([...outcomes.filter((it) => it !== goesOn), ...outcomesOf(part, omission)])];
  }
  return outcomes;
}

function outcomeOf(test: Test, omission: Omission): Outcome | undefined {
  const { ts, path, isAfterBody } = omission;
  const { node } = test;
  if (test.kind === 'value' && test.subject === path.join('.')) return test.holds(undefined);
  if (test.needsValue) return startsWith(test.reads[0]!, path) ? false : undefined;
  if (!node) return undefined;
  if (readsPropertyOf(node, omission)) return 'throws';
  if (test.kind !== 'order' || !ts.isBinaryExpression(node)) return undefined;
  const sides = [node.left, node.right];
  if (sides.some((side) => isNaNWithout(side, omission))) return false;
  if (sides.filter((side) => isArgument(side, omission)).length !== 1) return undefined;
  const isEquality = node.operatorToken.getText().endsWith('==');
  const isAboutOutcome = isAfterBody && test.reads.some(([root]) => root === 'result' || root === 'self');
  return !isEquality || isAboutOutcome ? false : undefined;
}

function isArgument(node: TS.Expression, { ts, scope, path }: Omission): boolean {
  const reference = referenceAt(ts, scope, node);
  return !!reference?.isExact && isSamePath(reference.path, path);
}

/** Whether an expression is arithmetic on the argument. */
function isNaNWithout(expression: TS.Expression, omission: Omission): boolean {
  const { ts } = omission;
  const isArithmetic = (node: TS.Node): boolean =>
    ts.isBinaryExpression(node) && /^[-+*/%]$/.test(node.operatorToken.getText());
  const operands = (node: TS.Node): TS.Node[] =>
    isArithmetic(node)
      ? [(node as TS.BinaryExpression).left, (node as TS.BinaryExpression).right].map((it) => unwrapped(ts, it))
      : [];
  const root = unwrapped(ts, expression);
  return isArithmetic(root) && contains(root, (it) => isArgument(it as TS.Expression, omission), operands);
}

/** Whether an expression always reads a property of the argument, without `?.`. */
function readsPropertyOf(root: TS.Expression, omission: Omission): boolean {
  const { ts } = omission;
  const alwaysEvaluated = (node: TS.Node): TS.Node[] => {
    if (ts.isFunctionLike(node)) return [];
    if (ts.isConditionalExpression(node)) return [node.condition];
    if (ts.isOptionalChain(node)) return [node.expression];
    const shortCircuits = ts.isBinaryExpression(node) && /^(?:&&|\|\||\?\?)$/.test(node.operatorToken.getText());
    return shortCircuits ? [node.left] : childrenOf(node);
  };
  return contains(
    root,
    (it) => isAccess(ts, it) && !it.questionDotToken && isArgument(it.expression, omission),
    alwaysEvaluated,
  );
}
