import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectOf, repository, useChecker } from './support';

const check = useChecker();
const sample = (path: string) => join(repository, 'samples', path);
const alarms = async (root: string) =>
  (await check(root)).flatMap(({ verdict, counterexample }) =>
    counterexample ? [`${verdict}: ${counterexample}`] : [],
  );

test("the samples hold one bug that is refuted, which is the cache's own", async () => {
  expect(await alarms(sample('.'))).toEqual([expect.stringMatching(/^refuted: [^]*new RecyclingCache\(1\)/)]);
  expect(await alarms(sample('vite'))).toEqual([]);
  expect(await alarms(sample('nest'))).toEqual([]);
}, 600_000);

test.each([
  ['nest/seats.service.ts', /@requires\(seatCount\)/g, /^refuted: .*\n.*book\(-1\)/],
  ['release/rate-limiter.ts', /finite, (?=positive\);)/, /^edge: .*new RateLimiter\(1, Infinity\);\n.*allows\(0\)/],
])('%s is proved, and not without its guards', async (path, guards, alarm) => {
  const source = readFileSync(sample(path), 'utf8');
  const options = { experimentalDecorators: true };
  const verdicts = (await check(projectOf({ 'sample.ts': source }, options))).map(({ verdict }) => verdict);
  expect(new Set(verdicts)).toEqual(new Set(['proved']));
  expect(await alarms(projectOf({ 'sample.ts': source.replace(guards, '') }, options))).toContainEqual(
    expect.stringMatching(alarm),
  );
});
