// It applies decorators of both modes by hand, so one of the two projects is enough.
import fc from 'fast-check';
import { withoutStacks } from '../support';
import { Rules } from './rules';
import { scenarios } from './scenario';
import { Woven } from './woven';

withoutStacks();

test('woven classes do as a plain model of the rules does', async () => {
  const lines: string[] = [];
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const expected = await new Rules(scenario).play(scenario);
      expect(await new Woven(scenario).play(scenario)).toEqual(expected);
      lines.push(...expected.log);
    }),
    { seed: 20261221, numRuns: 600 },
  );

  // The scenarios do reach each kind, with each blame and cause that it can have, and each verdict.
  const reports = lines.flatMap((line) => /^reported (\w+) .*(blaming .*)/.exec(line)?.slice(1).join() ?? []);
  expect(new Set(reports).size).toBe(10);
  const overlapping = lines.filter((line) => /with [1-9]\d* pending/.test(line));
  const verdicts = overlapping.map((line) => `${line.split(' ')[0]}: ${/\((.*)\)/.exec(line)![1]}`);
  expect([...new Set(verdicts.map((verdict) => verdict.replace(/Link\.\w+/, 'X')))]).toEqual(
    expect.arrayContaining(
      ['reported', 'warned'].flatMap((action) => [
        `${action}: accuses`,
        `${action}: It was already false when X ended.`,
        `${action}: It was false when X began.`,
        `${action}: It was false when X ended.`,
      ]),
    ),
  );
});
