import { assert, ContractViolation, defined, requires, unchecked } from 'ts-proviso';
import { observe, refusalOf, use, verdictOf, violationOf } from './support';

class Router {
  constructor(port = 80) {
    assert(port > 0);
  }
  static check() {
    assert(false);
  }
  route(path: unknown) {
    return defined(path, 'path');
  }
}

test('`assert` passes what is truthy, and throws ContractViolation itself for the rest', () => {
  for (const truthy of [true, 1, 'a', {}]) expect(assert(truthy)).toBeUndefined();
  for (const falsy of [false, 0, '', null, undefined, NaN]) {
    expect(violationOf(() => assert(falsy)).constructor).toBe(ContractViolation);
  }
});

test('`defined` returns all but null and undefined, and names what is missing', () => {
  for (const value of [0, '', false, NaN]) expect(defined(value, 'count')).toBe(value);
  expect(violationOf(() => defined(null, 'count')).condition).toBe('count must not be null');
  expect(violationOf(() => defined(undefined, 'count')).condition).toBe('count must not be undefined');
});

test('they blame the function that they stand in', () => {
  function parseRoute() {
    assert(false);
  }
  expect(verdictOf(() => new Router().route(null))).toBe('assert callee Router.route');
  expect(verdictOf(() => new Router(0))).toBe('assert callee Router.constructor');
  // Older engines do not name the class in a static's frame.
  expect(violationOf(() => Router.check()).target).toMatch(/^(Router\.)?check$/);
  expect(verdictOf(parseRoute)).toBe('assert callee parseRoute');
});

test('`assert` takes the options of a clause, and refuses unknown ones even while it holds', () => {
  expect(() => assert(false, { message: 'no route' })).toThrow('no route');
  expect(() => assert(false, { error: ({ kind }) => new RangeError(kind) })).toThrow(new RangeError('assert'));
  expect(refusalOf(() => assert(true, { mesage: '' } as any))).toMatch(/assert.*'mesage'/);
});

test('where it is not enforced, `defined` returns its value', () => {
  expect(unchecked(() => defined(null, 'path'))).toBeNull();
  const seen = observe();
  expect(defined(null, 'path')).toBeNull();
  use({ level: 'ensures' });
  expect(defined(null, 'path')).toBeNull();
  expect(seen).toHaveLength(1);
});

test('they are suspended inside a predicate', () => {
  class Gateway {
    @requires((path) => new Router().route(path) === null) open(path: unknown) {
      return path;
    }
  }
  expect(new Gateway().open(null)).toBeNull();
});
