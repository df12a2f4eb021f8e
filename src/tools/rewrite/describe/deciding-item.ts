// `every` and `some` stop at the item that decides them. Their callback passes on its values at that turn alone.
import type TS from 'typescript';
import type { FileView } from '../../source/project';
import { isConstant } from '../../source/syntax/bindings';
import { soleResult } from '../../source/syntax/declarations';
import { dottedName, unwrapped } from '../../source/syntax/expressions';
import { valueOf } from '../../source/tracing/values';
import { code } from '../edits/code';
import type { Condition, Position } from './condition';
import { writtenText } from './written';

export interface DecidingCallback {
  readonly list: TS.Expression;
  readonly callback: TS.Expression;
  /** The answer that ends the search: false for `every`, and true for `some`. */
  readonly decidesOn: boolean;
}

/** The callback of a call to `every` or `some`. Other things have methods of those names, and take no function. */
export function decidingCallbackOf(view: FileView, call: TS.CallExpression): DecidingCallback | undefined {
  const { ts } = view;
  const callee = call.expression;
  if (!ts.isPropertyAccessExpression(callee) || call.arguments.length !== 1) return undefined;
  const callback = unwrapped(ts, call.arguments[0]!);
  const method = callee.name.text;
  if ((method !== 'every' && method !== 'some') || !isPlainFunction(view, callback)) return undefined;
  return { list: callee.expression, callback, decidesOn: method === 'some' };
}

/** Whether an expression gives a function, and can be evaluated at each turn in place of once. */
function isPlainFunction(view: FileView, node: TS.Expression): boolean {
  const { ts } = view;
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return true;
  if (/^(Boolean|isFinite|isNaN|(Number|Array)\.is\w+)$/.test(dottedName(ts, node) ?? '')) return true;
  const value = ts.isIdentifier(node) ? valueOf(view, node) : undefined;
  return value?.kind === 'api' || (value?.kind === 'node' && ts.isFunctionLike(value.node));
}

/** Has the callback record the deciding item, and says whether that has dealt with the callback. */
export function recordDecidingItem(condition: Condition, deciding: DecidingCallback, at: Position): boolean {
  const { ts, plan } = condition.describing;
  const { list, callback, decidesOn } = deciding;
  // An item that makes the condition hold explains no failure.
  if (!at.recording?.hasRoom || at.failsOn === !decidesOn) return false;

  const recording = at.recording.nested();
  const { prefix, answer } = recording;
  const own = simpleArrow(condition, callback);
  const [first, second, third] = own?.names ?? [];
  const plainName = (name: TS.Node | undefined): string | undefined =>
    name && ts.isIdentifier(name) ? name.text : undefined;
  const [index, all] = [plainName(second) ?? `${prefix}index`, plainName(third) ?? `${prefix}all`];
  const item = plainName(first) ?? (first ? `${all}?.[${index}]` : `${prefix}item`);
  const part = {
    text: writtenText(ts, list),
    slot: recording.keepReadable(item),
    indexSlot: recording.keepReadable(index),
  };
  condition.add(part, list, at);

  const inside = { ...at, recording, isAlwaysEvaluated: true, failsOn: decidesOn };
  if (own) condition.read(own.result, inside);
  else condition.readLoosely(callback, at);

  const parameters = code`(${first ?? item}, ${second ?? index}, ${third ?? all})`;
  const result = own ? code`${own.result}` : code`(0, ${callback})(${item}, ${index}, ${all})`;
  const passingOn = `${answer} ${decidesOn ? '&&=' : '||='} (${at.recording.takeOver(recording)}, ${answer})`;
  plan.replace(
    callback,
    code`${parameters} => { var ${recording.variables}; return ${answer} = (${result}), ${passingOn}; }`,
  );
  return true;
}

/** An arrow function that only returns an expression, and whose parameters can be written out again. */
function simpleArrow({ ts }: Condition, node: TS.Node): { names: TS.BindingName[]; result: TS.Expression } | undefined {
  if (!ts.isArrowFunction(node) || node.modifiers || node.parameters.length > 3) return undefined;
  const isPlain = ({ name, initializer, dotDotDotToken }: TS.ParameterDeclaration, position: number): boolean =>
    !initializer && !dotDotDotToken && (ts.isIdentifier(name) ? isConstant(ts, name.parent) : position === 0);
  const result = soleResult(ts, node.body);
  const isAll = !ts.isBlock(node.body) || node.body.statements.length === 1;
  return result && isAll && node.parameters.every(isPlain)
    ? { names: node.parameters.map(({ name }) => name), result }
    : undefined;
}
