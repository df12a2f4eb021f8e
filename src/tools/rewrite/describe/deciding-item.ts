// `every` and `some` stop at the item that decides them. Their callback passes on its values at that turn alone.
// Anything may have a method of those names, and the source does not tell what the receiver is.
import type TS from 'typescript';
import type { FileView } from '../../source/project';
import { isConstant } from '../../source/syntax/bindings';
import { soleResult } from '../../source/syntax/declarations';
import { dottedName, unwrapped } from '../../source/syntax/expressions';
import { valueOf } from '../../source/tracing/values';
import { type Code, code } from '../edits/code';
import type { Condition, Position } from './condition';
import type { Recording } from './recording';
import { writtenText } from './written';

export interface DecidingCallback {
  readonly call: TS.CallExpression;
  readonly list: TS.Expression;
  readonly callback: TS.Expression;
  /** The answer that ends the search: false for `every`, and true for `some`. */
  readonly decidesOn: boolean;
}

/** The callback of a call to `every` or `some`. */
export function decidingCallbackOf(view: FileView, call: TS.CallExpression): DecidingCallback | undefined {
  const { ts } = view;
  const callee = call.expression;
  if (!ts.isPropertyAccessExpression(callee) || call.arguments.length !== 1) return undefined;
  const callback = unwrapped(ts, call.arguments[0]!);
  const method = callee.name.text;
  if ((method !== 'every' && method !== 'some') || !isFunction(view, callback)) return undefined;
  return { call, list: callee.expression, callback, decidesOn: method === 'some' };
}

/** Whether an expression is sure to give a function. */
function isFunction(view: FileView, node: TS.Expression): boolean {
  const { ts } = view;
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return true;
  if (/^(Boolean|isFinite|isNaN|(Number|Array)\.is\w+)$/.test(dottedName(ts, node) ?? '')) return true;
  const value = ts.isIdentifier(node) ? valueOf(view, node) : undefined;
  return value?.kind === 'api' || (value?.kind === 'node' && ts.isFunctionLike(value.node));
}

/** Has the callback record the deciding item, and says whether that has dealt with the callback. */
export function recordDecidingItem(condition: Condition, deciding: DecidingCallback, at: Position): boolean {
  const { ts } = condition;
  const { call, list, callback, decidesOn } = deciding;
  // An item that makes the condition hold explains no failure.
  if (!at.recording?.hasRoom || at.failsOn === !decidesOn) return false;
  const arrow = simpleArrow(condition, callback);
  if (!arrow && (list.kind === ts.SyntaxKind.SuperKeyword || ts.isOptionalChain(call))) return false;

  const outer = at.recording;
  const recording = outer.nested();
  const { answer } = recording;
  const search: Search = {
    ...deciding,
    outer,
    recording,
    listItem(item, index) {
      const [slot, indexSlot] = [recording.keepReadable(item), recording.keepReadable(index)];
      condition.add({ text: writtenText(ts, list), slot, indexSlot }, list, at);
    },
    returning(result) {
      const passingOn = `${answer} ${decidesOn ? '&&=' : '||='} (${outer.takeOver(recording)}, ${answer})`;
      return code`var ${recording.variables}; return ${answer} = (${result}), ${passingOn};`;
    },
  };
  if (arrow) rewriteArrow(condition, search, arrow, at);
  else wrapForArrays(condition, search, at);
  return true;
}

/** One call of `every` or `some`, as it is being rewritten. */
interface Search extends DecidingCallback {
  readonly outer: Recording;
  readonly recording: Recording;
  /** Makes the item a part of the condition, given the code for it and for its index. */
  listItem(item: string, index: string): void;
  /** Statements that return the callback's result, and pass the values on if that decides. */
  returning(result: Code): Code;
}

/** The arrow does what it did, whoever calls it and with what. What it lacks comes from a rest, which keeps its `length`. */
function rewriteArrow(condition: Condition, search: Search, { names, result }: SimpleArrow, at: Position): void {
  const { ts, plan } = condition.describing;
  const { recording, callback, decidesOn } = search;
  const [first] = names;
  const parameters = names.map((name) => (ts.isIdentifier(name) ? name.text : `${recording.prefix}item`));
  const rest = `${recording.prefix}rest`;
  const argument = (position: number): string => parameters[position] ?? `${rest}[${position - parameters.length}]`;
  const [item, index] = [argument(0), argument(1)];
  const added = parameters.length < 2 ? [`...${rest}`] : [];
  search.listItem(item, index);
  condition.read(result, { ...at, recording, isAlwaysEvaluated: true, failsOn: decidesOn });
  const unpacking = first && !ts.isIdentifier(first) ? code`var ${first} = ${item}; ` : [];
  plan.replace(
    callback,
    code`(${[...parameters, ...added].join(', ')}) => { ${unpacking}${search.returning([result])} }`,
  );
}

/**
 * Only an array is known to do nothing with a function but call it, so any other receiver gets the very function. Each has
 * a call of its own, or the engine would not inline the wrapper. A coverage tool counts no branch for `&&=` and `||=`.
 */
function wrapForArrays(condition: Condition, search: Search, at: Position): void {
  const { outer, recording, call, list, callback, decidesOn } = search;
  const named = (name: string): string => recording.prefix + name;
  const declared = (name: string): string => outer.variable(named(name));
  const [receiver, given, isArray, result] = [
    declared('list'),
    declared('given'),
    declared('isArray'),
    declared('result'),
  ];
  const [item, index] = [named('item'), named('index')];
  search.listItem(item, index);
  condition.readLoosely(callback, at);

  const args = `(${item}, ${index}, ...${named('rest')})`;
  const wrapper = code`${args} => { ${search.returning([given + args])} }`;
  const calling = (fn: Code): Code => code`${result} = ${receiver}.${decidesOn ? 'some' : 'every'}(${fn})`;
  const taking = code`${receiver} = ${list}, ${given} = (0, ${callback}), ${isArray} = globalThis.Array.isArray(${receiver})`;
  condition.describing.plan.replace(
    call,
    code`(${taking}, ${isArray} &&= (${calling(wrapper)}, true), ${isArray} ||= ${calling([given])}, ${result})`,
  );
}

interface SimpleArrow {
  readonly names: readonly TS.BindingName[];
  readonly result: TS.Expression;
}

/** An arrow function that only returns an expression, and whose parameters can be written out again. */
function simpleArrow({ ts }: Condition, node: TS.Node): SimpleArrow | undefined {
  if (!ts.isArrowFunction(node) || node.modifiers || node.parameters.length > 3) return undefined;
  const isPlain = ({ name, initializer, dotDotDotToken }: TS.ParameterDeclaration, position: number): boolean =>
    !initializer && !dotDotDotToken && (ts.isIdentifier(name) ? isConstant(ts, name.parent) : position === 0);
  const result = soleResult(ts, node.body);
  const isAll = !ts.isBlock(node.body) || node.body.statements.length === 1;
  return result && isAll && node.parameters.every(isPlain)
    ? { names: node.parameters.map(({ name }) => name), result }
    : undefined;
}
