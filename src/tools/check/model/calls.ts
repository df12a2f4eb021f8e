// Finds out what a call leads to.
import type TS from 'typescript';
import { type CallContract, contractOfFunction, isContractedFunction } from '../../source/contracts/in-force';
import { globalName } from '../../source/syntax/bindings';
import { METHODS } from '../../source/syntax/built-ins';
import { isAccess, unwrapped } from '../../source/syntax/expressions';
import { apiPathOf } from '../../source/tracing/values';
import { and, not } from '../logic/formulas';
import { FALSE, isConstant, operate, TRUE } from '../logic/terms';
import { assertionAt } from '../program/assertions';
import { type ClassModel, contractOf, foreignDecorators, type Key, keyOf, lookUp, modelOf } from '../program/classes';
import { declarationBehind } from '../program/names';
import { thisContainerOf, usesSelf } from '../program/scopes';
import { ANYTHING, builtInTypeOf, isCollection, itemShape } from '../program/shapes';
import { functionTarget, memberTarget } from '../program/targets';
import { NotModelled, TYPE_ALONE } from '../state/limits';
import type { Arguments } from '../state/records';
import { ENTRY, type Run } from '../state/run';
import {
  type Case,
  isNullish,
  isTruthy,
  type ObjectCase,
  primitive,
  termOf,
  UNDEFINED,
  unknownOf,
  type Value,
} from '../state/values';
import { evaluateArguments } from './arguments';
import { ARRAY_METHODS, pushAll } from './built-ins/arrays';
import { callGlobal } from './built-ins/globals';
import { MAP_METHODS, SET_METHODS } from './built-ins/keyed';
import { callAsListed, type Method, type MethodCall } from './built-ins/listed';
import { forgetContents } from './built-ins/lists';
import { constructBase } from './construction';
import { callWithContract, demand } from './contracts';
import { noteDeed } from './deeds';
import { withKey } from './elements';
import { canFollow, followArrow, followClosure, followPlain } from './functions';
import { doubtfulResult, gapAt, harmlessResult, operandsOf } from './gaps';
import { allowForFrozen, convert, isStandard } from './implicit';
import { atTheCall, callMember, demandOfAnyCallee, modelOfObject, withoutPromises, withReceiver } from './members';
import { skipIfNullish } from './optional-chains';
import { readMember, readProperty, withOwner } from './properties';

/** The library's functions that only state contracts or change settings. */
const DECLARES =
  /^(?:guards\.|requires|ensures|invariant|rule|obeys|withContract|interfaceContract|configure|contractsOf)/;

const EXACT_METHODS: Record<string, Record<string, Method>> = {
  array: ARRAY_METHODS,
  map: MAP_METHODS,
  set: SET_METHODS,
};

export function evaluateCall(run: Run, node: TS.CallExpression): Value {
  const { ts } = run;
  const { reader } = run.world;
  const callee = unwrapped(ts, node.expression);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) {
    const owner = thisContainerOf(ts, node).parent as TS.ClassLikeDeclaration;
    return constructBase(run, selfOf(run, node), owner, evaluateArguments(run, node.arguments), node);
  }
  // In `(a?.b)()` the chain ends before the call.
  if (ts.isOptionalChain(callee) && !ts.isOptionalChain(node)) throw new NotModelled(gapAt(node));
  const library = apiPathOf(reader, callee);
  if (library === 'assert' || library === 'defined') return evaluateAssertion(run, node, library);
  // A guard that is called may run a predicate.
  if (DECLARES.test(library ?? '') && !library!.startsWith('guards.')) {
    for (const operand of operandsOf(evaluateArguments(run, node.arguments))) run.heap.identities.expose(operand);
    run.throwIf(run.maybe(gapAt(node)), node);
    return harmlessResult(run, node);
  }
  const global = globalName(ts, callee);
  if (global === 'eval' || global?.startsWith('arguments.')) throw new NotModelled(gapAt(node));
  if ((global && run.world.sites.calleesAt(node).length === 0) || callee.kind === ts.SyntaxKind.ImportKeyword) {
    if (node.questionDotToken) skipIfNullish(run, node, unknownOf(ANYTHING, gapAt(node)));
    const args = evaluateArguments(run, node.arguments);
    if (run.path === FALSE) return [];
    return callGlobal({ ...args, run, name: global ?? '', node }) ?? callUnknown(run, node, UNDEFINED, args);
  }
  const named = callNamed(run, callee, node);
  if (named) return named;
  if (isAccess(ts, callee)) return callOnReceiver(run, callee, node);
  return callValue(run, run.evaluate(callee), UNDEFINED, node);
}

/** A call of code that is not followed. `callee` is whatever else that code can reach. */
export function callUnknown(
  run: Run,
  site: TS.CallExpression | TS.NewExpression,
  receiver: Value,
  args: Arguments,
  callee: Value = [],
): Value {
  demandOfAnyCallee(run, site, receiver, args);
  run.runUnknownCode(gapAt(site), [callee, receiver, ...operandsOf(args)], true);
  return run.ts.isCallExpression(site) ? doubtfulResult(run, site) : harmlessResult(run, site);
}

/** The object that `this` is in a constructor or a member. */
export function selfOf(run: Run, node: TS.Node): ObjectCase {
  const [self] = run.frame.self ?? [];
  if (self?.kind !== 'object' || !self.shape.class)
    throw new NotModelled({ node, what: '`super` outside an instance member' });
  return self;
}

/** The classes in which `super.x` is looked up. */
export function basesAt(run: Run, node: TS.Node): ClassModel['chain'] {
  return modelOf(run.world.reader, thisContainerOf(run.ts, node).parent as TS.ClassLikeDeclaration).chain.slice(1);
}

function evaluateAssertion(run: Run, node: TS.CallExpression, name: 'assert' | 'defined'): Value {
  const [value = UNDEFINED] = evaluateArguments(run, node.arguments).values;
  // `defined` is there for where types lie.
  const mayLie = value.some((it) => it.isOnlyDeclared);
  const isAsDeclared = mayLie ? not(run.maybe({ node, what: TYPE_ALONE })) : TRUE;
  const holds = name === 'assert' ? isTruthy(value) : and(not(isNullish(value)), isAsDeclared);
  if (!run.frame.isSuspended) demand(run, assertionAt(run.world.reader, node), !run.frame.isMuted, holds, node);
  return name === 'assert' ? UNDEFINED : value;
}

/** The class that an expression is sure to name, if its source is at hand. */
export function classNamed(run: Run, expression: TS.Expression): TS.ClassLikeDeclaration | undefined {
  const origin = run.world.survey.constants.originOf(expression);
  return origin && run.ts.isClassLike(origin) && !run.world.reader.sources.fileOf(origin).isCompiled
    ? origin
    : undefined;
}

/** A call of a function or static method that is known by its name. */
function callNamed(run: Run, callee: TS.Expression, node: TS.CallExpression): Value | undefined {
  const { ts } = run;
  const { reader } = run.world;
  const owner = ts.isPropertyAccessExpression(callee) ? classNamed(run, callee.expression) : undefined;
  if (owner && ts.isPropertyAccessExpression(callee)) {
    const model = modelOf(reader, owner);
    const method = lookUp(reader, model.chain, keyOf(reader, callee.name), true).find(ts.isMethodDeclaration);
    if (!method || foreignDecorators(reader, method).length > 0) return undefined;
    if (model.doubt || run.world.survey.patches.touchStatic(owner, keyOf(reader, callee.name))) return undefined;
    return callFunction(
      run,
      method,
      method,
      contractOf(reader, model, method, 'method'),
      memberTarget(reader, method),
      node,
    );
  }
  const isName =
    ts.isIdentifier(callee) || (ts.isPropertyAccessExpression(callee) && !!declarationBehind(reader, callee));
  const origin = isName ? run.world.survey.constants.originOf(callee) : undefined;
  if (!origin) return undefined;
  if (ts.isFunctionLike(origin)) return callFunction(run, origin, origin, undefined, '', node);
  if (!isContractedFunction(reader, origin)) return undefined;
  const traced = contractOfFunction(reader, origin);
  if (!traced.isComplete) return undefined;
  return callFunction(
    run,
    origin,
    traced.contract.node,
    traced.contract,
    functionTarget(reader, traced.contract),
    node,
  );
}

function callFunction(
  run: Run,
  named: TS.Node,
  fn: TS.Node | undefined,
  stated: CallContract | undefined,
  target: string,
  site: TS.CallExpression,
): Value {
  const { ts } = run;
  const args = evaluateArguments(run, site.arguments);
  const deed = noteDeed(run, { kind: 'call', subject: named, args });
  const contract = fn ? atTheCall(run, fn, stated) : withoutPromises(stated);
  const body = (): Value => {
    const seesSelf = !!fn && ts.isArrowFunction(fn) && usesSelf(ts, fn);
    const sharesSelf = seesSelf && thisContainerOf(ts, fn) === thisContainerOf(ts, site);
    if (fn && canFollow(run, fn) && (sharesSelf || !seesSelf))
      return sharesSelf ? followArrow(run, fn as TS.ArrowFunction, args, run.frame) : followPlain(run, fn, args);
    run.runUnknownCode(gapAt(site), [...operandsOf(args), run.frame.self ?? []], true);
    return doubtfulResult(run, site);
  };
  const isOwn = run.approximation.judgesCallees;
  const result = callWithContract(run, { contract, target, self: undefined, args, site, isOwn }, body);
  deed.made = termOf(result, 'object');
  return result;
}

/** A call of a function of which only the value is at hand. */
function callValue(run: Run, fn: Value, self: Value, node: TS.CallExpression, member?: string): Value {
  skipIfNullish(run, node, fn);
  const args = evaluateArguments(run, node.arguments);
  const owner = termOf(self, 'object');
  if (owner && member) noteDeed(run, { kind: 'call', subject: owner, member, args });
  const isKnown = (it: Case): it is ObjectCase => it.kind === 'object' && isConstant(it.term);
  if (!fn.some(isKnown)) return callUnknown(run, node, self, args, fn);
  return run.split(fn, (it) => {
    // Only a function that a search has made up has a type.
    if (isKnown(it) && it.shape.form === 'function' && it.shape.parts)
      return run.read({ object: it.term, key: ENTRY, shape: itemShape(it.shape) });
    return (isKnown(it) ? followClosure(run, it, args) : undefined) ?? callUnknown(run, node, self, args, [it]);
  });
}

function callOnReceiver(run: Run, callee: TS.AccessExpression, node: TS.CallExpression): Value {
  const { ts } = run;
  const { reader } = run.world;
  const isSuper = callee.expression.kind === ts.SyntaxKind.SuperKeyword;
  const owner = isSuper ? [selfOf(run, callee)] : run.evaluate(callee.expression);
  skipIfNullish(run, callee, owner);
  const call = (it: Case, key: Key): Value => {
    if (it.kind !== 'object' || it.shape.form !== 'instance') return callBuiltIn(run, it, key, callee, node);
    return withReceiver(run, it, (receiver) => {
      const chain = isSuper ? basesAt(run, callee) : modelOfObject(run, receiver).chain;
      const method = lookUp(reader, chain, key).find(ts.isMethodDeclaration);
      if (!method) return callValue(run, readMember(run, receiver, chain, key, callee), [receiver], node);
      const args = evaluateArguments(run, node.arguments);
      noteDeed(run, { kind: 'call', subject: receiver.term, member: method.name.getText(), args });
      return callMember(run, receiver, method, 'method', args, node);
    });
  };
  if (ts.isPropertyAccessExpression(callee))
    return withOwner(run, owner, callee, (it) => call(it, keyOf(reader, callee.name)));
  const key = run.evaluate(callee.argumentExpression);
  return withOwner(run, owner, callee, (it) =>
    run.split(key, (name) =>
      withKey(
        run,
        name,
        (text) => call(it, text),
        () => {
          convert(run, [name], callee);
          // A getter may stand under the key.
          run.runUnknownCode(gapAt(callee), [[it]]);
          skipIfNullish(run, node, unknownOf(ANYTHING, gapAt(callee)));
          return callAnyMethod(run, it, evaluateArguments(run, node.arguments), node);
        },
      ),
    ),
  );
}

/** A call of a method on anything but an instance of one of the project's classes. */
function callBuiltIn(run: Run, receiver: Case, key: Key, callee: TS.Node, node: TS.CallExpression): Value {
  const name = typeof key === 'string' ? key : '';
  const type = builtInTypeOf(receiver.kind === 'object' ? receiver.shape : receiver);
  const collection = receiver.kind === 'object' && isCollection(receiver.shape) ? receiver : undefined;
  // Anything can pass for an iterator, and nothing is known of what typed arrays and weak collections hold.
  const isModelled = receiver.kind !== 'object' || !!collection || type === 'Date' || type === 'RegExp';
  const builtIn = type && isModelled && isStandard(run, receiver, key) ? METHODS[type].get(name) : undefined;
  if (!builtIn && !collection)
    return callValue(run, readProperty(run, [receiver], key, callee), [receiver], node, name);
  if (!builtIn) skipIfNullish(run, node, unknownOf(ANYTHING, gapAt(callee)));
  const args = evaluateArguments(run, node.arguments);
  if (run.path === FALSE) return [];
  if (!builtIn) return callAnyMethod(run, receiver, args, node);
  if (builtIn.writes && collection) allowForFrozen(run, collection, node);
  if (receiver.kind === 'string' && name === 'trim') return primitive(operate('trim', receiver.term));
  const call = { ...args, run, receiver, name, node };
  const exact = args.rest
    ? name === 'push'
      ? pushAll
      : undefined
    : EXACT_METHODS[collection?.shape.form ?? '']?.[name];
  return (collection && name !== 'toString' ? exact?.(call as MethodCall) : undefined) ?? callAsListed(call, builtIn);
}

/** No run goes through what a built-in does to a collection, so that is accounted for here. */
function callAnyMethod(run: Run, receiver: Case, args: Arguments, node: TS.CallExpression): Value {
  if (receiver.kind === 'object' && isCollection(receiver.shape)) forgetContents(run, receiver, gapAt(node));
  return callUnknown(run, node, [receiver], args);
}
