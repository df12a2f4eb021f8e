import type TS from 'typescript';
import { type ConditionNote, WITNESS } from '../../../clauses/notes';
import { isInstalled } from '../../source/files/paths';
import { bodyOf, resultsOf, soleResult } from '../../source/syntax/declarations';
import { unwrapped } from '../../source/syntax/expressions';
import { valueOf } from '../../source/tracing/values';
import { code } from '../edits/code';
import { Plan } from '../edits/plan';
import { Condition } from './condition';
import { Describing } from './describing';
import type { Predicate } from './inputs';
import { Recording } from './recording';
import { ownName, writtenText } from './written';

/** The function that an expression stands for, or that it makes, as `atLeast(3)` may. */
export function predicateBehind({ ts, view }: Describing, expression: TS.Node): Predicate | undefined {
  const nodeOf = (it: TS.Node | undefined): TS.Node | undefined => {
    const value = it && valueOf(view, it);
    return value?.kind === 'node' && !isInstalled(value.node.getSourceFile().fileName) ? value.node : undefined;
  };
  let node = nodeOf(expression);
  const maker = node && ts.isCallExpression(node) ? bodyOf(ts, nodeOf(node.expression)) : undefined;
  if (maker) node = nodeOf(soleResult(ts, maker));
  const isFunction =
    node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node));
  return isFunction && bodyOf(ts, node) ? (node as Predicate) : undefined;
}

/** The note for a predicate that is left as it is. Its values are those that can be read from its inputs. */
export function noteOnly(describing: Describing, expression: TS.Expression, withParts: boolean): ConditionNote | null {
  const { ts, view } = describing;
  const predicate = predicateBehind(describing, expression);
  if (predicate) return withParts ? read(describing, predicate, undefined) : { text: textOf(describing, predicate) };
  const node = unwrapped(ts, expression);
  const value = valueOf(view, node);
  const made = value.kind === 'node' && ts.isCallExpression(value.node) ? valueOf(view, value.node.expression) : value;
  // A guard speaks for itself, and a parameter's name says nothing of what was passed.
  const isEvident = made.kind === 'api' || (value.kind === 'unknown' && value.why === 'parameter');
  return isEvident ? null : { expression: writtenText(ts, node) };
}

/** The note for a predicate that only clauses can call. It is made to hand over its values when it says no. */
export function recordParts(describing: Describing, predicate: Predicate): ConditionNote {
  const { ts, plan } = describing;
  const recording = new Recording(describing.newPrefix());
  const note = read(describing, predicate, recording);
  if (!note.slots) return note;

  const { answer, variables, evidence } = recording;
  const body = predicate.body!;
  // Not from a function around the predicate: that would run at once, and make its line count as covered.
  const witness = `globalThis.Reflect[globalThis.Symbol.for('${WITNESS.description}')]`;
  const handingOver = `${answer} ||= ${witness}?.(${evidence.join(', ')})`;
  if (ts.isBlock(body)) {
    plan.insert(body, [`var ${variables};`]);
    for (const result of resultsOf(ts, body)) plan.replace(result, code`(${answer} = (${result}), ${handingOver})`);
  } else {
    plan.replace(body, code`{ var ${variables}; return ${answer} = ${body}, ${handingOver}; }`);
  }
  return { ...note, findsWitness: true };
}

/** The most that a predicate's note can hold. Nothing is planned. */
export function fullestNote({ view, options }: Describing, predicate: Predicate): ConditionNote {
  return recordParts(new Describing(view, new Plan(view.source), options), predicate);
}

function read(describing: Describing, predicate: Predicate, recording: Recording | undefined): ConditionNote {
  const { ts } = describing;
  const condition = new Condition(describing, predicate);
  const body = predicate.body!;
  const sole = soleResult(ts, body);
  // Among statements, a variable may carry a secret anywhere, so all parts are of one group.
  const at = { recording, isAlwaysEvaluated: !!sole, failsOn: false, group: sole ? undefined : 0, depth: 0 };
  const results = resultsOf(ts, body);
  for (const result of results) condition.read(result, at);
  if (!sole) condition.readLoosely(body, at, new Set(results));
  return condition.noteFor(textOf(describing, predicate), recording);
}

/** The expression that a predicate returns, or else its name. */
function textOf({ ts }: Describing, predicate: Predicate): string {
  const body = predicate.body!;
  const sole = soleResult(ts, body);
  return sole ? writtenText(ts, sole) : (ownName(ts, predicate) ?? writtenText(ts, body));
}
