import type TS from 'typescript';
import { and, atMost, choose, less, not, or } from '../logic/formulas';
import type { Operation } from '../logic/operations';
import { constant, isConstant, ONE, operate, type Term, variable, ZERO } from '../logic/terms';
import type { Run } from '../state/run';
import { type Case, isKind, isNullish, literal, primitive, satisfies, termOf, type Value } from '../state/values';
import { gapAt, unknownResult } from './gaps';
import { convert } from './implicit';

const ARITHMETIC: Record<string, Operation> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
};

const COMPARISONS: Record<string, (a: Term, b: Term) => Term> = {
  '<': less,
  '<=': atMost,
  '>': (a, b) => less(b, a),
  '>=': (a, b) => atMost(b, a),
};

/** These are worked out only for constants. */
const OTHERS: Record<string, (a: number, b: number) => number> = {
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
};

/** What a primitive is as a number. */
export function toNumber(it: Case, node: TS.Node): Term {
  if (it.kind === 'number') return it.term;
  if (it.kind === 'boolean') return choose(it.term, ONE, ZERO);
  if (!it.term) return constant(it.kind === 'null' ? 0 : NaN);
  return isConstant(it.term) && it.kind === 'string'
    ? constant(Number(it.term.value))
    : variable('number', { gap: gapAt(node) });
}

/** What a primitive is as a string. */
export function toText(it: Case, node: TS.Node): Term {
  if (it.kind === 'string') return it.term;
  if (!it.term) return constant(it.kind);
  return isConstant(it.term) && it.kind !== 'object'
    ? constant(String(it.term.value))
    : variable('string', { gap: gapAt(node) });
}

/** Applies `use` to some values as numbers. An object among them converts itself, with code of its own. */
export function withNumbers(
  run: Run,
  node: TS.Node,
  values: readonly Value[],
  use: (...numbers: Term[]) => Value,
): Value {
  const hasObject = or(...values.map((it) => isKind(it, 'object')));
  const asNumber = (value: Value): Term =>
    value
      .filter(({ kind }) => kind !== 'object')
      .reduce<Term | undefined>(
        (rest, it) => (rest ? choose(it.when, toNumber(it, node), rest) : toNumber(it, node)),
        undefined,
      ) ?? ZERO;
  return run.branch(
    hasObject,
    () => unknownResult(run, node, values),
    () => use(...values.map(asNumber)),
  );
}

/** A binary operator that evaluates both of its operands, other than `in` and `instanceof`. */
export function applyOperator(run: Run, operator: string, left: Value, right: Value, node: TS.Node): Value {
  if (operator === '===') return primitive(run.heap.identities.areEqual(left, right));
  if (operator === '!==') return primitive(not(run.heap.identities.areEqual(left, right)));
  if (operator === '==') return looselyEqual(run, left, right, node);
  if (operator === '!=') {
    const areEqual = termOf(looselyEqual(run, left, right, node), 'boolean');
    return areEqual ? primitive(not(areEqual)) : [];
  }
  const [isLeftText, isRightText] = [isKind(left, 'string'), isKind(right, 'string')];
  const asNumbers = (): Value => withNumbers(run, node, [left, right], (a, b) => calculate(run, operator, a, b, node));
  if (operator === '+')
    return run.branch(or(isLeftText, isRightText), () => concatenate(run, [left, right], node), asNumbers);
  const asTexts = (): Value => primitive(variable('boolean', { gap: gapAt(node) }));
  return operator in COMPARISONS ? run.branch(and(isLeftText, isRightText), asTexts, asNumbers) : asNumbers();
}

function calculate(run: Run, operator: string, a: Term, b: Term, node: TS.Node): Value {
  const [operation, compare, other] = [ARITHMETIC[operator], COMPARISONS[operator], OTHERS[operator]];
  if (operation) return primitive(operate(operation, a, b));
  if (compare) return primitive(compare(a, b));
  if (other && isConstant(a) && isConstant(b)) return literal(other(a.value as number, b.value as number));
  const result = variable('number', { gap: gapAt(node) });
  if (operator !== '**')
    run.assume(
      and(
        operate('isInteger', result),
        atMost(constant(operator === '>>>' ? 0 : -(2 ** 31)), result),
        less(result, constant(2 ** 32)),
      ),
    );
  return primitive(result);
}

/** The string that joins some values. */
export function concatenate(run: Run, parts: readonly Value[], node: TS.Node): Value {
  const texts = parts.map((part) =>
    run.split(part, (it) => {
      convert(run, [it], node);
      return primitive(toText(it, node));
    }),
  );
  const terms = texts.flatMap((it) => termOf(it, 'string') ?? []).filter((it) => it !== constant(''));
  return terms.length > 0 ? primitive(terms.reduce((a, b) => operate('concat', a, b))) : literal('');
}

function looselyEqual(run: Run, left: Value, right: Value, node: TS.Node): Value {
  // A bigint converts what it is compared with.
  const isPlain = (it: Case): boolean => it.kind !== 'object' || it.shape.form !== 'anything';
  const areAlike = (a: Case): Term => satisfies(right, (b) => constant(a.kind === b.kind && isPlain(a) && isPlain(b)));
  const haveOneKind = satisfies(left, areAlike);
  return run.branch(
    or(isNullish(left), isNullish(right)),
    () => primitive(and(isNullish(left), isNullish(right))),
    () =>
      run.branch(
        haveOneKind,
        () => primitive(run.heap.identities.areEqual(left, right)),
        () => unknownResult(run, node, [left, right]),
      ),
  );
}

/** `typeof`. */
export function typeName(run: Run, value: Value, node: TS.Node): Value {
  return run.split(value, (it) => {
    if (it.kind !== 'object') return literal(it.kind === 'null' ? 'object' : it.kind);
    const mayBeDouble =
      it.shape.form === 'instance' && !it.shape.isExact && run.world.survey.lookAlikes.hasDouble(it.shape);
    const form = mayBeDouble ? 'record' : it.shape.form;
    if (form !== 'record' && form !== 'anything') return literal(form === 'function' ? form : 'object');
    const others = form === 'record' ? ['function'] : ['function', 'bigint', 'symbol'];
    const mayBeOther = !isConstant(it.term);
    return primitive(
      (mayBeOther ? others : []).reduce(
        (rest, name) => choose(run.maybe(gapAt(node)), constant(name), rest),
        constant('object'),
      ),
    );
  });
}
