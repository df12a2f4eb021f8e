// It applies decorators of both modes by hand, so one of the two projects is enough.
import fc from 'fast-check';
import { withoutStacks } from '../support';
import { Rules } from './rules';
import { scenarios } from './scenario';
import { Woven } from './woven';

withoutStacks();

test('woven classes do as a plain model of the rules does', async () => {
  const seen = new Set<string>();
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const expected = await new Rules(scenario).play(scenario);
      expect(await new Woven(scenario).play(scenario)).toEqual(expected);
      for (const line of expected.log) if (line.startsWith('reported')) seen.add(line.replace(/ #\d+/, ''));
    }),
    { seed: 20261221, numRuns: 400 },
  );
  // Each kind, with each blame and cause that it can have: the scenarios do reach them.
  expect(seen.size).toBe(10);
});
