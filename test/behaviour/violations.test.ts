import { EOL } from 'node:os';
import { isAbsolute } from 'node:path';
import {
  assert,
  ContractViolation,
  ensures,
  invariant,
  InvariantViolation,
  PostconditionViolation,
  PreconditionViolation,
  requires,
  withContract,
} from 'ts-proviso';
import { rejectionOf, squashed, thrownBy, violationOf } from './support';

@invariant((self) => self.balance >= 0)
class Account {
  balance: number;
  constructor(balance = 100) {
    this.balance = balance;
  }
  @requires.state((self, amount) => amount <= self.balance, 'cannot overdraw')
  @ensures.old((self) => self.balance, (result, { old, args: [amount] }) => result === old - amount)
  withdraw(amount: number) {
    return (this.balance -= Math.trunc(amount));
  }
  @requires((amount) => amount > 0)
  set limit(_: number) {}
  @ensures((result) => result > 0)
  async audit() {
    return 0;
  }
  charge(fee: number) {
    this.balance -= fee;
  }
}

/** The violation of a precondition on `run(first, second)`. */
function refusal(check: any, args: unknown[], options?: any) {
  class Task {
    owner = { name: 'ops', tags: ['a'] };
    @requires(check, options) run(first?: any, second?: any) {
      return [first, second];
    }
  }
  return violationOf(() => new Task().run(...args));
}
const shown = (value: unknown) => refusal((given: unknown) => given === refusal, [value]).values.given!;

describe('the error', () => {
  test('has its details as plain text', () => {
    const { kind, blame, target, condition, values } = violationOf(() => new Account().withdraw(150));
    expect({ kind, blame, target, values }).toEqual({
      kind: 'requires',
      blame: 'caller',
      target: 'Account.withdraw',
      values: { amount: '150', 'self.balance': '100' },
    });
    expect(squashed(condition)).toBe('amount<=self.balance');
  });

  test.each([
    ['PreconditionViolation', PreconditionViolation, () => new Account().withdraw(150)],
    ['PostconditionViolation', PostconditionViolation, () => new Account().withdraw(1.5)],
    ['InvariantViolation', InvariantViolation, () => new Account().charge(101)],
  ])('is a %s and of no other kind', (name, type, run) => {
    const error = thrownBy(run);
    const types = [Error, ContractViolation, PreconditionViolation, PostconditionViolation, InvariantViolation];
    expect(types.filter((candidate) => error instanceof candidate)).toEqual([Error, ContractViolation, type]);
    expect(error.name).toBe(name);
    expect(error.stack).toContain(`${name}: ${error.message}`);
    expect('cause' in error).toBe(false);
  });

  test("`instanceof` refuses other values, and a user's subclass matches only its own", () => {
    class Mine extends PreconditionViolation {}
    const others: any[] = [null, undefined, 1, {}, new Error()];
    expect(others.filter((value) => value instanceof ContractViolation)).toEqual([]);
    expect(thrownBy(() => new Account().withdraw(150)) instanceof Mine).toBe(false);
    expect(new Mine()).toBeInstanceOf(ContractViolation);
  });

  test('holds text and no argument', () => {
    const violation: any = refusal((given: unknown) => !given, [{ id: 1 }]);
    const held = [...Reflect.ownKeys(violation).map((key) => violation[key]), ...Object.values(violation.values)];
    expect(held.filter((value) => typeof value !== 'string')).toEqual([violation.values]);
  });
});

describe("the top stack frame is the user's", () => {
  const topFrame = (error: Error) => error.stack!.split('\n').find((line) => /^\s+at /.test(line));
  const root = withContract(
    (x: number) => Math.sqrt(x),
    requires((x) => x >= 0),
  );
  const replaced = withContract(
    () => {},
    requires(() => false, { error: () => new RangeError('replaced') }),
  );
  const callers = {
    precondition: () => new Account().withdraw(150),
    postcondition: () => new Account().withdraw(1.5),
    setterCall: () => (new Account().limit = 0),
    exitCheck: () => new Account().charge(101),
    construction: () => new Account(-1),
    functionCall: () => root(-1),
    errorOption: () => replaced(),
    assertion: () => assert(false),
  };

  test.each(Object.entries(callers))('%s', (name, run) => {
    for (const error of [thrownBy(run), thrownBy(run)]) expect(topFrame(error)).toContain(name);
  });

  test('after an await', async () => {
    async function monthEnd() {
      await new Account().audit();
    }
    expect(topFrame(await rejectionOf(monthEnd()))).toContain('monthEnd');
    // Node then runs the continuation from a function of its own, which would be the top frame.
    const afterTick = await new Promise<any>((resolve) => process.nextTick(() => monthEnd().catch(resolve)));
    expect(topFrame(afterTick)).toContain('monthEnd');
  });
});

describe('the values that a predicate names', () => {
  const order = { id: 7, lines: [{ qty: 0 }], note: null };
  test.each<[string, any, unknown[], object]>([
    ['only those', (_: any, b: any) => b > 5, [1, 2], { b: '2' }],
    ['each once', (a: any) => a > 5 && a < 9, [1], { a: '1' }],
    ['property paths', (o: any) => o.lines[0].qty > o.id, [order], { 'o.lines[0].qty': '0', 'o.id': '7' }],
    ['a path up to where it ends', (o: any) => o.note.text > '', [order], { 'o.note': 'null' }],
    ['an optional chain', (o: any) => o?.id > 9, [order], { 'o?.id': '7' }],
    ['a computed index', (xs: any, i: any) => xs[i] > 5, [[1], 0], { xs: '[1]', i: '0' }],
    ['destructured', ({ id: key, lines: [line] }: any) => line.qty > key, [order], { 'line.qty': '0', key: '7' }],
    ['in a template literal', (id: any) => `row ${id}` === 'id', [3], { id: '3' }],
    ['none that an inner function shadows', (x: any, ys: any) => ys.every((x: any) => x > 0), [1, [0]], { ys: '[0]' }],
    [
      'one used after the inner function',
      (x: any, ys: any) => ys.some((x: any) => x > 0, x),
      [1, [0]],
      { ys: '[0]', x: '1' },
    ],
    [
      'an object rest',
      ({ a, ...rest }: any) => a > rest.b || !rest,
      [{ a: 1, b: 2 }],
      { a: '1', 'rest.b': '2', rest: '{ b: 2 }' },
    ],
    ['a default', (n: any, max = 5) => n <= max, [9], { n: '9', max: '5' }],
    ['a default in a pattern', ({ tries = 3 } = {}) => tries > 5, [], { tries: '3' }],
    [
      'a default that only running it would give',
      (n: any, max = Math.abs(5)) => n <= max,
      [9],
      { n: '9', max: '[default: Math.abs(5)]' },
    ],
    ['a rest parameter', (_: any, ...rest: any[]) => rest.includes(0), [1, 2], { rest: '[2]' }],
    [
      'none from a string or a property',
      (id: any, o: any) => o.id === 'id' + typeof id.x,
      [1, order],
      { 'o.id': '7', 'id.x': 'undefined' },
    ],
  ])('%s', (_, check, args, values) => {
    expect(refusal(check, args).values).toEqual(values);
  });

  test('an import is named as in the source', () => {
    const { condition } = refusal((line: string) => line.endsWith(EOL) && isAbsolute(line), ['x']);
    expect(squashed(condition)).toBe('line.endsWith(EOL)&&isAbsolute(line)');
  });

  test('`this`, in a function', () => {
    function isOwner(this: any, name: string) {
      return this.owner.name === name;
    }
    expect(refusal(isOwner, ['dev']).values).toEqual({ 'this.owner.name': '"ops"', name: '"dev"' });
  });

  test('the result, the old value and the arguments', () => {
    expect(violationOf(() => new Account().withdraw(1.5)).values).toEqual({ result: '99', old: '100', amount: '1.5' });
  });

  test('a method is never called again, and nor is the predicate', () => {
    const next = jest.fn(() => 0);
    const violation = refusal((queue: any) => queue.next() > 0, [{ next, size: 3 }]);
    expect(next).toHaveBeenCalledTimes(1);
    expect(violation.values.queue).toContain('size: 3');
  });

  test('nothing is read while checks pass', () => {
    const toString = jest.spyOn(Function.prototype, 'toString');
    const account = new Account();
    account.withdraw(1);
    account.withdraw(1);
    const reads = toString.mock.calls.length;
    toString.mockRestore();
    expect(reads).toBe(0);
  });

  test("native text falls back on the function's name and the arguments", () => {
    const { condition, values } = refusal(Number.isInteger, [1.5, 'x']);
    expect({ condition, values }).toEqual({ condition: 'isInteger', values: { first: '1.5', second: '"x"' } });
  });
});

describe('a value', () => {
  class Money {
    cents = 5;
  }
  test.each(
    [
      [undefined, 'undefined'],
      [null, 'null'],
      [NaN, 'NaN'],
      [-0, '-0'],
      ['1', '"1"'],
      ['', '""'],
      [Symbol('id'), 'Symbol(id)'],
      [[1, ['a']], '[1, ["a"]]'],
      [{ a: { b: 1 } }, '{ a: { b: 1 } }'],
      [Object.create(null), '{}'],
      [new Money(), 'Money { cents: 5 }'],
      [new Map([['a', 1]]), 'Map { "a": 1 }'],
      [new Set([1]), 'Set { 1 }'],
      [new Uint8Array(2), 'Uint8Array [0, 0]'],
      [new Date(0), '1970-01-01T00:00:00.000Z'],
      [new Date(NaN), 'Invalid Date'],
      [/a/g, '/a/g'],
      [new RangeError('far'), 'RangeError { message: "far" }'],
      [parseInt, '[function parseInt]'],
    ].map(([value, text]) => [text, value]) as [string, unknown][],
  )('is shown as %s', (text, value) => {
    expect(shown(value)).toBe(text);
  });

  test('a bigint is told from a number', () => {
    expect(shown(BigInt(5))).toBe('5n');
  });

  test('is bounded in length and depth', () => {
    let deep: object = {};
    for (let level = 0; level < 100_000; level++) deep = { deep };
    const wide = Object.fromEntries(Array.from({ length: 1000 }, (_, key) => ['k'.repeat(50) + key, 'v'.repeat(500)]));
    for (const value of ['x'.repeat(1e6), new Array(2 ** 32 - 1), deep, wide]) {
      expect(shown(value)).toMatch(/^(?=.*…).{1,300}$/);
    }
  });

  test('may hold a cycle, while a shared part is shown twice', () => {
    const part = { n: 1 };
    const cycle: any = { a: part, b: part };
    cycle.self = cycle;
    expect(shown(cycle)).toBe('{ a: { n: 1 }, b: { n: 1 }, self: [circular] }');
  });

  test('has none of its getters or conversions called', () => {
    const trap = jest.fn(() => JSON.parse(''));
    const hostile = Object.defineProperty(Object.create({ toString: trap, toJSON: trap }), 'x', {
      get: trap,
      enumerable: true,
    });
    expect(shown(hostile)).toBe('{ x: [getter] }');
    expect(trap).not.toHaveBeenCalled();
  });

  test('may be unreadable', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(shown([proxy, 1])).toBe('[[unreadable], 1]');
    expect(refusal((o: any) => o.x > 0, [proxy]).values).toEqual({ 'o.x': '[unreadable]' });
  });

  test('has control characters escaped, in keys too', () => {
    const text = 'a\n\r\u001b[2J\u0085\u2028\u202e';
    for (const value of [text, { [text]: 1 }, Symbol(text), new Error(text)]) expect(shown(value)).toMatch(/^[ -~]+$/);
  });
});
