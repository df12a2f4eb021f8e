import { report } from './run';

test.each([[[]], [['--disallow-code-generation-from-strings']]])(
  'neither the library nor a violation keeps instances, arguments or classes alive, with flags %j',
  (flags) => {
    expect(report('collection.cjs', { flags: ['--expose-gc', ...flags] })).toEqual({
      alive: ['control'],
      kept: ['ensures', 'invariant', 'invariant', 'control'],
    });
  },
);
