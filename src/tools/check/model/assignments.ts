import type TS from 'typescript';
import { isAccess, unwrapped } from '../../source/syntax/expressions';
import { not } from '../logic/formulas';
import { constant, operate } from '../logic/terms';
import { keyOf } from '../program/classes';
import { NotModelled } from '../state/limits';
import type { Run } from '../state/run';
import { isNullish, isTruthy, literal, primitive, type Value } from '../state/values';
import { itemAt } from './built-ins/lists';
import { basesAt, selfOf } from './calls';
import { readElement, writeElement } from './elements';
import { gapAt } from './gaps';
import { isPlainCollection } from './implicit';
import { applyOperator, withNumbers } from './operators';
import { skipIfNullish } from './optional-chains';
import { readMember, readProperty, writeMember, writeProperty } from './properties';
import { allowForEarlyUse, readVariable, variableNamed, writeVariable } from './variables';

/** A variable or property whose owner and key have been evaluated. */
interface Place {
  read(): Value;
  write(value: Value): void;
}

export function placeOf(run: Run, target: TS.Expression): Place {
  const { ts } = run;
  const node = unwrapped(ts, target);
  const variable = variableNamed(run, node);
  if (variable) allowForEarlyUse(run, variable, node);
  if (variable)
    return { read: () => readVariable(run, variable), write: (value) => writeVariable(run, variable, value) };
  if (!isAccess(ts, node)) throw new NotModelled(gapAt(node.parent));
  run.visit(node);
  if (ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const [self, bases, key] = [selfOf(run, node), basesAt(run, node), node.name.text];
    return {
      read: () => readMember(run, self, bases, key, node),
      write: (value) => writeMember(run, self, bases, key, value, node),
    };
  }
  const owner = run.evaluate(node.expression);
  skipIfNullish(run, node, owner);
  if (ts.isElementAccessExpression(node)) {
    const key = run.evaluate(node.argumentExpression);
    return {
      read: () => readElement(run, owner, key, node),
      write: (value) => writeElement(run, owner, key, value, node),
    };
  }
  const key = keyOf(run.world.reader, node.name);
  return {
    read: () => readProperty(run, owner, key, node),
    write: (value) => writeProperty(run, owner, key, value, node),
  };
}

/** `&&`, `||` or `??`: the left value, unless it calls for the right one. */
export function shortCircuit(run: Run, operator: string, left: Value, right: () => Value): Value {
  const goesOn = operator === '??' ? isNullish(left) : operator === '&&' ? isTruthy(left) : not(isTruthy(left));
  return run.branch(goesOn, right, () => run.split(left, (it) => [it]));
}

export const isShortCircuit = (operator: string): boolean =>
  operator === '&&' || operator === '||' || operator === '??';

/** `=`, `+=` and the like. */
export function evaluateAssignment(run: Run, node: TS.BinaryExpression): Value {
  const { left, right, operatorToken } = node;
  if (run.ts.isArrayLiteralExpression(left)) return assignEach(run, left, run.evaluate(right));
  const operator = operatorToken.getText().slice(0, -1);
  const place = placeOf(run, left);
  const assign = (value: Value): Value => {
    place.write(value);
    return value;
  };
  if (operator === '') return assign(run.evaluate(right));
  const old = place.read();
  if (isShortCircuit(operator)) return shortCircuit(run, operator, old, () => assign(run.evaluate(right)));
  return assign(applyOperator(run, operator, old, run.evaluate(right), node));
}

/** `[a, b] = [b, a]`. */
function assignEach(run: Run, pattern: TS.ArrayLiteralExpression, whole: Value): Value {
  return run.split(whole, (list) => {
    if (!isPlainCollection(run, list) || list.shape.form !== 'array') throw new NotModelled(gapAt(pattern.parent));
    pattern.elements.forEach((target, index) => placeOf(run, target).write(itemAt(run, list, literal(index), target)));
    return [list];
  });
}

/** `++` and `--`. */
export function evaluateIncrement(run: Run, node: TS.PrefixUnaryExpression | TS.PostfixUnaryExpression): Value {
  const { ts } = run;
  const place = placeOf(run, node.operand);
  const old = withNumbers(run, node, [place.read()], primitive);
  const operation = node.operator === ts.SyntaxKind.PlusPlusToken ? 'add' : 'subtract';
  const value = withNumbers(run, node, [old], (number) => primitive(operate(operation, number, constant(1))));
  place.write(value);
  return ts.isPrefixUnaryExpression(node) ? value : old;
}
