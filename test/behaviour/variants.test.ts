// The weaver may generate code for a member, and keeps only so many variants of it. None of that may show.
import { ensures, invariant, requires } from 'ts-proviso';
import { verdictOf, violationOf } from './support';

const mayGenerateCode = (() => {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
})();

@invariant((self) => self.total >= 0)
class Tally {
  total = 0;

  @requires((...amounts) => !amounts.includes(0))
  @ensures.old((self) => self.total, (result, { old, args }) => result === args.reduce((sum, n) => sum + n, old))
  add(...amounts: number[]) {
    return amounts.reduce((_, amount) => (this.total += Math.trunc(amount)), this.total);
  }
}

test('a member is checked for any number of receiver classes, each with its own invariant', () => {
  const types = Array.from({ length: 40 }, (_, limit) => {
    @invariant((self) => self.total <= limit + 1)
    class Bounded extends Tally {}
    return Bounded;
  });
  for (const [index, type] of [...types.entries(), ...types.entries()]) {
    expect(new type().add(index + 1)).toBe(index + 1);
    expect([index + 2, -1, 0, 0.5].map((amount) => violationOf(() => new type().add(amount)).kind)).toEqual([
      'invariant',
      'invariant',
      'requires',
      'ensures',
    ]);
  }
});

test('a member is checked for any number of arguments', () => {
  const add = (count: number, ...last: number[]) => new Sum().add(...Array(count).fill(1), ...last);
  class Sum extends Tally {
    override add(...amounts: number[]) {
      return super.add(...amounts);
    }
  }
  for (const count of [1000, ...Array(30).keys(), ...Array(30).keys()]) {
    expect(add(count)).toBe(count);
    expect(verdictOf(() => add(count, 0))).toBe('requires caller Sum.add');
    expect(violationOf(() => add(count, 0.5)).kind).toBe('ensures');
  }
});

test('a member is still checked once it is hot', () => {
  const tally = new Tally();
  for (let call = 0; call < 50_000; call++) tally.add(1);
  expect([0, 0.5, -50_001].map((amount) => violationOf(() => tally.add(amount)).kind)).toEqual([
    'requires',
    'ensures',
    'invariant',
  ]);
});

test("generated source holds none of the user's text", () => {
  const sources: string[] = [];
  const original = globalThis.Function;
  const record = (args: any[]) => (sources.push(args.join()), original(...args));
  globalThis.Function = new Proxy(original, {
    construct: (_, args) => record(args),
    apply: (_, __, args) => record(args),
  });
  const key = 'marker"\'`${}*/\n//';
  try {
    @invariant((markerSelf) => markerSelf.markerField >= 0, key)
    class MarkerClass {
      markerField = 0;
      @requires((markerAmount) => markerAmount > 0, key)
      'marker"\'`${}*/\n//'(markerAmount: number) {
        return markerAmount;
      }
    }
    for (let call = 1; call <= 5000; call++) new MarkerClass()[key](call);
    expect(violationOf(() => new MarkerClass()[key](0)).kind).toBe('requires');
  } finally {
    globalThis.Function = original;
  }
  expect(sources.filter((source) => /marker/i.test(source))).toEqual([]);
  if (mayGenerateCode) expect(sources).not.toEqual([]);
});
