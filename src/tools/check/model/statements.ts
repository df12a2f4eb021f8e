import type TS from 'typescript';
import { hasModifier, isTypeDeclaration } from '../../source/syntax/declarations';
import { and, not, or } from '../logic/formulas';
import { FALSE, type Term } from '../logic/terms';
import { containerOf } from '../program/scopes';
import { NotModelled } from '../state/limits';
import type { Run } from '../state/run';
import { isTruthy, UNDEFINED, type Value } from '../state/values';
import { isGenerator } from './functions';
import { gapAt } from './gaps';
import { declare, executeLoop } from './loops';
import { passOver } from './unmodelled';
import { bind } from './variables';

export function execute(run: Run, node: TS.Statement): void {
  const { ts } = run;
  const valueOf = (expression: TS.Expression | undefined): Value => (expression ? run.evaluate(expression) : UNDEFINED);
  if (ts.isBlock(node) || ts.isModuleBlock(node)) executeAll(run, node.statements);
  else if (ts.isExpressionStatement(node)) run.evaluate(node.expression);
  else if (ts.isReturnStatement(node)) executeReturn(run, node, valueOf(node.expression));
  else if (ts.isThrowStatement(node)) run.leave('throw', valueOf(node.expression));
  else if (ts.isBreakStatement(node)) run.leave('break', UNDEFINED, node.label?.text);
  else if (ts.isContinueStatement(node)) run.leave('continue', UNDEFINED, node.label?.text);
  else if (ts.isIfStatement(node)) executeIf(run, node);
  else if (ts.isSwitchStatement(node)) executeSwitch(run, node);
  else if (ts.isTryStatement(node)) executeTry(run, node);
  else if (ts.isIterationStatement(node, false)) executeLoop(run, node);
  else if (ts.isLabeledStatement(node)) untilBreak(run, node.label.text, () => run.execute(node.statement));
  else if (hasModifier(ts, node, ts.ModifierFlags.Ambient)) return;
  else if (ts.isVariableStatement(node)) declare(run, node.declarationList);
  else if (ts.isExportAssignment(node)) run.heap.identities.expose(run.evaluate(node.expression));
  else if (ts.isModuleDeclaration(node)) executeAll(run, node.body ? [node.body as TS.Statement] : []);
  else if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node) || ts.isImportEqualsDeclaration(node))
    passOver(run, node);
  else if (!doesNothing(run, node)) throw new NotModelled(gapAt(node));
}

function executeReturn(run: Run, node: TS.ReturnStatement, value: Value): void {
  const fn = containerOf(run.ts, node);
  // An async generator awaits what it returns, before any `finally`.
  if (node.expression && isGenerator(fn) && hasModifier(run.ts, fn, run.ts.ModifierFlags.Async))
    run.runUnknownCode({ node, what: 'what happens during an `await`' }, [value]);
  run.leave('return', value);
}

function doesNothing({ ts }: Run, node: TS.Statement): boolean {
  const isImportOrExport = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
  const isEmpty = ts.isEmptyStatement(node) || ts.isDebuggerStatement(node);
  return isEmpty || isImportOrExport || isTypeDeclaration(ts, node) || ts.isFunctionDeclaration(node);
}

export function executeAll(run: Run, statements: readonly TS.Statement[]): void {
  for (const statement of statements) run.execute(statement);
}

function executeIf(run: Run, { expression, thenStatement, elseStatement }: TS.IfStatement): void {
  run.branch(
    isTruthy(run.evaluate(expression)),
    () => run.execute(thenStatement),
    () => elseStatement && run.execute(elseStatement),
  );
}

function untilBreak(run: Run, wanted: string | undefined, work: () => void): void {
  const mark = run.exits.length;
  work();
  run.join([
    ...run.takeExits(mark, ({ kind, label }) => kind === 'break' && label === wanted),
    { path: run.path, value: UNDEFINED },
  ]);
}

function executeSwitch(run: Run, node: TS.SwitchStatement): void {
  const { clauses } = node.caseBlock;
  const subject = run.evaluate(node.expression);
  const entries = new Map<TS.Node, Term>();
  for (const clause of clauses.filter(run.ts.isCaseClause)) {
    const matches = run.heap.identities.areEqual(subject, run.evaluate(clause.expression));
    entries.set(clause, and(run.path, matches));
    run.assume(not(matches));
  }
  const unmatched = run.path;
  untilBreak(run, undefined, () => {
    run.path = FALSE;
    for (const clause of clauses) {
      run.path = or(run.path, entries.get(clause) ?? unmatched);
      executeAll(run, clause.statements);
    }
    if (!clauses.some(run.ts.isDefaultClause)) run.path = or(run.path, unmatched);
  });
}

function executeTry(run: Run, { tryBlock, catchClause, finallyBlock }: TS.TryStatement): void {
  const mark = run.exits.length;
  run.execute(tryBlock);
  if (catchClause) {
    const completed = run.path;
    const error = run.join(run.takeExits(mark, ({ kind }) => kind === 'throw' || kind === 'violation'));
    if (catchClause.variableDeclaration) bind(run, catchClause.variableDeclaration, error);
    run.execute(catchClause.block);
    run.path = or(completed, run.path);
  }
  if (!finallyBlock) return;
  const completed = run.path;
  const pending = run.takeExits(mark, () => true);
  run.path = or(completed, ...pending.map(({ path }) => path));
  const entered = run.path;
  run.execute(finallyBlock);
  const survives = run.path === entered ? [] : [run.path];
  run.exits.push(...pending.map((exit) => ({ ...exit, path: and(exit.path, ...survives) })));
  run.path = and(completed, ...survives);
}
