import { readdirSync } from 'node:fs';
import { BUGS } from './corpus/bugs';
import { buggy, corpus, mended, violationOf } from './corpus-support';

test('each file has one bug', () => {
  const files = readdirSync(corpus).filter((file) => file !== 'bugs.ts');
  expect(BUGS.map(({ name }) => `${name}.ts`).sort()).toEqual(files.sort());
});

test.each(BUGS)('$name: $what', (bug) => {
  expect(mended(bug).split(bug.mended)).toHaveLength(2);
  expect(violationOf(mended(bug), bug.witness)).toBeUndefined();
  expect(violationOf(buggy(bug), bug.witness)).toMatchObject({ blame: 'callee' });
});
