import { build, strip, toolsAndModes } from './harness';

const till = (...members: string[]) => `import { ensures, requires } from 'ts-proviso';
const translate = (id: string) => id.toUpperCase();
export class Till {
  ${members.join('\n  ')}
}`;
const UNREADABLE = "@requires((cents) => cents > 0, translate('positive')) pay(cents: number) {}";

describe.each(toolsAndModes)('`strict`, with the %s and %s decorators', (tool, _, config) => {
  test('fails for each contract that would stay with a warning', async () => {
    const source = till(UNREADABLE, UNREADABLE.replace('pay', 'refund'));
    await expect(strip(tool, source, { strict: true }, config)).rejects.toThrow(
      /main\.ts:4:3: This 'requires' is not stripped.*\n.*main\.ts:5:3: This .*\nThe option `strict`/,
    );
  });

  test('fails for a class that stays woven', async () => {
    const options = { strict: true, keep: 'requires', inline: true };
    await expect(strip(tool, till('@requires((n) => n > 0) *count(n) {}'), options, config)).rejects.toThrow(
      'stays woven',
    );
  });

  test('lets pass what stays on purpose, and a build that does not strip', async () => {
    const source = till('@requires((n) => n > 0) @ensures(() => false, { always: true }) pay(n) {}');
    const { Till } = (await strip(tool, source, { strict: true, keep: 'requires' }, config)).run();
    expect(() => new Till().pay(0)).toThrow('n > 0');
    expect((await build(tool, till(UNREADABLE), { strict: true, strip: false }, config)).warnings).toEqual([]);
  });
});
