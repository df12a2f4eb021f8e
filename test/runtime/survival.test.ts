// Checking must not end a process that would have lived.
import { attempt, report } from './run';

const ENGINES = [[[]], [['--disallow-code-generation-from-strings']]];

describe('a rejection', () => {
  test('that nobody handles is unhandled, once, or warned of where the body may have handled it', () => {
    const { stdout, stderr } = attempt('rejections.cjs');
    expect(JSON.parse(stdout)).toEqual([
      'ContractDefinitionError',
      'PostconditionViolation',
      'PostconditionViolation',
      'PreconditionViolation',
      'RangeError',
    ]);
    expect(stderr.match(/^ts-proviso: .*/gm)).toEqual([expect.stringMatching(/caller of fail ignored.*RangeError/)]);
  });

  test('that the caller handles leaves nothing behind', () => {
    expect(attempt('rejections.cjs', { args: ['handled'] })).toMatchObject({ stdout: '[]\n', stderr: '' });
  });

  test.each(['a postcondition', 'a null check', 'a wrapped async method'])(
    'that has been handled stays so under %s',
    (under) => {
      expect(report('handled.cjs', { args: [under] })).toEqual(['logged', 'alive']);
    },
  );

  test.each([
    ['ignored', ['unhandled']],
    ['passed on', ['unhandled']],
    ['handled by the body', ['handled']],
    ['handled by the caller', ['handled']],
    ['handled late', ['unhandled', 'handled']],
  ])("of a plain method's promise, %s, is as it would be without contracts", (how, events) => {
    expect(attempt('own-promise.cjs', { args: [how] })).toMatchObject({
      stdout: `${JSON.stringify(events)}\n`,
      stderr: '',
    });
  });

  test('of onViolation is warned of', () => {
    const { status, stdout, stderr } = attempt('handled.cjs', { args: ['a handler'] });
    expect([status, stdout]).toEqual([0, '["alive"]\n']);
    expect(stderr).toContain('onViolation threw Error: log service down');
  });
});

test('two million bad items are reported in a heap of 128 MB', () => {
  expect(report('large-input.cjs', { flags: ['--max-old-space-size=128'] })).toEqual([
    'amounts[0] must be positive',
    'there are more problems than these 100000',
  ]);
});

describe.each(ENGINES)('with flags %j', (flags) => {
  test.each(['first use', 'a report', 'an assertion'])('%s near the end of the stack is survived', (work) => {
    expect(report('near-limit.cjs', { flags, args: [work] })).toEqual({ done: 1, isStillChecked: true });
  });

  test.each(['method', 'inherited method', 'getter', 'async method', 'generator', 'constructor'])(
    'recursion through a %s reaches a third of its plain depth',
    (member) => {
      const depthAt = (level: string) =>
        report('recursion.cjs', { flags: [...flags, '--no-opt'], args: [member, level] });
      const plain = depthAt('plain');
      for (const level of ['all', 'off']) expect(depthAt(level) / plain).toBeGreaterThan(1 / 3);
    },
  );
});
