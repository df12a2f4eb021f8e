// Follows `extends` through files, constants, functions and mixins.
import type TS from 'typescript';
import { isConstant } from '../syntax/bindings';
import { cached } from '../syntax/collections';
import { baseOf, bodyOf, positional, resultsOf } from '../syntax/declarations';
import { isAccess, unwrapped } from '../syntax/expressions';
import { contains } from '../syntax/walk';
import { markOf } from '../tracing/marks';
import { question, type Reader } from '../tracing/reader';
import { isOutOfSight, mayBeOurs, originOf, type Unknown, valueOf } from '../tracing/values';
import { type Ancestry, extended, NO_ANCESTRY } from './ancestry';
import { classOf } from './classes';
import type { Doubt } from './doubt';

/** The call of a function that is being followed, which says what its parameters are. */
interface Frame {
  readonly callee: TS.SignatureDeclaration;
  readonly args: readonly TS.Expression[];
  readonly caller: Frame | undefined;
  readonly depth: number;
  readonly sites: Map<TS.Node, Site>;
}

/** An expression or declaration in one call of its function. There is one object for each, so answers can be kept. */
interface Site {
  readonly origin: TS.Node;
  readonly frame: Frame | undefined;
  /** If the origin is a call, its frame. */
  called?: Frame;
}

/** Functions with parameters that call each other more deeply than this are taken to recur. */
const MAX_CALL_DEPTH = 20;

/** A class and its ancestors. For the class inside a mixin, the trail is lost at the mixin's parameter. */
export function chainOf(reader: Reader, node: TS.ClassLikeDeclaration): Ancestry {
  return chainAt(reader, siteOutsideCalls(reader, node));
}

const siteOutsideCalls = question((_, origin: TS.Node): Site => ({ origin, frame: undefined }));

const chainAt = question(chainMadeBy, ({ origin }) => lostAt(origin, 'computed'));

function lostAt(node: TS.Node, why: Doubt['why']): Ancestry {
  return { ...NO_ANCESTRY, lost: { node, about: 'ancestor', why } };
}

/** The chain that an expression stands for. */
function follow(reader: Reader, expression: TS.Expression, frame: Frame | undefined): Ancestry {
  const value = valueOf(reader, expression);
  if (value.kind === 'unknown') return followUnknown(reader, expression, value, frame);
  if (value.kind !== 'node') return NO_ANCESTRY;
  const origin = value.node;
  if (reader.sources.fileOf(origin).isCompiled) return lostAt(expression, 'compiled');
  const around = frameAround(origin, frame);
  const site = around
    ? cached(around.sites, origin, () => ({ origin, frame: around }))
    : siteOutsideCalls(reader, origin);
  return chainAt(reader, site);
}

function followUnknown(reader: Reader, expression: TS.Expression, value: Unknown, frame: Frame | undefined): Ancestry {
  const { ts } = reader;
  const { at, why } = value;
  const owner = ts.isParameter(at) ? frameAround(at, frame) : undefined;
  if (!owner || !ts.isParameter(at) || owner.callee !== at.parent) {
    return mayBeOurs(reader, value) ? lostAt(expression, why) : NO_ANCESTRY;
  }
  const argument = owner.args[positional(owner.callee.parameters).indexOf(at)];
  const isPassedAsItIs = why === 'parameter' && !at.dotDotDotToken && isConstant(ts, at);
  if (!isPassedAsItIs || owner.args.some(ts.isSpreadElement)) return lostAt(expression, 'computed');
  if (argument) return follow(reader, argument, owner.caller);
  return at.initializer ? follow(reader, at.initializer, owner.caller) : NO_ANCESTRY;
}

/** The frame of the function that holds a node, if that function is being followed. */
function frameAround(node: TS.Node, innermost: Frame | undefined): Frame | undefined {
  const holds = ({ callee }: Frame): boolean =>
    callee.pos <= node.pos && node.end <= callee.end && callee.getSourceFile() === node.getSourceFile();
  let frame = innermost;
  while (frame && !holds(frame)) frame = frame.caller;
  return frame;
}

function chainMadeBy(reader: Reader, site: Site): Ancestry {
  const { ts } = reader;
  const { origin, frame } = site;
  if (ts.isClassLike(origin)) {
    const base = baseOf(ts, origin);
    return extended(base ? follow(reader, base, frame) : NO_ANCESTRY, classOf(reader, origin));
  }
  if (ts.isCallExpression(origin)) return chainReturnedBy(reader, origin, site);
  if (ts.isConditionalExpression(origin)) return oneOf(reader, origin, [origin.whenTrue, origin.whenFalse], frame);
  if (ts.isBinaryExpression(origin)) return oneOf(reader, origin, [origin.left, origin.right], frame);
  const isConstructorFunction = ts.isFunctionDeclaration(origin) || ts.isFunctionExpression(origin);
  if (isConstructorFunction || origin.kind === ts.SyntaxKind.NullKeyword) return NO_ANCESTRY;
  return reader.sources.reachesLibrary(origin) ? lostAt(origin, 'computed') : NO_ANCESTRY;
}

/** Which of several classes is meant does not matter if they are the same, or if none has contracts. */
function oneOf(reader: Reader, node: TS.Node, choices: readonly TS.Expression[], frame: Frame | undefined): Ancestry {
  const chains = [...new Set(choices.map((choice) => follow(reader, choice, frame)))];
  if (chains.length === 1) return chains[0]!;
  return chains.some(matters) ? lostAt(node, 'computed') : NO_ANCESTRY;
}

function matters({ hasContracts, lost }: Ancestry): boolean {
  return hasContracts || !!lost;
}

function chainReturnedBy(reader: Reader, call: TS.CallExpression, site: Site): Ancestry {
  const { ts, sources } = reader;
  const { frame } = site;
  const callee = originOf(reader, call.expression);
  const body = bodyOf(ts, callee);
  if (!callee || !body || !ts.isFunctionLike(callee)) return chainOfUnseenCall(reader, call, frame);
  if (sources.fileOf(callee).isCompiled) return lostAt(call, 'compiled');

  const depth = (frame?.depth ?? 0) + 1;
  site.called ??= { callee, args: call.arguments, caller: frame, depth, sites: new Map() };
  const inner = callee.parameters.length > 0 ? site.called : frame;
  const recurs = depth > MAX_CALL_DEPTH || frameAround(body, frame)?.callee === callee;
  const chain = recurs ? lostAt(call, 'computed') : oneOf(reader, call, resultsOf(ts, body), inner);
  const stands = !chain.lost || chain.lost.why === 'unresolved' || sources.reachesLibrary(callee);
  return stands ? chain : chainOfUnseenCall(reader, call, frame);
}

/** A function that knows nothing of the library adds no contract, and is taken to extend the class that it is given. */
function chainOfUnseenCall(reader: Reader, call: TS.CallExpression, frame: Frame | undefined): Ancestry {
  const { ts } = reader;
  // As in `mix(Base).with(Named, Dated)`.
  const operands: TS.Expression[] = [];
  let head: TS.Expression = call;
  for (; ts.isCallExpression(head) || isAccess(ts, head); head = unwrapped(ts, head.expression)) {
    if (ts.isCallExpression(head)) operands.push(...head.arguments);
    else if (valueOf(reader, head).kind !== 'unknown') break;
  }
  const chains = [head, ...operands].map((it) => chainInOperand(reader, it, frame)).filter(matters);
  return chains.length > 1 ? lostAt(call, 'computed') : (chains[0] ?? NO_ANCESTRY);
}

function chainInOperand(reader: Reader, operand: TS.Expression, frame: Frame | undefined): Ancestry {
  const { ts } = reader;
  const expression = ts.isSpreadElement(operand) ? operand.expression : operand;
  const origin = originOf(reader, expression);
  if (!origin || ts.isClassLike(origin) || ts.isCallExpression(origin) || ts.isConditionalExpression(origin)) {
    return follow(reader, expression, frame);
  }
  return leadsToContracts(reader, origin) ? lostAt(operand, 'computed') : NO_ANCESTRY;
}

/** Whether a function, list or object has a class with contracts in it, or names one. */
const leadsToContracts: (reader: Reader, code: TS.Node) => boolean = question(
  (reader, code): boolean => {
    const { ts } = reader;
    return contains(code, (node) => {
      if (ts.isDecorator(node)) return !!markOf(reader, node.expression);
      if (!ts.isIdentifier(node) && !isAccess(ts, node)) return false;
      const value = valueOf(reader, node);
      if (value.kind === 'unknown') return isOutOfSight(value) && mayBeOurs(reader, value);
      if (value.kind !== 'node') return false;
      return ts.isClassLike(value.node) ? matters(chainOf(reader, value.node)) : leadsToContracts(reader, value.node);
    });
  },
  () => false,
);
