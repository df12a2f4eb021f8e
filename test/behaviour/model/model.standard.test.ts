// It applies decorators of both modes by hand, so one of the two projects is enough.
import fc from 'fast-check';
import { withoutStacks } from '../support';
import { Rules } from './rules';
import { busyScenarios, scenarios, type Scenario } from './scenario';
import { Woven } from './woven';

withoutStacks();

/** Plays scenarios on both, and gives all that was logged. */
async function compare(arbitrary: fc.Arbitrary<Scenario>, seed: number, runs: number) {
  const lines: string[] = [];
  await fc.assert(
    fc.asyncProperty(arbitrary, async (scenario) => {
      const expected = await new Rules(scenario).play(scenario);
      expect(await new Woven(scenario).play(scenario)).toEqual(expected);
      lines.push(...expected.log);
    }),
    { seed, numRuns: Number(process.env.PROGRAMS ?? runs) },
  );
  return lines;
}

test('woven classes do as a plain model of the rules does', async () => {
  const lines = await compare(scenarios, 20261221, 600);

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

test('so they do with many calls pending, in plain methods too, and with callbacks that are events', async () => {
  const lines = await compare(busyScenarios, 20261225, 300);
  const doubts = lines.flatMap((line) => /^(\w+) .*, as it (.*)/.exec(line)?.slice(1).join(': ') ?? []);
  expect(new Set(doubts)).toEqual(new Set(['warned: was set off', 'warned: has the promise']));
});
