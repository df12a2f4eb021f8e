import { ensures, requires } from 'ts-proviso';
import { refusalOf, verdictOf } from './support';

test('each half of a getter and setter pair has its own clauses', () => {
  class Dial {
    raw = -1;
    @ensures((level) => level >= 0) get level() {
      return this.raw;
    }
    @requires((level) => level < 10) @ensures((level) => level !== 5) set level(level: number) {
      this.raw = level;
    }
  }
  expect(verdictOf(() => new Dial().level)).toBe('ensures callee Dial.level');
  expect(verdictOf(() => (new Dial().level = 10))).toBe('requires caller Dial.level');
  expect(verdictOf(() => (new Dial().level = 5))).toBe('ensures callee Dial.level');
  expect(Object.assign(new Dial(), { level: -2 }).raw).toBe(-2);
});

test('a precondition on the value, put on the getter, is refused', () => {
  const define = () => {
    class Dial {
      @(requires((level: any) => level < 10) as any) get level() {
        return 0;
      }
      set level(_: number) {}
    }
    return Dial;
  };
  expect(refusalOf(define)).toMatch(/level.*put it on the setter/);
});
