// A loop is unrolled while it is known to go on, and the rest of it is summarised.
import type TS from 'typescript';
import { less, not } from '../logic/formulas';
import { constant, FALSE, type Term, TRUE } from '../logic/terms';
import { orUndefined, STRING_SHAPE } from '../program/shapes';
import { NotModelled } from '../state/limits';
import type { Run } from '../state/run';
import { isTruthy, primitive, UNDEFINED, unknownOf } from '../state/values';
import { listOfContents } from './built-ins/keyed';
import { itemAt, sizeOf } from './built-ins/lists';
import { gapAt } from './gaps';
import { allowForTraps, isPlainCollection, iterate } from './implicit';
import { summarise } from './summaries';
import { bind } from './variables';

const MAX_UNROLLED = 32;

interface Loop {
  readonly node: TS.IterationStatement;
  /** Whether there is another pass, after `passes` of them. */
  goesOn(passes: Term): Term;
  begin?(passes: Term): void;
  next?(): void;
  /** What happens when the body leaves the loop. */
  close?(): void;
}

export function executeLoop(run: Run, node: TS.IterationStatement): void {
  const { ts } = run;
  const mark = run.exits.length;
  const { passesInDoubt, summarises } = run.approximation.loops;
  const loop = loopOf(run, node);
  if (ts.isDoStatement(node)) pass(run, loop, constant(0));
  let isOver = false;
  for (let passes = 0, doubtful = 0; run.path !== FALSE && passes < MAX_UNROLLED && !isOver; passes++) {
    const goesOn = run.here(loop.goesOn(constant(passes)));
    const isEndless =
      goesOn === TRUE &&
      run.exits.length > mark &&
      !ts.isForOfStatement(node) &&
      !(node as TS.ForStatement).incrementor;
    if (goesOn !== FALSE && (goesOn !== TRUE || isEndless)) isOver = ++doubtful > passesInDoubt;
    run.branch(not(goesOn), () => run.leave('break'));
    pass(run, loop, constant(passes));
  }
  if (!summarises) run.path = FALSE;
  summarise(run, { node, what: 'a loop' }, (passes) => {
    run.branch(not(loop.goesOn(passes)), () => run.leave('break'));
    pass(run, loop, passes);
  });
  const ends = run.takeExits(mark, ({ kind, label }) => kind === 'break' && !label);
  run.join([...ends, { path: run.path, value: UNDEFINED }]);
}

function pass(run: Run, loop: Loop, passes: Term): void {
  if (run.path === FALSE) return;
  const labels: (string | undefined)[] = [undefined];
  for (let around = loop.node.parent; run.ts.isLabeledStatement(around); around = around.parent)
    labels.push(around.label.text);
  const mark = run.exits.length;
  loop.begin?.(passes);
  run.execute(loop.node.statement);
  run.join([
    ...run.takeExits(mark, ({ kind, label }) => kind === 'continue' && labels.includes(label)),
    { path: run.path, value: UNDEFINED },
  ]);
  if (loop.close) closeOnExits(run, mark, loop.close);
  loop.next?.();
}

/** An iterator is told when a loop is left, and a generator then runs its `finally`. */
function closeOnExits(run: Run, mark: number, close: () => void): void {
  const { path } = run;
  for (const exit of run.takeExits(mark, () => true)) {
    run.path = exit.path;
    close();
    run.leave(exit.kind, exit.value, exit.label);
  }
  run.path = path;
}

function loopOf(run: Run, node: TS.IterationStatement): Loop {
  const { ts } = run;
  const test = (condition: TS.Expression | undefined) => (): Term =>
    condition ? isTruthy(run.evaluate(condition)) : TRUE;
  if (ts.isWhileStatement(node) || ts.isDoStatement(node)) return { node, goesOn: test(node.expression) };
  if (ts.isForStatement(node)) {
    const { initializer, incrementor } = node;
    if (initializer && ts.isVariableDeclarationList(initializer)) declare(run, initializer);
    else if (initializer) run.evaluate(initializer);
    return { node, goesOn: test(node.condition), next: () => void (incrementor && run.evaluate(incrementor)) };
  }
  const { initializer, expression } = node as TS.ForOfStatement | TS.ForInStatement;
  const declaration = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]! : undefined;
  if (!declaration || !(initializer.flags & ts.NodeFlags.BlockScoped)) throw new NotModelled(gapAt(initializer));
  const source = run.evaluate(expression);
  const [first, other] = source;
  const isPlain = ts.isForOfStatement(node) && !node.awaitModifier;
  const collection = isPlain && first && !other && isPlainCollection(run, first) ? first : undefined;
  const isListed = collection?.shape.form !== 'array' && run.approximation.seesAllInsertions;
  const list = collection && isListed ? listOfContents(run, collection) : collection;
  if (list?.shape.form === 'array') {
    const begin = (passes: Term): void => bind(run, declaration, itemAt(run, list, primitive(passes), expression));
    return { node, goesOn: (passes) => less(passes, sizeOf(run, list)), begin };
  }
  run.heap.identities.expose(source);
  const gap = { node: expression, what: 'a loop' };
  const step = (): void => {
    if (isPlain) iterate(run, source, expression);
    else if (ts.isForOfStatement(node)) run.runUnknownCode(gap);
    else allowForTraps(run, source, expression);
  };
  const begin = (): void => {
    // It may be made from an array with holes.
    const declared = source.some(({ kind }) => kind === 'object') ? run.world.types.of(declaration.name) : STRING_SHAPE;
    const shape = ts.isForInStatement(node) ? STRING_SHAPE : orUndefined(declared);
    bind(run, declaration, unknownOf(shape, gap));
  };
  return { node, goesOn: () => (step(), run.maybe(gap)), begin, close: step };
}

/** `let` and `const`. */
export function declare(run: Run, list: TS.VariableDeclarationList): void {
  const { NodeFlags } = run.ts;
  const kind = list.flags & NodeFlags.BlockScoped;
  if (kind !== NodeFlags.Let && kind !== NodeFlags.Const)
    throw new NotModelled({ node: list, what: '`var` or `using`' });
  for (const declaration of list.declarations)
    bind(run, declaration, declaration.initializer ? run.evaluate(declaration.initializer) : UNDEFINED);
}
