import fc from 'fast-check';
import { contracted, ensures, interfaceContract, obeys, requires, withContract } from 'ts-proviso';
import { nullCheckConstructor, nullChecked } from 'ts-proviso/emitted';
import { positive } from 'ts-proviso/guards';
import { explore } from 'ts-proviso/testing';
import { codeOf, configureForTest, failureOf, paste } from './support';

const digit = fc.integer({ min: -9, max: 9 });
const run = { calls: { run: [digit] }, seed: 1, runs: 20 } as const;

describe.each([
  ['thrown', undefined, 'enforce'],
  ['thrown as another error', { error: () => new RangeError('stand-in') }, 'enforce'],
  ['observed', undefined, 'observe'],
] as const)('a precondition violation that is %s', (_, options, mode) => {
  const isPositive = () => requires((n) => n > 0, options) as any;
  beforeEach(() => configureForTest({ mode, onViolation: () => {} }));

  @contracted
  class Base {
    @isPositive()
    run(n: number): unknown {
      if (n <= 0 && mode === 'enforce') throw new Error('unreachable');
      return n;
    }
  }

  it('is not provoked: a refused call is skipped, and its body never runs', async () => {
    const seen: number[] = [];
    class Worker {
      @isPositive()
      run(n: number) {
        seen.push(n);
      }
      @isPositive()
      async later(n: number) {
        seen.push(n);
      }
    }
    const tallies = await explore(Worker, { ...run, calls: { run: [digit], later: [digit] } });
    expect(Math.min(...seen)).toBe(1);
    expect(seen).toHaveLength(tallies.run.ran + tallies.later.ran);
    expect(Math.min(tallies.run.refused, tallies.later.refused)).toBeGreaterThan(0);
  });

  class Recursive {
    @isPositive()
    run(n: number) {
      if (n === 1) this.run(0);
    }
  }
  class SameArguments {
    isBusy = false;
    @requires.state((self) => !self.isBusy, options)
    run(n: number) {
      if (n !== 1 || this.isBusy) return;
      this.isBusy = true;
      this.run(n);
    }
  }
  class ViaSuper extends Base {
    override run(n: number) {
      return super.run(n - 1);
    }
  }
  class Wider extends Base {
    @requires((n) => n > 0 || n === -1)
    override run(n: number) {
      return super.run(n);
    }
  }
  class OnAnother {
    @isPositive()
    run(n: number) {
      if (n === 1) new OnAnother().run(0);
    }
  }
  class AfterAwait {
    @isPositive()
    async run(n: number) {
      await null;
      if (n === 1) await this.run(0);
    }
  }

  it.each([
    [Recursive, 'subject.run(1);'],
    [SameArguments, 'subject.run(1);'],
    [ViaSuper, 'subject.run(1);'],
    [Wider, 'subject.run(-1);'],
    [OnAnother, 'subject.run(1);'],
    [AfterAwait, 'await subject.run(1);'],
  ])('is a failure when it comes from further in: %p', async (type: any, line) => {
    const report = await failureOf(explore(type, run));
    expect(codeOf(report).slice(1)).toEqual([line]);
    expect(report.cause.kind).toBe('requires');
    expect(report.message.includes('only observed')).toBe(mode === 'observe');

    const onViolation = jest.fn();
    configureForTest({ onViolation });
    await paste(report, { [type.name]: type }).catch(() => {});
    expect(onViolation.mock.calls.map(([{ message }]) => message)).toEqual([report.cause.message]);
  });

  it('is a failure even if the body catches it', async () => {
    class Careless extends Base {
      override run() {
        try {
          super.run(0);
        } catch {
          // Nothing reaches the caller.
        }
      }
    }
    await expect(explore(Careless, { ...run, calls: { run: [digit] } as any })).rejects.toThrow('it was caught');
  });

  it('is a failure in a recursive function, and a skip at its first call', async () => {
    const countDown = (last: number) => {
      const step = withContract(function down(n: number): number {
        return n > last ? step(n - 1) : n;
      }, isPositive());
      return step;
    };
    expect((await explore(countDown(1), { args: [digit], seed: 1 })).refused).toBeGreaterThan(0);
    expect(codeOf(await failureOf(explore(countDown(0), { args: [digit], seed: 1 })))).toEqual(['down(1);']);
  });

  describe('in a constructor', () => {
    @isPositive()
    class Sized {
      constructor(readonly n: number) {}
    }
    const built = { construct: [digit], calls: {}, seed: 1 } as const;

    class Implicit extends Sized {}
    it.each([Sized, Implicit])('is a skip for the arguments of %p', async (type) => {
      expect((await explore(type, built)).constructor.refused).toBeGreaterThan(0);
    });

    @requires((n) => n > 0)
    class Smaller extends Sized {
      constructor(n: number) {
        super(n - 1);
      }
    }
    class Defaulted extends Sized {
      constructor(n = 5) {
        super(n - 1);
      }
    }
    @isPositive()
    class Nested {
      constructor(n: number) {
        if (n === 1) new Nested(0);
      }
    }
    it.each([Smaller, Defaulted, Nested])('is a failure for what %p hands on', async (type) => {
      expect(codeOf(await failureOf(explore(type, built)))).toEqual([`const subject = new ${type.name}(1);`]);
    });
  });
});

it('hears a class that has its own mode and handler, and leaves them alone', async () => {
  const inner = withContract((n: number) => n, requires(positive));
  const outer = withContract(
    (n: number) => inner(n),
    ensures(() => true),
  );
  const onViolation = jest.fn();
  configureForTest(inner, { mode: 'observe', onViolation });
  const report = await failureOf(explore(outer, { args: [fc.nat(3)], seed: 1 }));
  expect(codeOf(report)).toEqual(['anonymous(0);']);
  expect(onViolation).toHaveBeenLastCalledWith(report.cause);
});

it('does not hear an exploration that runs at the same time', async () => {
  const slow = (isRight: boolean) =>
    withContract(
      () => new Promise((resolve) => setImmediate(resolve)),
      ensures(() => isRight),
    );
  const [good, bad] = await Promise.allSettled([true, false].map((is) => explore(slow(is), { args: [], runs: 10 })));
  expect([good!.status, bad!.status]).toEqual(['fulfilled', 'rejected']);
});

it('skips what any contract around a function refuses', async () => {
  const seen = new Set();
  const inner = withContract((n: number) => seen.add(n), requires(positive));
  await explore(
    withContract(
      inner,
      requires((n) => n < 3),
    ),
    { args: [digit], seed: 1 },
  );
  expect(seen).toEqual(new Set([1, 2]));
});

it('skips what null checks refuse', async () => {
  class Named {
    constructor(name: string) {
      nullCheckConstructor(new.target, 'Named', ['name'], [name]);
    }
    @nullChecked(['name'])
    rename(_name: string) {}
  }
  const name = fc.option(fc.string()) as any;
  const { constructor, rename } = await explore(Named, { construct: [name], calls: { rename: [name] }, seed: 1 });
  expect(Math.min(constructor.refused, rename.refused)).toBeGreaterThan(0);
});

describe('an override', () => {
  @contracted
  class Base {
    @requires((n) => n >= 0)
    run(_n: number) {}
  }
  class Narrower extends Base {
    @requires((n) => n !== 4)
    override run(n: number) {
      void n;
    }
  }
  class Binding extends Base {
    @requires((n) => n !== 4, { always: true })
    override run(n: number) {
      void n;
    }
  }
  class BelowNarrower extends Narrower {
    override run() {}
  }
  const Runner = interfaceContract<Base>('Runner', { run: [requires((n) => n >= 0)] });
  @obeys(Runner)
  class Obeying {
    @requires((n) => n !== 4)
    run(_n: number) {}
  }

  it.each([
    [Narrower, 'Narrower', 'Base'],
    [Binding, 'Binding', 'Base'],
    [BelowNarrower, 'Narrower', 'Base'],
    [Obeying, 'Obeying', 'Runner'],
  ])('that refuses what its base accepts is reported: %p', async (type: any, override, base) => {
    const report = await failureOf(explore(type, run));
    expect(codeOf(report).slice(1)).toEqual(['subject.run(4);']);
    expect(report.message).toContain(`${override}.run refuses the last call (n !== 4), but ${base}.run accepts it.`);
    expect(report.message.includes('partialOverrides')).toBe(type !== Binding);
  });

  it('may state only what it adds under partialOverrides, but may not stop a call', async () => {
    expect((await explore(Narrower, { ...run, partialOverrides: true })).run.refused).toBe(0);
    await expect(explore(Binding, { ...run, partialOverrides: true })).rejects.toThrow('refuses the last call');
  });

  it('may accept more, or be the first to state a precondition', async () => {
    class Wider extends Base {
      @requires((n) => n >= -5)
      override run(n: number) {
        void n;
      }
    }
    @contracted
    class Silent {
      run(_n: number) {}
    }
    class First extends Silent {
      @requires(positive)
      override run(n: number) {
        void n;
      }
    }
    for (const type of [Wider, First]) expect((await explore(type, run)).run.refused).toBeGreaterThan(0);
  });
});

it('admits exactly the calls that the runtime does, in generated hierarchies', async () => {
  const values = [0, 1, 2, 3];
  const clause = fc.record({
    accepted: fc.subarray(values.slice(1)),
    form: fc.constantFrom('plain', 'state', 'args', 'throwing'),
    always: fc.nat(5).map((n) => n === 5),
  });
  const decorator = ({ accepted, form, always }) => {
    const holds = (n) => n === 0 || accepted.includes(n);
    if (form === 'state') return requires.state((_, n) => holds(n), { always });
    if (form === 'args') return requires.args([holds], { always });
    return requires((n) => holds(n) || (form === 'throwing' && n.no.such), { always });
  };
  const levels = fc.array(fc.array(clause, { maxLength: 2 }), { maxLength: 3 });

  const property = fc.asyncProperty(levels, async (hierarchy) => {
    const entered = new Set<number>();
    @contracted
    class Root {
      @ensures(() => true)
      run(n: number) {
        entered.add(n);
      }
    }
    let type = Root;
    for (const clauses of hierarchy) {
      const [first, second] = [0, 1].map((at): any => (clauses[at] ? decorator(clauses[at]) : () => {}));
      type = class extends type {
        @first
        @second
        override run(n: number) {
          entered.add(n);
        }
      };
    }
    const runs = (n) => {
      try {
        new type().run(n);
        return true;
      } catch {
        return false;
      }
    };
    for (const n of values) {
      const expected = runs(n);
      entered.clear();
      const calls = { run: [fc.constant(n)] } as const;
      const outcome = await explore(type, { calls, partialOverrides: true, runs: 3, maxCalls: 5, seed: 1 }).then(
        () => 'passed',
        ({ message }) => message,
      );
      expect(entered.has(n)).toBe(expected);
      expect(outcome).toMatch(expected ? /^passed$/ : /never got past|refuses the last call/);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
