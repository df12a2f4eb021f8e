import { node } from './support';

test.each(['false', 'true'])('the samples type-check strictly with experimentalDecorators %s', (legacy) => {
  const { status, stdout } = node([
    require.resolve('typescript/bin/tsc'),
    '-p',
    'samples',
    '--experimentalDecorators',
    legacy,
  ]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
