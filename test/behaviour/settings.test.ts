import {
  assert,
  configure,
  ContractViolation,
  ensures,
  invariant,
  InvariantViolation,
  PreconditionViolation,
  requires,
  unchecked,
} from 'ts-proviso';
import { observe, recorder, summary, thrownBy, use, verdictOf } from './support';

/** Breaks just the kind of clause that it is asked to. */
@invariant((self) => self.broken !== 'invariant')
class Faulty {
  broken = '';

  @requires((kind) => kind !== 'requires')
  @ensures((result) => result !== 'ensures')
  run(kind: string) {
    assert(kind !== 'assert');
    return (this.broken = kind);
  }
  @requires(() => false) static make() {}
}
const KINDS = ['requires', 'ensures', 'invariant', 'assert'];

function enforced(type: new () => Faulty = Faulty) {
  return KINDS.filter((kind) => {
    try {
      return new type().run(kind) !== kind;
    } catch (error) {
      if (error instanceof ContractViolation && error.kind === kind) return true;
      throw error;
    }
  });
}

describe('level', () => {
  test('each includes those before it, for classes already in use too', () => {
    expect(enforced()).toEqual(KINDS);
    const levels = (['off', 'requires', 'ensures', 'all'] as const).map((level) => (use({ level }), enforced()));
    expect(levels).toEqual([[], ['requires'], ['requires', 'ensures'], KINDS]);
  });

  test('a class defined, and an object built, while it is off are checked once it is on', () => {
    const undo = configure({ level: 'off' });
    @invariant((self) => self.n >= 0)
    class Late {
      n = 0;
      add(n: number) {
        this.n += n;
      }
    }
    const object = new Late();
    object.add(-1);
    undo();
    expect(verdictOf(() => object.add(1))).toBe('invariant caller Late.add');
  });

  test('predicates and captures above it are not run', () => {
    const { log, note } = recorder();
    @invariant(note('invariant'))
    class Job {
      @requires(note('pre')) @ensures.old(note('capture'), note('post')) run() {}
    }
    use({ level: 'requires' });
    new Job().run();
    expect(log).toEqual(['pre']);
  });

  test('a call in which it is raised has no postcondition without its capture', () => {
    class Job {
      @requires(() => true)
      @ensures.old(() => 1, (_, { old }) => old === 1)
      run() {
        use({ level: 'all' });
      }
    }
    use({ level: 'requires' });
    expect(() => new Job().run()).not.toThrow();
  });
});

describe('configure', () => {
  test('changes can be undone in any order, and more than once', () => {
    const undoFirst = configure({ level: 'off' });
    const undoSecond = configure({ level: 'requires' });
    undoFirst();
    undoFirst();
    expect(enforced()).toEqual(['requires']);
    undoSecond();
    expect(enforced()).toEqual(KINDS);
  });

  test('a scope covers a class and its subclasses, but not its base, its siblings or `assert`', () => {
    class Quiet extends Faulty {}
    class Quieter extends Quiet {}
    class Sibling extends Faulty {}
    expect(enforced(Quieter)).toEqual(KINDS);
    const undo = configure(Quiet, { level: 'off' });
    expect([Quiet, Quieter, Faulty, Sibling].map(enforced)).toEqual([['assert'], ['assert'], KINDS, KINDS]);
    expect(() => Quieter.make()).not.toThrow();
    expect(() => Sibling.make()).toThrow(PreconditionViolation);
    undo();
    expect(enforced(Quieter)).toEqual(KINDS);
  });

  test('the nearest scope wins, setting by setting, over later global changes too', () => {
    class Strict extends Faulty {}
    const onViolation = jest.fn();
    use({ level: 'ensures' }, Strict);
    use({ level: 'requires' }, Faulty);
    use({ level: 'off', onViolation });
    expect([enforced(Strict), enforced(Faulty)]).toEqual([['requires', 'ensures'], ['requires']]);
    expect(onViolation).toHaveBeenCalledTimes(3);
  });

  test('`undefined` leaves a setting alone, but clears the handler', () => {
    const onViolation = jest.fn();
    use({ level: 'requires', onViolation });
    use({ level: undefined, onViolation: undefined });
    expect(enforced()).toEqual(['requires']);
    expect(onViolation).not.toHaveBeenCalled();
  });

  test('the object given is copied', () => {
    const settings = { level: 'requires' as 'requires' | 'off' };
    use(settings);
    settings.level = 'off';
    use({});
    expect(enforced()).toEqual(['requires']);
  });

  test.each<[unknown[], RegExp]>([
    [[{ level: 'off', levle: 'off' }], /'levle'.*level, mode, sampleRate, values, onViolation/],
    [[{ level: 'none' }], /level 'none'.*off, requires, ensures, all/],
    [[{ level: null }], /level null/],
    [[{ mode: 'warn' }], /mode 'warn'.*enforce, observe/],
    [[{ overlap: 'throw' }], /overlap 'throw'.*warn, check, ignore/],
    [[{ values: true }], /values true.*show, hide/],
    [[{ sampleRate: 1.5 }], /sampleRate 1.5.*0 to 1/],
    [[{ sampleRate: -1 }], /sampleRate -1/],
    [[{ sampleRate: NaN }], /sampleRate NaN/],
    [[{ sampleRate: '0.5' }], /sampleRate '0.5'/],
    [[{ onViolation: 'log' }], /onViolation 'log'.*function/],
    [[{ toString: 1 }], /'toString'/],
    [['off'], /settings 'off'/],
    [[Faulty], /settings undefined/],
    [[new Faulty(), { level: 'off' }], /scope.*class/],
  ])('refuses %j, and changes nothing', (args, message) => {
    const error = thrownBy(() => (configure as any)(...args));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(message);
    expect(enforced()).toEqual(KINDS);
  });
});

describe('observing', () => {
  @invariant((self) => self.isSound)
  @invariant((self) => self.isSound)
  class Sloppy {
    isSound = true;
    @requires(() => false, 'first')
    @requires(() => false)
    @ensures(() => false)
    @ensures(() => false)
    run() {
      this.isSound = false;
      return 'done';
    }
  }

  test('lets the call go on, and reports one failure of each kind', () => {
    const seen = observe();
    const sloppy = new Sloppy();
    expect([sloppy.run(), sloppy.run()]).toEqual(['done', 'done']);
    expect(seen.map(summary).map((verdict) => verdict.replace(' Sloppy.run', ''))).toEqual([
      ...['requires caller', 'ensures callee', 'invariant callee'],
      ...['invariant caller', 'requires caller', 'ensures callee'],
    ]);
    expect(seen[0]!.message).toContain('first');
  });

  test("lets the body's own error, and an async result, go on", async () => {
    const seen = observe();
    class Job {
      @ensures.onThrow(() => false) fail() {
        throw 'own';
      }
      @requires(() => false, { error: () => new Error('unused') }) @ensures(() => false) async load() {
        return 1;
      }
    }
    expect([thrownBy(() => new Job().fail()), await new Job().load()]).toEqual(['own', 1]);
    expect(seen.map(({ kind }) => kind)).toEqual(['ensures', 'requires', 'ensures']);
  });

  test('without a handler, warns once a minute for each clause', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const now = jest.spyOn(Date, 'now').mockReturnValue(0);
    use({ mode: 'observe' });
    const warningsAt = (time: number) => {
      now.mockReturnValue(time);
      warn.mockClear();
      for (const kind of [...KINDS, ...KINDS]) new Faulty().run(kind);
      return warn.mock.calls.length;
    };
    expect([0, 59_000, 61_000].map(warningsAt)).toEqual([4, 0, 4]);
    expect(warn.mock.calls[0]![0]).toContain('PreconditionViolation: Faulty.run');
  });
});

describe('onViolation', () => {
  test('gets the violation that is then thrown, once however far it travels', () => {
    const onViolation = jest.fn();
    use({ onViolation });
    const error = thrownBy(() => new Faulty().run('assert'));
    expect(onViolation).toHaveBeenCalledTimes(1);
    expect(onViolation.mock.calls[0][0]).toBe(error);
  });

  test('may escalate by throwing the violation', () => {
    use({
      mode: 'observe',
      onViolation(violation) {
        if (violation.kind === 'invariant') throw violation;
      },
    });
    expect(enforced()).toEqual(['invariant']);
  });

  test.each([
    ['enforce', KINDS],
    ['observe', []],
  ] as const)('in %s mode, its own fault is warned about and changes nothing', (mode, kinds) => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    use({ mode, onViolation: () => JSON.parse('') });
    expect(enforced()).toEqual(kinds);
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('onViolation'), expect.objectContaining({ name: 'SyntaxError' })],
    ]);
  });
});

describe('sampleRate', () => {
  test('0 checks nothing', () => {
    use({ sampleRate: 0 });
    expect(enforced()).toEqual([]);
  });

  test('checks that share of calls, each wholly or not at all', () => {
    const { log, note } = recorder();
    @invariant(note('i'))
    class Job {
      @requires(note('r')) @ensures.old(note('c'), note('e')) run() {}
    }
    const job = new Job();
    use({ sampleRate: 0.25 });
    const traces = Array.from({ length: 4000 }, () => ((log.length = 0), job.run(), log.join('')));
    expect(new Set(traces)).toEqual(new Set(['', 'ircei']));
    // Over seven standard deviations either way.
    expect(Math.abs(traces.filter(Boolean).length - 1000)).toBeLessThan(200);
  });

  test('a checked call inside an unchecked one raises no false alarm', () => {
    @invariant((self) => self.isSound)
    class Job {
      isSound = true;
      outer() {
        this.isSound = false;
        this.inner();
        this.isSound = true;
      }
      inner() {}
    }
    const seen = observe();
    use({ sampleRate: 0.5 });
    for (let call = 0; call < 200; call++) new Job().outer();
    expect(seen).toEqual([]);
  });
});

describe('unchecked', () => {
  test('suspends checks, nests, and returns the result', () => {
    expect(unchecked(() => [unchecked(enforced), enforced()])).toEqual([[], []]);
    expect(enforced()).toEqual(KINDS);
  });

  test('lets checks resume after an error', () => {
    expect(() => unchecked(() => JSON.parse(''))).toThrow(/JSON/);
    expect(enforced()).toEqual(KINDS);
  });

  test('what it broke is seen by the next call', () => {
    const faulty = new Faulty();
    unchecked(() => faulty.run('invariant'));
    expect(() => faulty.run('')).toThrow(InvariantViolation);
  });
});

describe('an `always` clause throws', () => {
  const always = { always: true };
  @invariant((self) => self.broken !== 'invariant', always)
  class Critical {
    broken = '';

    @requires(() => false)
    @requires((kind) => kind !== 'requires', always)
    @ensures.old((_, kind) => kind, (_, { old }) => old !== 'ensures', always)
    run(kind: string) {
      assert(kind !== 'assert', always);
      return (this.broken = kind);
    }
  }

  test.each([{ level: 'off' }, { sampleRate: 0 }, { mode: 'observe', onViolation() {} }] as const)(
    'with %j',
    (settings) => {
      use(settings);
      expect(enforced(Critical)).toEqual(KINDS);
    },
  );

  test('inside `unchecked`', () => {
    expect(unchecked(() => enforced(Critical))).toEqual(KINDS);
  });
});
