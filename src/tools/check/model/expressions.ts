import type TS from 'typescript';
import { globalName } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import { isStaticMember, nameOf } from '../../source/syntax/declarations';
import { isAccess, isAssignment, isWrapper, propertyValue, unwrapped } from '../../source/syntax/expressions';
import { valueOf } from '../../source/tracing/values';
import { not } from '../logic/formulas';
import { constant, FALSE, isConstant, operate, type Term, TRUE, variable } from '../logic/terms';
import { modelOf } from '../program/classes';
import { declarationBehind } from '../program/names';
import { containerOf, usesSelf } from '../program/scopes';
import { type Alternative, ANYTHING, FUNCTION, isCollection, itemShape, RECORD, type Shape } from '../program/shapes';
import { NotModelled } from '../state/limits';
import type { Run } from '../state/run';
import {
  type Case,
  isKind,
  isTruthy,
  literal,
  NULL,
  type ObjectCase,
  primitive,
  satisfies,
  UNDEFINED,
  unknownOf,
  type Value,
} from '../state/values';
import { evaluateArguments } from './arguments';
import { evaluateAssignment, evaluateIncrement, isShortCircuit, placeOf, shortCircuit } from './assignments';
import { isErrorClass } from './built-ins/globals';
import { listOfAll } from './built-ins/lists';
import { classNamed, evaluateCall } from './calls';
import { constantNamed } from './constants';
import { doubtfulResult, gapAt, harmlessResult } from './gaps';
import { allowForTraps, convert, copyProperties } from './implicit';
import { evaluateNew } from './instantiation';
import { applyOperator, concatenate, typeName, withNumbers } from './operators';
import { asChainEnd } from './optional-chains';
import { extendsError, forgetProperties } from './properties';
import { passOver } from './unmodelled';
import { allowForEarlyUse, isLocal, readVariable, variableNamed } from './variables';

export function evaluate(run: Run, node: TS.Expression): Value {
  return asChainEnd(run, node, () => evaluateLink(run, node));
}

function evaluateLink(run: Run, node: TS.Expression): Value {
  const { ts } = run;
  const { SyntaxKind } = ts;
  if (isWrapper(ts, node)) return run.evaluate(node.expression);
  if (ts.isNumericLiteral(node)) return literal(Number(node.text));
  if (ts.isStringLiteralLike(node)) return literal(node.text);
  if (ts.isIdentifier(node)) return evaluateName(run, node);
  if (isAccess(ts, node)) return evaluateAccess(run, node);
  if (ts.isCallExpression(node)) return evaluateCall(run, node);
  if (ts.isNewExpression(node)) return evaluateNew(run, node);
  if (ts.isBinaryExpression(node)) return evaluateBinary(run, node);
  if (ts.isPrefixUnaryExpression(node)) return evaluatePrefix(run, node);
  if (ts.isPostfixUnaryExpression(node)) return evaluateIncrement(run, node);
  if (ts.isTypeOfExpression(node)) return typeName(run, run.evaluate(node.expression), node);
  if (ts.isArrayLiteralExpression(node)) return [listOfAll(run, evaluateArguments(run, node.elements))];
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(run, node);
  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return evaluatePause(run, node);
  if (ts.isDeleteExpression(node)) return evaluateDelete(run, node);
  if (ts.isConditionalExpression(node)) {
    return run.branch(
      isTruthy(run.evaluate(node.condition)),
      () => run.evaluate(node.whenTrue),
      () => run.evaluate(node.whenFalse),
    );
  }
  if (ts.isTemplateExpression(node)) {
    // Each part is converted before the next is evaluated.
    const textOf = (part: TS.Expression): Value => concatenate(run, [run.evaluate(part)], node);
    const spans = node.templateSpans.flatMap((span) => [textOf(span.expression), literal(span.literal.text)]);
    return concatenate(run, [literal(node.head.text), ...spans], node);
  }
  if (ts.isVoidExpression(node)) return (run.evaluate(node.expression), UNDEFINED);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return closure(run, node);
  if (ts.isTaggedTemplateExpression(node)) return evaluateTagged(run, node);
  switch (node.kind) {
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
      return literal(node.kind === SyntaxKind.TrueKeyword);
    case SyntaxKind.NullKeyword:
      return NULL;
    case SyntaxKind.ThisKeyword:
      return run.frame.self ?? harmlessResult(run, node);
    case SyntaxKind.RegularExpressionLiteral:
    case SyntaxKind.BigIntLiteral:
    case SyntaxKind.MetaProperty:
      return harmlessResult(run, node);
    case SyntaxKind.SuperKeyword:
      throw new NotModelled(gapAt(node.parent));
    default:
      return passOver(run, node);
  }
}

function evaluateTagged(run: Run, node: TS.TaggedTemplateExpression): Value {
  const { ts } = run;
  if (!ts.isIdentifier(node.tag)) return passOver(run, node);
  const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
  run.runUnknownCode(
    gapAt(node),
    [node.tag, ...spans.map((it) => it.expression)].map((it) => run.evaluate(it)),
  );
  return doubtfulResult(run, node);
}

/** A function as a value. Its body is checked on its own, and whoever gets it can reach what it does. */
function closure(run: Run, node: TS.Node): Value {
  const fn = run.allocate(FUNCTION);
  run.closures.set(fn.term, { node, frame: run.frame });
  if (usesSelf(run.ts, node)) run.heap.identities.store(fn.term, run.frame.self ?? []);
  run.heap.change(run.path, { object: fn.term, value: () => unknownOf(ANYTHING, gapAt(node)) });
  return [fn];
}

function evaluateName(run: Run, node: TS.Identifier): Value {
  const { ts, world } = run;
  const global = globalName(ts, node);
  if (global === 'undefined') return UNDEFINED;
  if (global === 'arguments') throw new NotModelled(gapAt(node));
  const named = declarationBehind(world.reader, node);
  if (named) allowForEarlyUse(run, named, node);
  const declaration = variableNamed(run, node);
  const known = declaration && isLocal(run, declaration) ? undefined : constantNamed(run, node);
  if (known) return known;
  if (declaration) return readVariable(run, declaration);
  const unknown = (): Value => unknownOf(world.types.declaredFor(node), gapAt(node));
  // A package's export may be a variable that it assigns, but a module's class or function is the same each time.
  const origin = world.survey.constants.originOf(node);
  const isSame =
    origin && (ts.isClassLike(origin) || ts.isFunctionLike(origin)) && ts.isSourceFile(containerOf(ts, origin));
  return isSame ? cached(run.constants, origin, unknown) : unknown();
}

function evaluateAccess(run: Run, node: TS.AccessExpression): Value {
  const { ts } = run;
  const { reader } = run.world;
  if (!ts.isPropertyAccessExpression(node)) return placeOf(run, node).read();
  const owner = valueOf(reader, node.expression);
  const isNamespace =
    owner.kind === 'module' ||
    (owner.kind === 'node' && (ts.isEnumDeclaration(owner.node) || ts.isClassLike(owner.node)));
  const known = isNamespace || globalName(ts, node) ? constantNamed(run, node) : undefined;
  if (known) return known;
  const value = placeOf(run, node).read();
  // The member of an enum has itself as its type, whatever has been assigned to it.
  return owner.kind === 'node' && ts.isEnumDeclaration(owner.node) && run.path !== FALSE
    ? unknownOf(ANYTHING, gapAt(node))
    : value;
}

function evaluateBinary(run: Run, node: TS.BinaryExpression): Value {
  const { ts } = run;
  if (isAssignment(ts, node as TS.Node)) return evaluateAssignment(run, node);
  const operator = node.operatorToken.getText();
  const left = ts.isPrivateIdentifier(node.left) ? UNDEFINED : run.evaluate(node.left);
  if (isShortCircuit(operator)) return shortCircuit(run, operator, left, () => run.evaluate(node.right));
  const right = run.evaluate(node.right);
  if (operator === ',' || run.path === FALSE) return right;
  if (operator === 'instanceof') return evaluateInstanceOf(run, left, right, node);
  if (operator !== 'in') return applyOperator(run, operator, left, right, node);
  run.throwIf(not(isKind(right, 'object')), node);
  convert(run, left, node);
  allowForTraps(run, right, node);
  return harmlessResult(run, node);
}

function evaluateInstanceOf(run: Run, left: Value, right: Value, node: TS.BinaryExpression): Value {
  const { reader } = run.world;
  const wanted = classNamed(run, node.right);
  const model = wanted && modelOf(reader, wanted);
  const mayBeHasInstance = (it: TS.ClassElement): boolean =>
    isStaticMember(run.ts, it) && !!it.name && run.ts.isComputedPropertyName(it.name);
  const isOrdinary = model
    ? (!model.unreadBase || extendsError(run, model)) &&
      !model.chain.some(({ members }) => members.some(mayBeHasInstance))
    : !!globalName(run.ts, node.right);
  allowForTraps(run, left, node);
  if (isOrdinary) return primitive(satisfies(left, (it) => isInstance(run, it, node)));
  run.runUnknownCode(gapAt(node), [left, right]);
  return harmlessResult(run, node);
}

function isInstance(run: Run, it: Case, node: TS.BinaryExpression): Term {
  if (it.kind !== 'object') return FALSE;
  const { reader } = run.world;
  const [global, wanted] = [globalName(run.ts, node.right), classNamed(run, node.right)];
  if (run.world.survey.patches.mayChangePrototypes && run.heap.identities.isReachable(it.term))
    return variable('boolean', { gap: gapAt(node) });
  const { class: actual, builtIn, isExact } = it.shape;
  const model = isExact && actual ? modelOf(reader, actual) : undefined;
  if (model && wanted && (!model.unreadBase || extendsError(run, model) || model.chain.includes(wanted)))
    return constant(model.chain.includes(wanted));
  const error = model
    ? extendsError(run, model) && globalName(run.ts, model.unreadBase!)
    : isExact && isErrorClass(builtIn) && builtIn;
  if (error && (wanted || isErrorClass(global))) return constant(global === error || global === 'Error');
  if (isConstant(it.term) && isCollection(it.shape) && global?.toLowerCase() === it.shape.form) return TRUE;
  return variable('boolean', { gap: gapAt(node) });
}

function evaluatePrefix(run: Run, node: TS.PrefixUnaryExpression): Value {
  const { SyntaxKind } = run.ts;
  if (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken)
    return evaluateIncrement(run, node);
  const operand = run.evaluate(node.operand);
  if (node.operator === SyntaxKind.ExclamationToken) return primitive(not(isTruthy(operand)));
  if (node.operator === SyntaxKind.TildeToken) return applyOperator(run, '^', operand, literal(-1), node);
  return withNumbers(run, node, [operand], (number) =>
    primitive(node.operator === SyntaxKind.MinusToken ? operate('negate', number) : number),
  );
}

function evaluateObject(run: Run, node: TS.ObjectLiteralExpression): Value {
  const { ts } = run;
  const entries = node.properties.map((property) => {
    const isNamed =
      property.name && !ts.isComputedPropertyName(property.name) && nameOf(ts, property.name) !== '__proto__';
    if (property.name && ts.isComputedPropertyName(property.name))
      convert(run, run.evaluate(property.name.expression), property);
    const expression = ts.isSpreadAssignment(property) ? property.expression : propertyValue(ts, property);
    const value = expression ? run.evaluate(expression) : closure(run, property);
    if (ts.isSpreadAssignment(property)) copyProperties(run, value, property);
    return { name: isNamed && !ts.isAccessor(property) ? nameOf(ts, property.name) : undefined, value };
  });
  if (entries.some(({ name }) => name === undefined)) {
    for (const { value } of entries) run.heap.identities.expose(value);
    const hasPrototype = node.properties.some(({ name }) => name && nameOf(ts, name) === '__proto__');
    const shape = hasPrototype ? ANYTHING.slice(-1) : run.world.types.of(node).map(withAnyProperties);
    return unknownOf(shape, gapAt(node));
  }
  const object = run.allocate(RECORD);
  for (const { name, value } of entries) run.write({ object: object.term, key: name! }, value);
  return [object];
}

/** A spread copies what its type does not show, and makes a plain object of an instance. */
function withAnyProperties(it: Alternative): Alternative {
  if (it.kind !== 'object' || !it.parts) return it;
  return { kind: 'object', form: 'record', parts: { ...it.parts, property: () => ANYTHING, item: () => ANYTHING } };
}

/** `await` and `yield`, during which any other code may run. */
function evaluatePause(run: Run, node: TS.AwaitExpression | TS.YieldExpression): Value {
  const value = node.expression ? run.evaluate(node.expression) : UNDEFINED;
  const isAwait = run.ts.isAwaitExpression(node);
  run.runUnknownCode({ node, what: isAwait ? 'what happens during an `await`' : 'what happens at a `yield`' }, [value]);
  // Whoever holds a generator may end it at any `yield`.
  if (!isAwait) run.branch(run.maybe(gapAt(node)), () => run.leave('return', unknownOf(ANYTHING, gapAt(node))));
  const mayBePromise = (it: Case): it is ObjectCase =>
    it.kind === 'object' && (!run.approximation.awaitsAtOnce || !isConstant(it.term));
  if (!isAwait) return doubtfulResult(run, node);
  const promised = ({ shape }: ObjectCase): Shape => (shape.builtIn === 'Promise' ? itemShape(shape) : ANYTHING);
  return run.split(value, (it) =>
    mayBePromise(it) ? unknownOf(run.approximation.doubted(promised(it)), gapAt(node)) : [it],
  );
}

function evaluateDelete(run: Run, node: TS.DeleteExpression): Value {
  const { ts } = run;
  const target = unwrapped(ts, node.expression);
  if (!isAccess(ts, target) || ts.isOptionalChain(target)) throw new NotModelled(gapAt(node));
  const owner = run.evaluate(target.expression);
  if (ts.isElementAccessExpression(target)) convert(run, run.evaluate(target.argumentExpression), node);
  run.split(owner, (it) =>
    it.kind === 'object' ? forgetProperties(run, it, undefined, [], node) : run.throwIf(constant(!it.term), node),
  );
  // What cannot be deleted throws.
  run.throwIf(run.maybe(gapAt(node)), node);
  return literal(true);
}
