import fc from 'fast-check';
import {
  assert,
  ContractDefinitionError,
  contracted,
  ensures,
  invariant,
  late,
  requires,
  unchecked,
  withContract,
} from 'ts-proviso';
import { stripped } from 'ts-proviso/emitted';
import { positive } from 'ts-proviso/guards';
import { explore } from 'ts-proviso/testing';
import { codeOf, configureForTest, failureOf, reproduced } from './support';

@requires((limit) => limit > 0)
@invariant((self) => self.items.length <= self.limit)
class Stack {
  items: number[] = [];
  constructor(readonly limit: number) {}

  @requires.state((self) => self.items.length < self.limit)
  push(item: number) {
    this.items.push(item);
  }

  @requires.state((self) => self.items.length > 0)
  @ensures.old((self) => self.items.at(-1), (result, { old }) => result === old)
  pop() {
    return this.items.pop();
  }
}

class Queue extends Stack {
  override pop() {
    return this.items.shift();
  }
}

const options = { construct: [fc.nat(3)], calls: { push: [fc.nat()], pop: [] }, seed: 1 } as const;

describe('a class that keeps its contracts', () => {
  it('gives how often each member ran and was refused', async () => {
    const seen = { constructor: 0, push: 0, pop: 0 };
    class Counted extends Stack {
      built = seen.constructor++;
      override push(item: number) {
        seen.push++;
        super.push(item);
      }
      override pop() {
        seen.pop++;
        return super.pop();
      }
    }
    const { constructor, push, pop } = await explore(Counted, { ...options, runs: 40 });
    expect({ constructor: constructor.ran, push: push.ran, pop: pop.ran }).toEqual(seen);
    expect(constructor.ran + constructor.refused).toBe(40);
    expect(Math.min(constructor.refused, push.refused, pop.refused)).toBeGreaterThan(0);
  });

  it('follows the seed', async () => {
    const first = await explore(Stack, options);
    expect(await explore(Stack, options)).toEqual(first);
    expect(await explore(Stack, { ...options, seed: 2 })).not.toEqual(first);
  });

  it('tries at most maxCalls on an object', async () => {
    @invariant((self) => self.calls <= 3)
    class Counter {
      calls = 0;
      call() {
        this.calls++;
      }
    }
    await explore(Counter, { calls: { call: [] }, maxCalls: 3, seed: 1 });
    await expect(explore(Counter, { calls: { call: [] }, maxCalls: 4, seed: 1 })).rejects.toThrow('self.calls <= 3');
  });

  it('takes one arbitrary for arguments that depend on each other', async () => {
    @requires((low, high) => low <= high)
    class Range {
      constructor(_low: number, _high: number) {}
    }
    const construct = fc.nat().map((low) => [low, low + 1] as const);
    expect(await explore(Range, { construct, calls: {} })).toEqual({ constructor: { ran: 100, refused: 0 } });
  });

  it('reads and writes properties, and calls function fields', async () => {
    const writes = new Set();
    class Dial {
      @late
      @requires((value) => value > 0)
      @ensures((value) => Boolean(writes.add(value)))
      accessor value!: number;
      turn = withContract((by: number) => by, requires(positive));
    }
    const value = fc.oneof(fc.tuple(), fc.tuple(fc.nat(2)));
    const tallies = await explore(Dial, { calls: { value, turn: [fc.nat(1)] }, seed: 1 });
    expect(writes).toEqual(new Set([1, 2]));
    expect(Math.min(tallies.value.refused, tallies.turn.refused, tallies.turn.ran)).toBeGreaterThan(0);
  });
});

it('leaves the values that it is given whole and the same', async () => {
  const known = Object.preventExtensions({ id: 1 });
  const use = withContract(
    (item: object) => item,
    requires((item) => item === known),
  );
  expect(await explore(use, { args: [fc.constant(known)] })).toEqual({ ran: 100, refused: 0 });
  expect(known).toEqual({ id: 1 });
});

it('takes no values from the object itself, or from a result that only has a next', async () => {
  @invariant((self) => self.position === 0)
  class Cursor {
    position = 0;
    next() {
      return { done: false, value: this.position++ };
    }
    [Symbol.iterator]() {
      return this;
    }
    page() {
      return { next: () => this.next() };
    }
  }
  const tallies = await explore(Cursor, { calls: { [Symbol.iterator]: [], page: [] }, seed: 1, runs: 5 });
  expect(Math.min(tallies[Symbol.iterator].ran, tallies.page.ran)).toBeGreaterThan(0);
});

describe('a report', () => {
  it('gives the seed, the shortest calls and the violation', async () => {
    const report = await reproduced(Queue, options);
    expect(report.message).toMatch(/^explore\(Queue\) failed with seed 1:\n\n/);
    expect(codeOf(report)).toEqual([
      expect.stringMatching(/^const subject = new Queue\([23]\);$/),
      expect.stringMatching(/^subject\.push\([01]\);$/),
      expect.stringMatching(/^subject\.push\([01]\);$/),
      'subject.pop();',
    ]);
    expect(report.message).toContain('\n\nPostconditionViolation: Queue.pop ensures result === old');
  });

  it('gives a seed that finds the failure again, where none was given', async () => {
    const report = await failureOf(explore(Queue, { ...options, seed: undefined, runs: 10_000 }));
    const seed = Number(/seed (-?\d+)/.exec(report.message)![1]);
    expect((await failureOf(explore(Queue, { ...options, seed, runs: 10_000 }))).message).toBe(report.message);
  });

  it('reproduces a failure in the constructor', async () => {
    @invariant((self) => self.size < 5)
    class Box {
      constructor(readonly size: number) {}
    }
    expect(codeOf(await reproduced(Box, { construct: [fc.nat()], calls: {} }))).toEqual([
      'const subject = new Box(5);',
    ]);
  });

  it('reproduces each kind of step', async () => {
    @contracted
    class Lock {
      #opened = 0;
      #turn(step: number) {
        if (this.#opened === step) this.#opened++;
      }
      async first() {
        await null;
        this.#turn(0);
      }
      set 'second one'(_: bigint) {
        this.#turn(1);
      }
      @ensures.onThrow((error) => error instanceof RangeError)
      third() {
        this.#turn(2);
        throw new RangeError();
      }
      *[Symbol.iterator]() {
        for (this.#turn(3); ;) yield 0;
      }
      async *fifth() {
        yield 0;
        this.#turn(4);
      }
      @ensures((isOpen) => !isOpen)
      get isOpen() {
        return this.#opened === 5;
      }
    }
    const calls = { first: [], 'second one': [fc.bigInt()], third: [], [Symbol.iterator]: [], fifth: [], isOpen: [] };
    expect(codeOf(await reproduced(Lock, { calls }))).toEqual([
      'const subject = new Lock();',
      'await subject.first();',
      'subject["second one"] = 0n;',
      'try { subject.third(); } catch {}',
      '{ let left = 100; for (const _ of subject[Symbol.iterator]()) if (!--left) break; }',
      'for await (const _ of subject.fifth());',
      'subject.isOpen;',
    ]);
  });

  it('reproduces a bad value from a generator', async () => {
    class Evens {
      @ensures.yields((value) => value < 20)
      *from(value: number) {
        for (;;) yield (value += 2);
      }
    }
    expect(codeOf(await reproduced(Evens, { calls: { from: [fc.nat()] } }))[1]).toBe(
      'for (const _ of subject.from(0));',
    );
  });

  it.each([
    ['an array', fc.array(fc.nat()), (list) => list.splice(0).length],
    [
      'a nested object',
      fc.record({ in: fc.dictionary(fc.string(), fc.nat()) }),
      (o) => Object.keys(o.in).filter((key) => delete o.in[key]).length,
    ],
    ['a Set', fc.set(fc.nat()), (set) => [set.size, set.clear()][0]],
    ['a Map', fc.map(fc.nat(), fc.nat()), (map) => [map.size, map.clear()][0]],
    ['a Date', fc.date({ min: new Date(0), noInvalidDate: true }), (date) => [+date, date.setTime(0)][0]],
    ['a typed array', fc.uint8Array({ minLength: 1 }), (bytes) => [bytes[0], bytes.fill(0)][0]],
  ])('shows %s as it was before the call emptied it', async (_, arbitrary, empty) => {
    const drain = withContract(
      function drain(value: unknown) {
        return empty(value);
      },
      ensures((count) => count < 2),
    );
    expect((await reproduced(drain, { args: [arbitrary] })).cause.values).toEqual({ count: '2' });
  });

  it('keeps the identity of an object that is passed twice', async () => {
    const known = { id: 1 };
    @invariant((self) => new Set(self.items).size === self.items.length)
    class Bag {
      items: object[] = [];
      add(item: object) {
        this.items.push(item);
      }
    }
    expect(codeOf(await reproduced(Bag, { calls: { add: [fc.constant(known)] } }))).toEqual([
      'const value1 = {"id":1};',
      'const subject = new Bag();',
      'subject.add(value1);',
      'subject.add(value1);',
    ]);
  });
});

describe('errors', () => {
  const throwing = (error: unknown, ...clauses: any[]) =>
    withContract(
      function parse(size: number) {
        if (size > 6) throw error;
      },
      requires((size) => size >= 0),
      ...clauses,
    );

  it.each([
    [new RangeError('too big'), 'RangeError: too big'],
    ['text', 'Thrown: "text"'],
    [undefined, 'Thrown: undefined'],
  ])('fails on the undeclared %p', async (error, text) => {
    const report = await failureOf(explore(throwing(error), { args: [fc.integer()], seed: 1 }));
    expect(report.message).toContain(`\n\n  parse(7);\n\n${text}\nNo contract declares this error.`);
    expect(report.cause).toBe(error);
  });

  it('allows those that ensures.onThrow accepts, and no others', async () => {
    const declared = ensures.onThrow((error) => error instanceof RangeError);
    expect((await explore(throwing(new RangeError(), declared), { args: [fc.nat()] })).ran).toBe(100);
    const report = await reproduced(throwing(new TypeError(), declared), { args: [fc.nat()] });
    expect(report.cause.kind).toBe('ensures');
  });

  it('treats a constructor alike', async () => {
    @invariant(() => true)
    class Fragile {
      constructor(size: number) {
        if (size > 6) throw new RangeError();
      }
      use() {}
    }
    @ensures.onThrow((error) => error instanceof RangeError)
    class Declared extends Fragile {}
    const given = { construct: [fc.nat(9)], calls: { use: [] } } as const;
    expect(codeOf(await reproduced(Fragile, given))).toEqual(['const subject = new Fragile(7);']);
    expect((await explore(Declared, given)).constructor.ran).toBe(100);
  });

  it('fails on an assertion, even where errors are declared', async () => {
    const half = withContract(
      function half(value: number) {
        assert(value % 2 === 0);
      },
      ensures.onThrow(() => true),
    );
    const report = await failureOf(explore(half, { args: [fc.nat()], seed: 1 }));
    expect(report.cause.kind).toBe('assert');
  });

  it.each([requires, ensures])('passes on the error of a wrongly written contract', async (clause: any) => {
    const fn = withContract(
      () => 0,
      clause(() => Promise.resolve(true)),
      ensures.onThrow(() => true),
    );
    await expect(explore(fn, { args: [] })).rejects.toBeInstanceOf(ContractDefinitionError);
  });
});

describe('no quiet pass', () => {
  it.each([
    [{ level: 'off' }, "is 'off'"],
    [{ level: 'requires' }, "is 'requires'"],
    [{ level: 'ensures' }, "is 'ensures'"],
    [{ sampleRate: 0.999 }, 'is 0.999'],
  ] as const)('fails under %j, set for a base class or everywhere', async (settings, text) => {
    class Heir extends Stack {}
    configureForTest(Stack, settings);
    await expect(explore(Heir, options)).rejects.toThrow(`for Heir ${text}`);
    configureForTest(Stack, { level: 'all', sampleRate: 1 });
    configureForTest(settings);
    await expect(explore(Heir, options)).rejects.toThrow(
      new RegExp(`needs every check on, but the (level|sample rate) ${text}`),
    );
  });

  it('fails if the level is lowered on the way', async () => {
    const lower = withContract(
      () => configureForTest({ level: 'off' }),
      ensures(() => true),
    );
    await expect(explore(lower, { args: [] })).rejects.toThrow("the level is 'off'");
  });

  it('fails inside unchecked', async () => {
    await expect(unchecked(() => explore(Stack, options))).rejects.toThrow('checks are suspended');
  });

  it('fails where there are no contracts, or they were stripped', async () => {
    @stripped
    class Release extends Stack {}
    await expect(explore(Release, options)).rejects.toThrow('its contracts were stripped');
    await expect(explore(class Plain {}, { calls: {} })).rejects.toThrow(
      'explore(Plain) cannot run: it has no contracts',
    );
    await expect(explore(Math.abs, { args: [fc.nat()] })).rejects.toThrow('it has no contracts');
  });

  it('fails if something listed never ran', async () => {
    await expect(explore(Stack, { ...options, calls: { pop: [] } })).rejects.toThrow(
      /seed 1: Stack\.pop never got past its precondition, in \d+ tries/,
    );
    await expect(explore(Stack, { ...options, construct: [fc.constant(0)] })).rejects.toThrow(
      'Stack.constructor never got past its precondition, in 100 tries',
    );
    await expect(explore(Stack, { ...options, construct: [fc.constant(1)], runs: 1, maxCalls: 1 })).rejects.toThrow(
      /never (tried|got past)/,
    );
    const never = withContract(
      function never() {},
      requires(() => false),
    );
    await expect(explore(never, { args: [] })).rejects.toThrow('never never got past');
  });
});

describe('bad input', () => {
  class Odd extends Stack {
    get size() {
      return 0;
    }
  }

  it.each([
    [undefined, 'the options must be an object with calls, not undefined'],
    [{ args: [] }, "unknown option 'args'. Valid here: calls, construct, factory, maxCalls, "],
    [{ construct: [] }, 'calls must be an object of arbitraries by member'],
    [{ ...options, runs: 0 }, 'runs must be a positive integer, not 0'],
    [{ ...options, maxCalls: 1.5 }, 'maxCalls must be a positive integer'],
    [{ ...options, concurrency: 0 }, 'concurrency must be a positive integer'],
    [{ ...options, patience: '1s' }, 'patience must be a positive integer'],
    [{ ...options, mustSettle: 1 }, 'mustSettle must be true or false'],
    [{ ...options, factory: 'of' }, 'factory must be a function'],
    [{ ...options, factory: () => [] }, 'factory must give an instance of Odd, not []'],
    [{ ...options, calls: { push: () => [1] } }, 'the result of calls.push must be an array of arbitraries'],
    [{ ...options, seed: '1' }, 'seed must be a number'],
    [{ ...options, partialOverrides: 'no' }, 'partialOverrides must be true or false'],
    [{ ...options, construct: [3] }, 'construct must be an array of arbitraries, or an arbitrary of arrays, not [3]'],
    [{ ...options, calls: { push: fc.constant(1) } }, 'calls.push must be an array of arbitraries'],
    [{ ...options, calls: { shove: [] } }, 'Odd.shove is not a method, getter or setter'],
    [{ ...options, calls: { items: [] } }, 'Odd.items is not a method, getter or setter'],
    [{ ...options, calls: { size: [fc.nat()] } }, 'Odd.size is a property. List it as `size: []`'],
  ])('is named: case %#', async (given, text) => {
    const error = await failureOf(explore(Odd, given as any));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(text);
  });

  it('includes an instance in place of its class', async () => {
    await expect(explore(new Stack(1) as any, options as any)).rejects.toThrow('give it a class');
  });
});
