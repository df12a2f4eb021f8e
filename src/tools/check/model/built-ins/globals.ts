// The functions and classes of the standard library that are known to leave a program's objects alone.
import type TS from 'typescript';
import { and, atMost, equal, isInteger, isWithin, less, not } from '../../logic/formulas';
import { FALSE, isConstant, MAX_SIZE, ONE, type Term, TRUE, variable, ZERO } from '../../logic/terms';
import { ARRAY, isCollection, type ObjectShape, RECORD } from '../../program/shapes';
import type { Run } from '../../state/run';
import {
  isKind,
  isNumberThat,
  isTruthy,
  literal,
  type ObjectCase,
  primitive,
  satisfies,
  UNDEFINED,
  unknownOf,
  type Value,
} from '../../state/values';
import { gapAt, harmlessResult } from '../gaps';
import { concatenate, withNumbers } from '../operators';
import { copyOfCollection, insert } from './keyed';
import { itemAt, itemsOf, listOf, setSize } from './lists';
import { NUMBER_TESTS, NUMERIC_FUNCTIONS } from './math';

const ERRORS = /^(?:Range|Type|Syntax|Reference|Eval|URI)?Error$/;
const LATEST_DATE = 8.64e15;

export const isErrorClass = (name: string | undefined): boolean => ERRORS.test(name ?? '');
const arePrimitive = (args: readonly Value[]): boolean => args.every((it) => isKind(it, 'object') === FALSE);

/** The result of calling a global function; undefined if it is not modelled. */
export function callGlobal(run: Run, name: string, args: readonly Value[], node: TS.CallExpression): Value | undefined {
  const [first = UNDEFINED, second = UNDEFINED] = args;
  const [numeric, test] = [NUMERIC_FUNCTIONS.get(name), NUMBER_TESTS.get(name)];
  if (numeric) return withNumbers(run, node, args, (...numbers) => primitive(numeric(...numbers)));
  if (test) return primitive(isNumberThat(first, test));
  if (name.startsWith('console.')) return UNDEFINED;
  if (isErrorClass(name)) return constructGlobal(run, name, args, node);
  switch (name) {
    case 'Boolean':
      return primitive(isTruthy(first));
    case 'String':
      return concatenate(run, args.slice(0, 1), node);
    case 'Array.isArray':
      return primitive(satisfies(first, (it) => (it.kind === 'object' ? isArray(run, it, node) : FALSE)));
    case 'Object.is':
      return primitive(areSameValue(run, first, second, node));
    case 'Math.random':
      return someNumber(run, node, (x) => and(atMost(ZERO, x), less(x, ONE)));
    case 'Date.now':
      return someNumber(run, node, (x) => and(isInteger(x), isWithin(x, 0, LATEST_DATE)));
    case 'performance.now':
      return someNumber(run, node, (x) => isWithin(x, 0, LATEST_DATE));
    case 'Array.from':
      if (args.length > 1 || !first.every((it) => it.kind === 'object' && isBuiltInIterable(it.shape)))
        return undefined;
      return run.split(first, (it) =>
        it.kind === 'object' && isCollection(it.shape)
          ? copyOfCollection(run, it, node)
          : harmlessResult(run, node, args),
      );
    case 'Object.keys':
      return first.every(({ kind }) => kind === 'object') ? harmlessResult(run, node, args) : undefined;
    default:
      return /^Math\.|^(?:Number\.)?parse(?:Int|Float)$|^Symbol$/.test(name) && arePrimitive(args)
        ? harmlessResult(run, node)
        : undefined;
  }
}

/** Whether going through an object runs none of the program's code. */
export function isBuiltInIterable(shape: ObjectShape): boolean {
  return isCollection(shape) || /^(?:Array|Map|Set)Iterator$/.test(shape.builtIn ?? '');
}

function someNumber(run: Run, node: TS.Node, isPossible: (number: Term) => Term): Value {
  const number = variable('number', { gap: gapAt(node) });
  run.surprises++;
  run.assume(isPossible(number));
  return primitive(number);
}

function isArray(run: Run, { term, shape }: ObjectCase, node: TS.Node): Term {
  if (shape.form === 'array') return TRUE;
  return shape.form === 'map' || shape.form === 'set' || (isConstant(term) && !shape.class)
    ? FALSE
    : run.maybe(gapAt(node));
}

/** Zeros of either sign are one value to the solver, so it is not known whether two are the same. */
function areSameValue(run: Run, a: Value, b: Value, node: TS.Node): Term {
  const isIdentical =
    a.length === b.length &&
    a.every((it, at) => it.term === b[at]!.term && it.when === b[at]!.when && it.kind === b[at]!.kind);
  const mayDiffer = and(
    isNumberThat(a, (x) => equal(x, ZERO)),
    run.maybe({ node, what: 'the sign of a zero' }),
  );
  return isIdentical ? TRUE : and(run.heap.identities.areSameKey(a, b), not(mayDiffer));
}

/** The result of `new` with a global class; undefined if it is not modelled. */
export function constructGlobal(
  run: Run,
  name: string,
  args: readonly Value[],
  node: TS.Node,
  isFixed = false,
): Value | undefined {
  const declared = run.world.types.of(node).find((it) => it.kind === 'object');
  if (isErrorClass(name)) {
    if (!arePrimitive(args.slice(0, 1))) return undefined;
    const error = run.allocate({ ...(declared ?? RECORD), builtIn: name, isExact: true });
    run.heap.change(run.path, {
      object: error.term,
      value: ({ shape }) => (shape === 'size' ? literal(0) : unknownOf(shape, gapAt(node))),
    });
    for (const argument of args) run.heap.identities.expose(argument);
    return [error];
  }
  if (name === 'Date' && args.length === 0) run.surprises++;
  if (name === 'Date') return arePrimitive(args) ? harmlessResult(run, node) : undefined;
  if (name === 'Array') return newArray(run, args, node, declared ?? ARRAY);
  if (name !== 'Map' && name !== 'Set') return undefined;
  const [source] = args[0] ?? [];
  const items = !source
    ? []
    : args[0]!.length === 1 && source.kind === 'object' && source.shape.form === 'array'
      ? itemsOf(run, source)
      : undefined;
  const areEntries = items?.every(({ value }) =>
    value.every((it) => it.kind === 'object' && it.shape.form === 'array'),
  );
  if (!items || (name === 'Map' && !areEntries)) {
    return name === 'Set' && args[0]!.every((it) => it.kind !== 'object' || isBuiltInIterable(it.shape))
      ? harmlessResult(run, node, args)
      : undefined;
  }
  const collection = run.allocate({ ...declared, kind: 'object', form: name === 'Map' ? 'map' : 'set' }, isFixed);
  for (const { isThere, value } of items) {
    const part = (index: number): Value =>
      run.split(value, (it) => itemAt(run, it as ObjectCase, literal(index), node));
    run.branch(isThere, () =>
      name === 'Map' ? insert(run, collection, part(0), part(1)) : insert(run, collection, value),
    );
  }
  return [collection];
}

function newArray(run: Run, args: readonly Value[], node: TS.Node, shape: ObjectShape): Value {
  if (args.length !== 1) return [listOf(run, args)];
  return run.split(args[0]!, (it) => {
    if (it.kind !== 'number') return [listOf(run, [[it]])];
    run.throwIf(not(isValidLength(it.term)), node);
    const list = run.allocate(shape);
    setSize(run, list, it.term);
    return [list];
  });
}

export const isValidLength = (number: Term): Term => and(isInteger(number), isWithin(number, 0, MAX_SIZE));
