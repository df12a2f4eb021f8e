// Calls of each built-in that the table lists, as code.
import { FUNCTIONS, METHODS } from '../../../src/tools/source/syntax/built-ins';
import { Random } from '../soundness/random';

const RECEIVERS: Record<keyof typeof METHODS, string[]> = {
  Array: ['[3, 1, 2]', '[3, 1, 2]', '[5, NaN, 0, 5]', '[7]', 'new Array<number>()', 'new Array<number>(2)'],
  TypedArray: ['Uint8Array.of(3, 1, 2)'],
  Map: ['new Map([[1, 5], [NaN, 0], [0, 2]])', 'new Map([[1, 5], [2, 0]])', 'new Map<number, number>()'],
  Set: ['new Set([1, NaN, 0])', 'new Set([1, 2])', 'new Set<number>()'],
  WeakMap: ['new WeakMap<object, number>([[Math, 1]])'],
  WeakSet: ['new WeakSet<object>([Math])'],
  Iterator: ['[1, 2].values()'],
  Date: ['new Date(86400000)', 'new Date(NaN)'],
  RegExp: ['/1/g', '/a/'],
  String: ["' a1b '", "''"],
  Number: ['1.5', 'NaN'],
  Boolean: ['true'],
};

const NUMBERS = ['0', '1', '1', '2', '-1', '-2', '5', '9', '1.5', '-0.5', '-0', 'NaN', 'Infinity', '-Infinity'];
const OTHERS = ['undefined', 'undefined', 'null', "'1'", "''", 'true', '[1, 2]', '{ n: 1 }'];
const CALLBACKS = [
  '(it: any) => it > 1',
  '(a: any, b: any) => b - a',
  '() => undefined',
  '(it: any) => { if (it === 1) throw new Error(); return it; }',
];
const CHANGING = ['() => subject.pop()', '() => subject.length < 6 && subject.push(4) > 9'];

export interface Call {
  /** Undefined for a global function. */
  readonly type?: keyof typeof METHODS;
  readonly receiver?: string;
  readonly name: string;
  readonly args: string[];
}

/** Some calls of each, the same every time. An array's methods get more, as they have the most exact models. */
export function callsOfAll(count: number, mayCallbacksChange: boolean): Call[] {
  const random = new Random(1);
  const argument = () => random.pick(random.below(5) === 0 ? OTHERS : NUMBERS);
  const methods = Object.entries(METHODS).flatMap(([type, table]) =>
    [...table].flatMap(([name, builtIn]) =>
      random.times(count * (type === 'Array' ? 5 : /^(?:Map|Set)$/.test(type) ? 3 : 1), (at): Call => {
        const args = random.times((at + 1) % 4, argument);
        const callbacks = mayCallbacksChange && type === 'Array' ? [...CALLBACKS, ...CHANGING] : CALLBACKS;
        if (builtIn.callback && at % 7 < 6) args[0] = random.pick(callbacks);
        if (type.startsWith('Weak') && args.length > 0) args[0] = random.pick(['Math', 'JSON']);
        return { type: type as Call['type'], receiver: random.pick(RECEIVERS[type as 'Array']), name, args };
      }),
    ),
  );
  const functions = [...FUNCTIONS.keys()].flatMap((name) =>
    random.times(count, (at): Call => {
      const args = random.times((at + 1) % 4, argument);
      if (/^(?:Object|Reflect|JSON|Array)\b|Map|Set/.test(name) && at % 2 === 0)
        args[0] = random.pick(['[[1, 2]]', '{ n: 1 }']);
      return { name, args };
    }),
  );
  return [...methods, ...functions];
}

/** The call, with a method's object under the name `subject`. */
export function codeOf({ type, name }: Call, args: string[]) {
  const isClass = !type && /^(?:Weak)?(?:Map|Set)$/.test(name);
  return `${type ? 'subject.' : isClass ? 'new ' : ''}${name}(${args.join(', ')})`;
}

/** The value of some code, in which `console` says nothing. */
export function evaluate(code: string, variables: Record<string, unknown> = {}) {
  const all = { ...variables, console: new Proxy({}, { get: () => () => {} }) };
  return new Function(...Object.keys(all), `return ${code.replace(/: any|<[\w, ]+>/g, '')};`)(...Object.values(all));
}
