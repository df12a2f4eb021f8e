import { attempt, report } from './run';

const ALL = ['requires', 'ensures', 'invariant'];
const shown = { litres: '0' };

test.each<[Record<string, string>, string[], object?]>([
  [{}, ALL, shown],
  [{ PROVISO_LEVEL: '', PROVISO_MODE: ' ', PROVISO_SAMPLE_RATE: ' ', PROVISO_VALUES: '' }, ALL, shown],
  [{ PROVISO_LEVEL: 'off' }, [], undefined],
  [{ PROVISO_LEVEL: ' Ensures\n', PROVISO_VALUES: 'HIDE ' }, ['requires', 'ensures'], {}],
  [{ PROVISO_SAMPLE_RATE: ' 0.0 ' }, [], undefined],
  [{ NODE_ENV: 'production' }, ALL, {}],
  [{ NODE_ENV: 'production', PROVISO_VALUES: 'show' }, ALL, shown],
])('%j gives the starting settings, which `configure` changes and restores', (env, thrown, values) => {
  expect(report('environment.cjs', { env })).toEqual({ thrown, values, configured: ['requires'], undone: thrown });
});

test('PROVISO_MODE=observe throws nothing, and warns of each clause once', () => {
  const { stdout, stderr } = attempt('environment.cjs', { env: { PROVISO_MODE: 'Observe' } });
  expect(JSON.parse(stdout).thrown).toEqual([]);
  expect(stderr.match(/^\w+Violation/gm)).toEqual([
    'PreconditionViolation',
    'PostconditionViolation',
    'InvariantViolation',
  ]);
});

test.each([
  ['PROVISO_LEVEL', 'none', 'off, requires, ensures, all'],
  ['PROVISO_MODE', 'warn', 'enforce, observe'],
  ['PROVISO_SAMPLE_RATE', '50%', 'a number from 0 to 1'],
  ['PROVISO_SAMPLE_RATE', '2', 'a number from 0 to 1'],
  ['PROVISO_OVERLAP', 'on', 'warn, check, ignore'],
  ['PROVISO_VALUES', 'yes', 'show, hide'],
])('%s=%s stops the program, and lists what is valid', (name, value, valid) => {
  const { status, stderr } = attempt('environment.cjs', { env: { [name]: value } });
  expect(status).toBe(1);
  expect(stderr).toContain(`invalid ${name} '${value}'. Valid: ${valid}.`);
});
