import type TS from 'typescript';
import { isEffect } from '../../source/syntax/expressions';
import { contains, evaluates } from '../../source/syntax/walk';
import { code, literals } from '../edits/code';
import { inlinedAssert } from '../edits/common';
import { Condition } from './condition';
import { type Describing, noteText } from './describing';
import { Recording } from './recording';
import { placeAround, writtenText } from './written';

/** `assert(c)` becomes `{ let v, answer; assert(answer = c, void 0, answer ||= [note, v]); }`. */
export function describeAssert(describing: Describing, call: TS.CallExpression): void {
  const { ts, plan } = describing;
  const [written, options] = call.arguments;
  if (!canDescribeAssert(describing, call)) return;
  const host = hostOf(describing, call)!;

  const recording = new Recording(describing.newPrefix());
  const condition = new Condition(describing, undefined);
  condition.read(written!, { recording, isAlwaysEvaluated: true, failsOn: false, group: undefined, depth: 0 });
  const note = noteText({
    location: describing.locationOf(call),
    name: placeAround(ts, call) ?? 'assert',
    conditions: [condition.noteFor(writtenText(ts, written!), recording)],
    hasEffect: call.arguments.some((argument) => evaluates(ts, argument, (node) => isEffect(ts, node))) || undefined,
  });

  const { answer, variables, evidence } = recording;
  const noted = `${answer} ||= [${[note, ...evidence].join(', ')}]`;
  const [asked, rest] = [code`${answer} = ${written!}`, code`${options ?? 'void 0'}, ${noted}`];
  if (plan.taken.has(call)) plan.replace(call, inlinedAssert(asked, rest));
  else describing.setArguments(call, [asked, rest]);
  const declaration = `let ${variables};`;
  if (!ts.isStatement(host)) plan.replace(host, code`{ ${declaration} return (${host}); }`);
  else if (callsSuper(describing, host)) plan.insert(host.parent as TS.Block, [declaration]);
  else plan.replace(host, code`{ ${declaration} ${host} }`);
}

/** A compiler sets fields after the `super(…)` that it finds among a constructor's own statements, so that gets no block. */
function callsSuper({ ts }: Describing, statement: TS.Node): boolean {
  const isSuperCall = (it: TS.Node): boolean =>
    ts.isCallExpression(it) && it.expression.kind === ts.SyntaxKind.SuperKeyword;
  return ts.isBlock(statement.parent) && contains(statement, isSuperCall);
}

export function canDescribeAssert(describing: Describing, call: TS.CallExpression): boolean {
  const { ts } = describing;
  const hasRoom = call.arguments.length <= 2 && !call.arguments.some(ts.isSpreadElement);
  return describing.givesNotes && hasRoom && !!hostOf(describing, call);
}

/** The statement, or the body of an arrow function, that can be put in a block with the variables of a call. */
function hostOf({ ts }: Describing, call: TS.Node): TS.Node | undefined {
  let node = call;
  while (ts.isExpression(node.parent) && !ts.isFunctionLike(node.parent) && !ts.isClassLike(node.parent))
    node = node.parent;
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent.body === node ? node : undefined;
  return ts.isExpressionStatement(parent) || ts.isReturnStatement(parent) ? parent : undefined;
}

export function describeDefined(describing: Describing, call: TS.CallExpression): void {
  const { ts } = describing;
  if (call.arguments.length !== 2 || call.arguments.some(ts.isSpreadElement)) return;
  describing.addArguments(call, literals([placeAround(ts, call) ?? 'defined', describing.locationOf(call) ?? '']));
}
