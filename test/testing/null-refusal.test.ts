import { invariant, requires } from 'ts-proviso';
import { nullCheckConstructor } from 'ts-proviso/emitted';
import { notNull } from 'ts-proviso/guards';
import { assertRefusesNull } from 'ts-proviso/testing';
import { configureForTest } from './support';

@requires.args([notNull, notNull])
class Guarded {
  constructor(
    readonly name: string,
    readonly log: string[],
  ) {}
}

@requires.args([notNull])
@invariant((self) => self.size !== null)
class Leaky {
  constructor(
    _name: string,
    _log: string[] | null,
    text: string,
    readonly size: number,
  ) {
    text.trim();
  }
}
const valid = ['a', [] as string[], 'b', 1] as const;

it('tries null in each position, with the other arguments valid', () => {
  const seen: unknown[] = [];
  @requires((...args) => seen.push(args) > 0 && args.every(notNull))
  class Pair {
    constructor(_a: number, _b: number) {}
  }
  assertRefusesNull(Pair, [1, 2]);
  expect(seen).toEqual([
    [1, 2],
    [null, 2],
    [1, null],
  ]);
});

it('lists each position that no precondition guards, with what happened instead', () => {
  expect(() => assertRefusesNull(Leaky, valid)).toThrow(
    new Error(
      [
        'assertRefusesNull(Leaky) failed. No precondition refused these:',
        'null at position 1 was accepted',
        "null at position 2 gave TypeError: Cannot read properties of null (reading 'trim')",
        'null at position 3 gave InvariantViolation: Leaky.constructor keeps the invariant self.size !== null',
      ].join('\n  '),
    ),
  );
});

it('leaves out the positions in except', () => {
  expect(() => assertRefusesNull(Leaky, valid, { except: [2, 3] })).toThrow(
    /these:\n {2}null at position 1 was accepted$/,
  );
  expect(() => assertRefusesNull(Leaky, valid, { except: [1, 2, 3] })).not.toThrow();
});

it("counts a base class's refusal, a null check from types and an error in place of the violation", () => {
  @requires.args([undefined, undefined, notNull], { error: () => new RangeError() })
  class Mixed extends Guarded {
    constructor(name: string, log: string[], _size: number, id: number) {
      nullCheckConstructor(new.target, 'Mixed', [null, null, null, 'id'], [name, log, _size, id]);
      super(name, log);
    }
  }
  expect(() => assertRefusesNull(Mixed, ['a', [], 1, 2])).not.toThrow();
});

it('counts an observed refusal, but not one that the constructor swallows', () => {
  class Swallowing {
    constructor(name: string) {
      try {
        new Guarded(name, []);
      } catch {
        // Built all the same.
      }
    }
  }
  expect(() => assertRefusesNull(Swallowing, ['a'])).toThrow('position 0 was accepted');
  configureForTest({ mode: 'observe', onViolation: () => {} });
  expect(() => assertRefusesNull(Guarded, ['a', []])).not.toThrow();
  expect(() => assertRefusesNull(Leaky, valid)).toThrow(/these:\n.*1 was accepted\n.*2 gave TypeError.*\n.*3 gave Inv/);
});

it.each(['enforce', 'observe'] as const)('fails if the arguments are not valid, in %s mode', (mode) => {
  configureForTest({ mode, onViolation: () => {} });
  expect(() => assertRefusesNull(Guarded, ['a', undefined!])).toThrow(/needs valid arguments.*log must not be null/);
});

it('needs preconditions on, and nothing more', () => {
  configureForTest({ level: 'requires' });
  expect(() => assertRefusesNull(Guarded, ['a', []])).not.toThrow();
  configureForTest(Guarded, { sampleRate: 0.5 });
  expect(() => assertRefusesNull(Guarded, ['a', []])).toThrow('the sample rate for Guarded is 0.5');
  configureForTest({ level: 'off' });
  expect(() => assertRefusesNull(Guarded, ['a', []])).toThrow("the level for Guarded is 'off'");
});

it.each([
  [[{}, []], 'give it a class and an array'],
  [[Guarded, 'a'], 'give it a class and an array'],
  [[Guarded, []], 'no argument to replace'],
  [[Guarded, ['a', []], { except: [0, 1] }], 'no argument to replace'],
  [[Guarded, ['a', []], { except: [2] }], 'except must list positions of the 2 arguments'],
  [[Guarded, ['a', []], { skip: [0] }], "unknown option 'skip'"],
])('names bad input: case %#', (args, text) => {
  expect(() => (assertRefusesNull as any)(...args)).toThrow(text);
});
