import { ensures, invariant, requires } from 'ts-proviso';
import { refusalOf, verdictOf } from './support';

test('on either half of a getter and setter pair, `requires` guards the write and `ensures` the read', () => {
  class Dial {
    raw = -1;
    @requires((level) => level < 10) @ensures((level) => level >= 0) get level() {
      return this.raw;
    }
    set level(level: number) {
      this.raw = level;
    }
  }
  expect(verdictOf(() => new Dial().level)).toBe('ensures callee Dial.level');
  expect(verdictOf(() => (new Dial().level = 10))).toBe('requires caller Dial.level');
  expect(Object.assign(new Dial(), { level: -2 }).raw).toBe(-2);
});

test('a clause on a parameter is refused', () => {
  class Dial {
    turn(_: number) {}
  }
  // As compilers apply a parameter decorator; not all of them accept its syntax.
  const onParameter = (decorator: any) => refusalOf(() => decorator(Dial.prototype, 'turn', 0));
  expect(onParameter(requires(() => true))).toMatch(/Dial\.turn.*parameter.*@requires\.args/);
  expect(onParameter(invariant(() => true))).toMatch(/Dial\.turn.*parameter/);
});
