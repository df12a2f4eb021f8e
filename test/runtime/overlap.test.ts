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
