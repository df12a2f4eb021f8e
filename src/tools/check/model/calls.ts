// Finds out what a call or `new` leads to.
import type TS from 'typescript';
import { type CallContract, contractOfFunction, isContractedFunction } from '../../source/contracts/in-force';
import { isAccess, unwrapped } from '../../source/syntax/expressions';
import { apiPathOf, originOf, valueOf } from '../../source/tracing/values';
import { not } from '../logic/formulas';
import { FALSE, isConstant, operate } from '../logic/terms';
import { assertionAt } from '../program/assertions';
import {
  type ClassModel,
  constructorContract,
  contractOf,
  foreignDecorators,
  type Key,
  keyOf,
  lookUp,
  modelOf,
  readableClass,
} from '../program/classes';
import { constructorEntry } from '../program/entries';
import { globalName } from '../program/inert';
import { thisContainerOf } from '../program/scopes';
import { isCollection, itemShape } from '../program/shapes';
import { functionTarget, memberTarget } from '../program/targets';
import { NotModelled } from '../state/limits';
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
  type Value,
} from '../state/values';
import { ARRAY_METHODS } from './built-ins/arrays';
import { callGlobal, constructGlobal } from './built-ins/globals';
import { MAP_METHODS, SET_METHODS } from './built-ins/keyed';
import { callModelled } from './built-ins/method-call';
import { evaluateArguments } from './arguments';
import { canConstruct, construct, constructBase, newInstance } from './construction';
import { callWithContract, demand } from './contracts';
import { noteDeed } from './deeds';
import { canFollow, followClosure, followPlain } from './functions';
import { gapAt, harmlessResult, unknownResult } from './gaps';
import { allowForViolation, demandInvariants } from './invariants';
import {
  atTheCall,
  callMember,
  demandOfImplementers,
  isGenuine,
  modelOfObject,
  operandsOf,
  withoutPromises,
  withReceiver,
} from './members';
import { skipIfNullish } from './optional-chains';
import { readMember, readProperty, withKey, withOwner } from './properties';

/** The library's functions that only state contracts or change settings. */
const DECLARES =
  /^(?:guards\.|requires|ensures|invariant|rule|obeys|withContract|interfaceContract|configure|contractsOf)/;
/** Methods of strings and numbers that refuse some arguments. */
const MAY_THROW =
  /^(?:repeat|pad|to(?:Fixed|Precision|Exponential|String|Locale)|normalize|match|search|replaceAll|localeCompare)/;

export function evaluateCall(run: Run, node: TS.CallExpression): Value {
  const { ts } = run;
  const { reader } = run.world;
  const callee = unwrapped(ts, node.expression);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) {
    const owner = thisContainerOf(ts, node).parent as TS.ClassLikeDeclaration;
    return constructBase(run, selfOf(run, node), owner, evaluateArguments(run, node.arguments), node);
  }
  const library = apiPathOf(reader, callee);
  if (library === 'assert' || library === 'defined') return evaluateAssertion(run, node, library);
  if (DECLARES.test(library ?? '')) return harmlessResult(run, node);
  const global = globalName(reader, callee);
  if (global === 'eval') throw new NotModelled(gapAt(node));
  if (global || callee.kind === ts.SyntaxKind.ImportKeyword) {
    const args = evaluateArguments(run, node.arguments);
    return (
      (args.rest ? undefined : callGlobal(run, global ?? '', args.values, node)) ??
      unknownResult(run, node, operandsOf(args))
    );
  }
  const named = callNamed(run, callee, node);
  if (named) return named;
  if (isAccess(ts, callee)) return callOnReceiver(run, callee, node);
  return callValue(run, run.evaluate(callee), UNDEFINED, node);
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
  if (!run.frame.isSuspended) {
    const obligation = run.frame.isMuted ? undefined : assertionAt(run.world.reader, node);
    demand(run, obligation, name === 'assert' ? isTruthy(value) : not(isNullish(value)), node);
  }
  return name === 'assert' ? UNDEFINED : value;
}

/** A call of a function or static method that is known by its name. */
function callNamed(run: Run, callee: TS.Expression, node: TS.CallExpression): Value | undefined {
  const { ts } = run;
  const { reader } = run.world;
  const owner = ts.isPropertyAccessExpression(callee) ? readableClass(reader, callee.expression) : undefined;
  if (owner && ts.isPropertyAccessExpression(callee)) {
    const model = modelOf(reader, owner);
    const method = lookUp(reader, model.chain, keyOf(reader, callee.name), true).find(ts.isMethodDeclaration);
    if (!method || foreignDecorators(reader, method).length > 0) return undefined;
    if (run.world.survey.replacementOf(model, callee.name.text, true)) return undefined;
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
    ts.isIdentifier(callee) ||
    (ts.isPropertyAccessExpression(callee) && valueOf(reader, callee.expression).kind === 'module');
  const origin = isName ? originOf(reader, callee) : undefined;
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
  const sharesThis = fn && ts.isArrowFunction(fn) && thisContainerOf(ts, fn) === thisContainerOf(ts, site);
  const self = sharesThis ? run.frame.self : undefined;
  const result = callWithContract(run, { contract, target, self: undefined, args, site, isOwn: run.isSearch }, () =>
    fn && canFollow(run, fn) && (sharesThis || !usesOuterThis(run, fn))
      ? followPlain(run, fn, args, self)
      : unknownResult(run, site, [...operandsOf(args), run.frame.self ?? []]),
  );
  deed.made = termOf(result, 'object');
  return result;
}

function usesOuterThis(run: Run, fn: TS.Node): boolean {
  return run.ts.isArrowFunction(fn) && !run.ts.isSourceFile(thisContainerOf(run.ts, fn));
}

/** A call of a function of which only the value is at hand. `key` is where it was found on `self`. */
function callValue(run: Run, fn: Value, self: Value, node: TS.CallExpression, key?: string): Value {
  skipIfNullish(run, node, fn);
  const args = evaluateArguments(run, node.arguments);
  if (key) run.split(self, (it) => (it.kind === 'object' ? demandOfImplementers(run, it, key, args, node) : undefined));
  const isKnown = (it: Case): boolean => it.kind === 'object' && isConstant(it.term);
  if (!fn.some(isKnown)) return unknownResult(run, node, [fn, self, ...operandsOf(args)]);
  return run.split(fn, (it) => {
    const result = it.kind === 'object' ? followClosure(run, it, args) : undefined;
    if (result) return result;
    const isStub = run.isSearch && it.kind === 'object' && isConstant(it.term) && it.shape.parts;
    return isStub
      ? run.read({ object: it.term, key: ENTRY, shape: itemShape(it.shape) })
      : unknownResult(run, node, [[it], self, ...operandsOf(args)]);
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
        () => unknownResult(run, node, [[it], ...operandsOf(evaluateArguments(run, node.arguments))]),
      ),
    ),
  );
}

/** A call of a method on anything but an instance of one of the project's classes. */
function callBuiltIn(run: Run, receiver: Case, key: Key, callee: TS.Node, node: TS.CallExpression): Value {
  const name = typeof key === 'string' ? key : '';
  const shape = receiver.kind === 'object' ? receiver.shape : undefined;
  const readsOnly =
    !shape ||
    (shape.builtIn === 'Date' && /^(?:get|valueOf|toISO)/.test(name)) ||
    (shape.builtIn === 'RegExp' && name === 'test');
  if (shape && !readsOnly && !isCollection(shape))
    return callValue(run, readProperty(run, [receiver], key, callee), [receiver], node, name);
  const args: Arguments = evaluateArguments(run, node.arguments);
  const operands = [[receiver], ...operandsOf(args)];
  const mayBeOverridden =
    receiver.kind === 'object' && !isGenuine(run, receiver) && run.world.survey.lookAlikes.mayOverride(shape!, key);
  if (args.rest || mayBeOverridden || run.path === FALSE) return unknownResult(run, node, operands);
  if (receiver.kind === 'object' && !readsOnly) {
    const methods = shape!.form === 'array' ? ARRAY_METHODS : shape!.form === 'map' ? MAP_METHODS : SET_METHODS;
    return (
      callModelled(methods, { run, receiver, name, args: args.values, node }) ?? unknownResult(run, node, operands)
    );
  }
  if (receiver.kind === 'string' && name === 'trim') return primitive(operate('trim', receiver.term));
  const isData = (it: Case): boolean => it.kind !== 'object' || it.shape.builtIn === 'RegExp';
  if (!args.values.flat().every(isData)) return unknownResult(run, node, operands);
  if (MAY_THROW.test(name) || name.startsWith('toISO')) run.throwIf(run.maybe(gapAt(node)), node);
  return harmlessResult(run, node);
}

export function evaluateNew(run: Run, node: TS.NewExpression): Value {
  const { reader } = run.world;
  const [global, declaration] = [globalName(reader, node.expression), readableClass(reader, node.expression)];
  const made = global || declaration ? UNDEFINED : run.evaluate(node.expression);
  const args = evaluateArguments(run, node.arguments ?? []);
  const unknown = (): Value => unknownResult(run, node, [made, ...operandsOf(args)]);
  if (run.path === FALSE) return [];
  if (!declaration)
    return (global && !args.rest ? constructGlobal(run, global, args.values, node) : undefined) ?? unknown();
  const model = modelOf(reader, declaration);
  if (!canConstruct(run, model)) {
    const contract = withoutPromises(constructorContract(reader, declaration));
    return callWithContract(
      run,
      { contract, target: `${model.name}.constructor`, self: undefined, args, site: node, isOwn: false },
      unknown,
    );
  }
  const object = newInstance(run, model);
  noteDeed(run, { kind: 'new', subject: declaration, args, made: object.term });
  construct(run, object, declaration, args, node);
  if (run.isSearch && model.seesConstruction && !run.frame.isSuspended)
    demandInvariants(run, constructorEntry(reader, model), object);
  allowForViolation(run, model, node);
  return [object];
}
