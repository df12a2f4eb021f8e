// A static `accessor` keeps its value in a static #private field, which it reaches through `this`.
import { contracted, PreconditionViolation, requires } from 'ts-proviso';

test('without a class decorator', () => {
  class Quota {
    @requires((limit) => limit > 0)
    static accessor limit = 1;
  }
  Quota.limit = 3;
  expect(() => (Quota.limit = 0)).toThrow(PreconditionViolation);
  expect(Quota.limit).toBe(3);
});

test('with a class decorator', () => {
  @contracted
  class Quota {
    @requires((limit) => limit > 0)
    static accessor limit = 1;
    static double() {
      Quota.limit *= 2;
    }
  }
  Quota.limit = 3;
  Quota.double();
  expect(() => (Quota.limit = 0)).toThrow(PreconditionViolation);
  expect(Quota.limit).toBe(6);
});

test('with a class decorator and no clause of its own', () => {
  @contracted
  class Quota {
    static accessor limit = 1;
  }
  Quota.limit += 2;
  expect(Quota.limit).toBe(3);
});
