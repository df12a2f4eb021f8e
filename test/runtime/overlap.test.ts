import { report } from './run';

const unused = [false, false, false];
const usedWhilePending = [false, true, false];

test.each([
  [{}, { outside: 'warning', own: 'nothing', storage: usedWhilePending }],
  [{ PROVISO_OVERLAP: ' Check ' }, { outside: 'violation', own: 'nothing', storage: usedWhilePending }],
  [{ PROVISO_OVERLAP: 'ignore' }, { outside: 'nothing', own: 'nothing', storage: unused }],
  [{ PROVISO_LEVEL: 'ensures' }, { outside: 'nothing', own: 'nothing', storage: unused }],
])('with AsyncLocalStorage and %j', (env, expected) => {
  expect(report('overlap.cjs', { env })).toEqual(expected);
});

test.each([
  [{}, { outside: 'nothing', own: 'nothing', storage: unused }],
  [{ PROVISO_OVERLAP: 'check' }, { outside: 'violation', own: 'violation', storage: unused }],
])('without AsyncLocalStorage, and with %j', (env, expected) => {
  expect(report('overlap.cjs', { env, args: ['without'] })).toEqual(expected);
});

describe('after a plain method whose promise nothing awaits, a faulty call gets', () => {
  test.each([
    ['node', { whilePending: 'warning', afterwards: 'violation', onceCollected: 'violation', isKept: false }],
    ['browser', { whilePending: 'warning', afterwards: 'warning', onceCollected: 'violation', isKept: false }],
    ['old engine', { whilePending: 'warning', afterwards: 'warning', onceCollected: 'warning', isKept: false }],
  ])('in %s: %j', (host, expected) => {
    expect(report('unawaited.cjs', { flags: ['--expose-gc'], args: [host] })).toEqual(expected);
  });
});
