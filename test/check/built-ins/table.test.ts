// What the table says of each built-in is held against what the engine does.
import { inspect } from 'node:util';
import { type BuiltIn, FUNCTIONS, isTakenAsIs, METHODS, mustWrite } from '../../../src/tools/source/syntax/built-ins';
import { type Call, callsOfAll, codeOf, evaluate } from './calls';

const entryOf = ({ type, name }: Call) => (type ? METHODS[type] : FUNCTIONS).get(name)!;
const isObject = (it: unknown) => Object(it) === it;
const shown = (it: unknown) => `${inspect(it, { showHidden: true })} ${isObject(it) && Object.isExtensible(it)}`;
const nameOf = ({ type = '', name }: Call) => `${type} ${name}`;

function run(call: Call, replace: (argument: unknown, position: number) => unknown = (it) => it) {
  const subject = call.receiver && evaluate(call.receiver);
  const args = call.args.map((it, at) => replace(evaluate(it), at));
  const target = call.type ? subject : args[0];
  const before = { state: shown(target), length: target?.length };
  let [result, hasThrown] = [undefined as unknown, false];
  try {
    result = evaluate(codeOf(call, ['...args']), { subject, args });
  } catch {
    hasThrown = true;
  }
  return {
    target,
    args,
    result,
    hasThrown,
    hasChanged: shown(target) !== before.state,
    hasResized: target?.length !== before.length,
  };
}

const calls = callsOfAll(12, false);
const offenders = (isWrong: (call: Call, builtIn: BuiltIn) => unknown) =>
  calls.filter((call) => isWrong(call, entryOf(call))).map((call) => `${call.receiver} ${codeOf(call, call.args)}`);

test('only what is said to write does, and `items` leaves the length', () => {
  expect(
    offenders((call, { writes }) => {
      const { hasChanged, hasResized } = run(call);
      return (hasChanged && !writes) || (hasResized && writes === 'items');
    }),
  ).toEqual([]);
});

test("each collection's method that is sure to write is seen to", () => {
  const writers = calls.filter((it) => /^(?:Array|Map|Set)$/.test(it.type ?? '') && mustWrite(entryOf(it)));
  expect(new Set(writers.filter((it) => run(it).hasChanged).map(nameOf))).toEqual(new Set(writers.map(nameOf)));
});

test('each gives what it is said to', () => {
  expect(
    offenders((call, builtIn) => {
      const { target, args, result, hasThrown } = run(call);
      if (hasThrown || builtIn.result === 'any' || builtIn.result === 'item') return false;
      if (builtIn.result === 'primitive') return isObject(result);
      if (builtIn.result === 'subject') return isObject(target) && result !== target;
      return isObject(result) && [target, ...args].includes(result);
    }),
  ).toEqual([]);
});

test('what is said to accept all primitives does', () => {
  expect(
    offenders((call, { neverThrows }) => neverThrows && !run(call).args.some(isObject) && run(call).hasThrown),
  ).toEqual([]);
});

test('no code runs of an argument that is said to be taken as it is', () => {
  expect(
    offenders((call, builtIn) => {
      let hasRun = false;
      const watched = {
        valueOf: () => (hasRun = true),
        toString: () => (hasRun = true),
        *[Symbol.iterator]() {
          hasRun = true;
          yield 1;
        },
      };
      // A callback converts what it is given, and a function that writes runs unknown code for the checker anyway.
      if (builtIn.callback || (!call.type && builtIn.writes)) return false;
      run(call, (argument, position) => (isTakenAsIs(builtIn, position) ? watched : argument));
      return hasRun;
    }),
  ).toEqual([]);
});

test('a callback is shown the collection only where that is said', () => {
  expect(
    offenders((call, { callback }) => {
      const seen: unknown[][] = [];
      const spy = (...args: unknown[]) => void seen.push(args);
      const { target } =
        callback && call.args.length > 0 ? run(call, (it, at) => (at === 0 ? spy : it)) : { target: undefined };
      return seen.some((args) => args.indexOf(target) !== (callback!.collectionAt ?? -1));
    }),
  ).toEqual([]);
});
