import * as guards from 'ts-proviso/guards';
import { GUARDS } from '../../src/tools/source/tracing/values';

test('the analysis knows every guard by name', () => {
  expect(Object.keys(guards)).toContain('notNull');
  expect(Object.keys(guards).filter((name) => !GUARDS.test(name))).toEqual([]);
});
