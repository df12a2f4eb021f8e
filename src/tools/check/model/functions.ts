import type TS from 'typescript';
import { hasModifier, positional } from '../../source/syntax/declarations';
import { ARRAY } from '../program/shapes';
import { FULL_REACH } from '../state/limits';
import type { Arguments, Frame } from '../state/records';
import type { Run } from '../state/run';
import { literal, type ObjectCase, termOf, UNDEFINED, type Value } from '../state/values';
import { argumentList, itemAt, newCollection } from './built-ins/lists';
import { gapAt } from './gaps';
import { bind } from './variables';

/** Whether a function is async, or otherwise returns a promise. */
export function isAsync(run: Run, fn: TS.Node): boolean {
  const { ts } = run;
  if (hasModifier(ts, fn, ts.ModifierFlags.Async)) return true;
  // A predicate that returns a promise is an error, and asking for the type of each would be slow.
  const isPredicate = ts.isArrowFunction(fn) && !!ts.findAncestor(fn, ts.isDecorator);
  return ts.isFunctionLike(fn) && !ts.isAccessor(fn) && !isPredicate && !!run.world.types.promisedBy(fn);
}

export const isGenerator = (fn: TS.Node): boolean => !!(fn as TS.FunctionLikeDeclaration).asteriskToken;

/** Whether a call of a function can be followed into its body: it ends before it returns, and is not running already. */
export function canFollow(run: Run, fn: TS.Node, atAnyReach = run.frame.isSuspended): fn is TS.FunctionLikeDeclaration {
  const { ts } = run;
  if (
    !(fn as TS.FunctionLikeDeclaration).body ||
    isGenerator(fn) ||
    (isAsync(run, fn) && !run.approximation.awaitsAtOnce)
  )
    return false;
  if (run.world.reader.sources.fileOf(fn).isCompiled) return false;
  const { depth } = atAnyReach ? FULL_REACH : run.setup.reach;
  if (run.isRunning(fn) || run.frames.length > depth) return false;
  // Each pass of a loop has its own variables, and one that is made in the head keeps the first.
  if (
    ts.findAncestor(fn, (it) => !!it.parent && ts.isForStatement(it.parent) && it === it.parent.initializer) &&
    !ts.isCallExpression(fn.parent)
  )
    return false;
  // The code being checked may use the variables of a function around it, from another call of that.
  return !ts.findAncestor(run.setup.root.parent, (it) => it === fn);
}

export function bindParameters(
  run: Run,
  parameters: readonly TS.ParameterDeclaration[],
  { values, rest }: Arguments,
): void {
  positional(parameters).forEach((parameter, position) => {
    const skipped = Math.max(0, position - values.length);
    if (!parameter.dotDotDotToken)
      return bind(
        run,
        parameter,
        values[position] ?? (rest ? itemAt(run, rest, literal(skipped), parameter) : UNDEFINED),
      );
    if (!rest || skipped === 0)
      return bind(run, parameter, argumentList(run, { values: values.slice(position), ...(rest && { rest }) }));
    run.heap.identities.expose([rest]);
    bind(run, parameter, [newCollection(run, ARRAY, gapAt(parameter))]);
  });
}

/** Runs statements to their end or a `return`. */
export function runToReturn(run: Run, work: () => void): Value {
  const mark = run.exits.length;
  work();
  return run.join([...run.takeExits(mark, ({ kind }) => kind === 'return'), { path: run.path, value: UNDEFINED }]);
}

/** Runs a function's body. */
export function follow(
  run: Run,
  fn: TS.FunctionLikeDeclaration,
  args: Arguments,
  frame: Partial<Omit<Frame, 'caller' | 'node'>>,
): Value {
  return run.within({ ...frame, node: fn }, () => {
    const body = fn.body!;
    bindParameters(run, fn.parameters, args);
    // A generator's body starts when it is first resumed.
    if (isGenerator(fn)) run.letOthersRun({ node: fn.name ?? fn, what: 'a generator' });
    return run.ts.isBlock(body) ? runToReturn(run, () => run.execute(body)) : run.evaluate(body);
  });
}

/** Runs a function that is not a member, and is called by its name. */
export function followPlain(run: Run, fn: TS.FunctionLikeDeclaration, args: Arguments): Value {
  return follow(run, fn, args, { self: undefined, isMuted: !run.approximation.judgesCallees });
}

/** Runs an arrow function that was made in a frame. */
export function followArrow(run: Run, fn: TS.ArrowFunction, args: Arguments, outer: Frame): Value {
  const { self } = outer;
  const isOfSubject = !!run.subject && termOf(self, 'object') === run.subject.object.term;
  // Its own run takes for granted what is known of the subject.
  if (isOfSubject && !run.frame.isSuspended && run.world.sites.in(fn).length > 0) run.setup.knowledge?.release(run);
  return follow(run, fn, args, { self, outer, isMuted: !run.approximation.judgesCallees });
}

/** Runs an arrow function that was passed along. Undefined unless the variables that it sees are still the current ones. */
export function followClosure(run: Run, { term }: ObjectCase, args: Arguments): Value | undefined {
  const { ts } = run;
  const { node, frame } = run.closures.get(term) ?? {};
  if (!node || !ts.isArrowFunction(node) || !run.frames.includes(frame!) || !canFollow(run, node)) return undefined;
  return ts.findAncestor(node, (it) => ts.isIterationStatement(it, false))
    ? undefined
    : followArrow(run, node, args, frame!);
}
