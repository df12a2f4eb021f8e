import { BUGS, type Bug } from './corpus/bugs';
import { buggy, mended, violationOf } from './corpus-support';
import { projectOf, useChecker } from './support';

const check = useChecker();
const checkAll = (sourceOf: (bug: Bug) => string) =>
  check(projectOf(Object.fromEntries(BUGS.map((bug) => [`${bug.name}.ts`, sourceOf(bug)]))));

test('every bug is refuted, by code that breaks the same contract when it is pasted', async () => {
  const refuted = (await checkAll(buggy)).filter(({ verdict }) => verdict === 'refuted');
  expect([...new Set(refuted.map(({ file }) => file))]).toEqual(BUGS.map(({ name }) => `${name}.ts`));
  for (const { file, kind, target, counterexample } of refuted) {
    const bug = BUGS.find(({ name }) => `${name}.ts` === file)!;
    expect(violationOf(buggy(bug), counterexample!)).toMatchObject(kind === 'assert' ? { kind } : { kind, target });
  }
}, 600_000);

test("nine in ten of the twins' obligations are proved, and the rest raise no alarm", async () => {
  const findings = await checkAll(mended);
  const others = findings.filter(({ verdict }) => verdict !== 'proved');
  expect(others.filter(({ verdict }) => verdict !== 'unknown')).toEqual([]);
  expect(findings.length).toBeGreaterThan(200);
  expect(others.length).toBeLessThanOrEqual(findings.length / 10);
}, 600_000);
