import type TS from 'typescript';
import { capturesOld } from '../../../clauses/clause';
import type { ConditionNote } from '../../../clauses/notes';
import { referencesTo } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import { hasModifier } from '../../source/syntax/declarations';
import { unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { isWithin } from '../../source/syntax/walk';
import { COMBINATORS, type Form } from '../../source/tracing/library';
import { originOf } from '../../source/tracing/values';
import { type Describing, noteText } from './describing';
import type { Predicate } from './inputs';
import { kindOf } from './kinds';
import { noteOnly, predicateBehind, recordParts } from './predicates';
import { ownName, parameterNames } from './written';

/** A call that makes a clause, such as `requires(…)`. */
export interface ClauseCall {
  readonly call: TS.CallExpression;
  readonly form: Form;
}

/** Gives each clause its location and its conditions. */
export function describeClauses(describing: Describing, clauses: readonly ClauseCall[]): void {
  const { ts } = describing;
  const checks = new Set<TS.Node>(clauses.flatMap((clause) => checksOf(describing, clause)));
  const recorded = new Map<Predicate, ConditionNote>();
  const noteFor = (expression: TS.Expression): ConditionNote | null => {
    if (ts.isOmittedExpression(expression) || expression.getText() === 'undefined') return null;
    const predicate = predicateBehind(describing, expression);
    if (!predicate || !isOnlyAmong(describing, predicate, checks)) return noteOnly(describing, expression, true);
    return cached(recorded, predicate, () => recordParts(describing, predicate));
  };
  for (const clause of clauses) {
    const { call, form } = clause;
    // The value of a capture is no answer, so it has nothing to hand over.
    const capture = capturesOld(form) ? [noteOnly(describing, call.arguments[0]!, true)] : [];
    const listed = form === 'requires.args' ? argumentChecksOf(describing, call) : checksOf(describing, clause);
    const conditions = listed.length > 0 ? [...capture, ...listed.map(noteFor)] : [];
    const location = describing.locationOf(call);
    describing.addArguments(
      call,
      noteText({ location, conditions: conditions.some(Boolean) ? conditions : undefined }),
    );
  }
}

/** The predicates that are written among a clause's arguments, and so are given to nothing else there. */
function checksOf(describing: Describing, { call, form }: ClauseCall): TS.Expression[] {
  const { ts } = describing;
  const position = capturesOld(form) ? 1 : 0;
  const [check] = untilSpread(describing, call.arguments).slice(position);
  if (!check || form !== 'requires.args') return check ? [check] : [];
  return ts.isArrayLiteralExpression(unwrapped(ts, check)) ? argumentChecksOf(describing, call) : [];
}

/** The predicates of `requires.args`, wherever their array is written. */
function argumentChecksOf(describing: Describing, call: TS.CallExpression): TS.Expression[] {
  const list = originOf(describing.view, call.arguments[0]!);
  return list && describing.ts.isArrayLiteralExpression(list) ? untilSpread(describing, list.elements) : [];
}

/** After a spread, no position is known. */
function untilSpread({ ts }: Describing, list: readonly TS.Expression[]): TS.Expression[] {
  const spread = list.findIndex(ts.isSpreadElement);
  return list.slice(0, spread < 0 ? undefined : spread);
}

/** Whether a function is written at one of some places, or is a constant of the file that is used only at those. */
function isOnlyAmong({ ts, plan }: Describing, predicate: Predicate, places: ReadonlySet<TS.Node>): boolean {
  if (ts.isFunctionDeclaration(predicate) || predicate.asteriskToken || predicate.modifiers) return false;
  // It could call itself by its own name.
  if (predicate.name && referencesTo(ts, predicate).length > 0) return false;
  const outer = wrapperOf(ts, predicate);
  if (places.has(outer)) return true;
  const { parent } = outer;
  if (!ts.isVariableDeclaration(parent) || hasModifier(ts, parent, ts.ModifierFlags.Export)) return false;
  // The top of a script is in the sight of other scripts.
  if (parent.getSourceFile() !== plan.source || !ts.isExternalModule(plan.source)) return false;
  return referencesTo(ts, parent).every((use) => places.has(wrapperOf(ts, use)) || isWithin(use, plan.dropped));
}

/** Tells a guard what its sentence should call the functions that it is given. */
export function describeGuard(describing: Describing, call: TS.CallExpression, name: string): void {
  const { ts, view } = describing;
  const args = untilSpread(describing, call.arguments);
  if (name === 'instanceOf' && call.arguments.length === 1) {
    const type = args[0] && originOf(view, args[0]);
    const className = type && ts.isClassLike(type) ? ownName(ts, type) : undefined;
    if (className) describing.addArguments(call, noteText({ name: className }));
  } else if (COMBINATORS.includes(name)) {
    const conditions = args.map((argument) => noteOnly(describing, argument, false));
    if (conditions.some(Boolean)) describing.addArguments(call, noteText({ conditions }));
  }
}

/** Gives `withContract` the names of its function and of that function's parameters. */
export function describeWithContract(describing: Describing, call: TS.CallExpression): void {
  const { ts, view } = describing;
  const [first] = untilSpread(describing, call.arguments);
  const fn = first && originOf(view, first);
  if (!fn || !ts.isFunctionLike(fn)) return;
  const note = { name: ownName(ts, fn), parameters: parameterNames(ts, fn.parameters), kind: kindOf(ts, fn) };
  describing.addArguments(call, noteText(note));
}
