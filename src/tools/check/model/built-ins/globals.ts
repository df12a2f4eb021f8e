// The global functions and classes that have an exact model.
import type TS from 'typescript';
import { FUNCTIONS } from '../../../source/syntax/built-ins';
import { and, atMost, equal, isInteger, isWithin, less, not } from '../../logic/formulas';
import { FALSE, isConstant, MAX_SIZE, ONE, type Term, TRUE, ZERO } from '../../logic/terms';
import { ARRAY, type ObjectShape, RECORD } from '../../program/shapes';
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
  type Value,
} from '../../state/values';
import { gapAt, harmlessResult } from '../gaps';
import { convert, copyProperties, isPlainCollection } from '../implicit';
import { concatenate, withNumbers } from '../operators';
import { copyOfCollection, insert } from './keyed';
import { type BuiltInCall, callAsListed } from './listed';
import { itemAt, itemsOf, listOf, newCollection, setSize } from './lists';
import { NUMBER_TESTS, NUMERIC_FUNCTIONS } from './math';

const ERRORS = /^(?:Range|Type|Syntax|Reference|Eval|URI)?Error$/;
const LATEST_DATE = 8.64e15;

export const isErrorClass = (name: string | undefined): boolean => ERRORS.test(name ?? '');
const arePrimitive = (args: readonly Value[]): boolean => args.every((it) => isKind(it, 'object') === FALSE);

/** Whether the project leaves a global function as it is. */
function isUnpatched(run: Run, name: string): boolean {
  const { patches } = run.world.survey;
  const [global, member] = name.split('.') as [string, string?];
  return !patches.touchBuiltIn('globalThis', global) && !(member && patches.touchBuiltIn(global, member));
}

/** The result of calling a global function, or of `new`; undefined if it may do anything. */
export function callGlobal(call: BuiltInCall): Value | undefined {
  const { run, name, values, rest, node } = call;
  if (!isUnpatched(run, name)) return undefined;
  const isNew = run.ts.isNewExpression(node);
  const exact = rest
    ? undefined
    : isNew
      ? constructGlobal(run, name, values, node)
      : callExactly(run, name, values, node);
  const builtIn = FUNCTIONS.get(name);
  return (
    exact ??
    (builtIn && !builtIn.varies && (!isNew || builtIn.result === 'new') ? callAsListed(call, builtIn) : undefined)
  );
}

function callExactly(run: Run, name: string, args: readonly Value[], node: TS.Node): Value | undefined {
  const [first = UNDEFINED, second = UNDEFINED] = args;
  const [numeric, test] = [NUMERIC_FUNCTIONS.get(name), NUMBER_TESTS.get(name)];
  if (numeric) return withNumbers(run, node, args, (...numbers) => primitive(numeric(...numbers)));
  if (test) return primitive(isNumberThat(first, test));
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
      return draw(run, name, node, (x) => and(atMost(ZERO, x), less(x, ONE)));
    case 'Date.now':
      return draw(run, name, node, (x) => and(isInteger(x), isWithin(x, 0, LATEST_DATE)));
    case 'performance.now':
      return draw(run, name, node, (x) => isWithin(x, 0, LATEST_DATE));
    case 'Array.from':
      if (args.length > 1 || !first.every((it) => isPlainCollection(run, it))) return undefined;
      return run.split(first, (it) => copyOfCollection(run, it as ObjectCase, node));
    default:
      return undefined;
  }
}

/** A number from chance or a clock. */
function draw(run: Run, source: string, node: TS.Node, isPossible: (number: Term) => Term): Value {
  const number = run.approximation.draw(source, gapAt(node), run.draws.get(source));
  run.draws.set(source, number);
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
    convert(run, args[0] ?? UNDEFINED, node);
    for (const options of args.slice(1)) copyProperties(run, options, node);
    return [
      newCollection(
        run,
        { ...RECORD, ...declared, form: 'record', class: undefined, builtIn: name, isExact: true },
        gapAt(node),
      ),
    ];
  }
  if (name === 'Date' && args.length === 0) run.surprises++;
  if (name === 'Date') return arePrimitive(args) ? harmlessResult(run, node) : undefined;
  if (name === 'Array') return newArray(run, args, node, declared ?? ARRAY);
  if (name !== 'Map' && name !== 'Set') return undefined;
  const [source] = args[0] ?? [];
  const items = !source
    ? []
    : args[0]!.length === 1 && isPlainCollection(run, source) && source.shape.form === 'array'
      ? itemsOf(run, source)
      : undefined;
  const areEntries = items?.every(({ value }) =>
    value.every((it) => it.kind === 'object' && it.shape.form === 'array'),
  );
  if (!items || (name === 'Map' && !areEntries)) return undefined;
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
