import type TS from 'typescript';
import { hasModifier, positional } from '../../source/syntax/declarations';
import { ANYTHING } from '../program/shapes';
import { FULL_REACH } from '../state/limits';
import type { Arguments, Frame } from '../state/records';
import type { Run } from '../state/run';
import { type ObjectCase, UNDEFINED, unknownOf, type Value } from '../state/values';
import { argumentList } from './built-ins/lists';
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
export function canFollow(
  run: Run,
  fn: TS.Node,
  isInPredicate = run.frame.isSuspended,
): fn is TS.FunctionLikeDeclaration {
  const { ts } = run;
  if (!(fn as TS.FunctionLikeDeclaration).body || isGenerator(fn) || (isAsync(run, fn) && !run.isSearch)) return false;
  if (run.world.reader.sources.fileOf(fn).isCompiled) return false;
  const { depth } = isInPredicate ? FULL_REACH : run.setup.reach;
  if (run.isRunning(fn) || run.frames.length > depth) return false;
  // The code being checked may use the variables of a function around it, from another call of that.
  return !ts.findAncestor(run.setup.root.parent, (it) => it === fn);
}

export function bindParameters(
  run: Run,
  parameters: readonly TS.ParameterDeclaration[],
  { values, rest }: Arguments,
): void {
  positional(parameters).forEach((parameter, position) => {
    if (!parameter.dotDotDotToken) {
      return bind(run, parameter, values[position] ?? (rest ? unknownOf(ANYTHING, gapAt(parameter)) : UNDEFINED));
    }
    const isWhole = !rest || position <= values.length;
    const others = isWhole ? values.slice(position) : [unknownOf(ANYTHING, gapAt(parameter))];
    bind(run, parameter, argumentList(run, { values: others, ...(rest && { rest }) }, parameter));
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
  frame: Omit<Frame, 'caller' | 'node'>,
): Value {
  return run.within({ ...frame, node: fn }, () => {
    const body = fn.body!;
    bindParameters(run, fn.parameters, args);
    // A generator's body starts when it is first resumed.
    if (isGenerator(fn)) run.letOthersRun({ node: fn.name ?? fn, what: 'a generator' });
    return run.ts.isBlock(body) ? runToReturn(run, () => run.execute(body)) : run.evaluate(body);
  });
}

/** Runs a function that is not a member. Its obligations are left to its own run, except in a search. */
export function followPlain(run: Run, fn: TS.FunctionLikeDeclaration, args: Arguments, self?: Value): Value {
  return follow(run, fn, args, { self, isMuted: !run.isSearch, isSuspended: run.frame.isSuspended });
}

/** Runs an arrow function that was passed along. Undefined unless the variables that it sees are still the current ones. */
export function followClosure(run: Run, { term }: ObjectCase, args: Arguments): Value | undefined {
  const { ts } = run;
  const { node, frame } = run.closures.get(term) ?? {};
  if (!node || !ts.isArrowFunction(node) || !run.frames.includes(frame!) || !canFollow(run, node)) return undefined;
  const isInLoop = !!ts.findAncestor(node, (it) => ts.isIterationStatement(it, false));
  return isInLoop && !run.isSearch ? undefined : followPlain(run, node, args, frame!.self);
}
