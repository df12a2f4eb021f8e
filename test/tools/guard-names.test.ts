import * as guards from 'ts-proviso/guards';
import { GUARDS } from '../../src/tools/source/tracing/library';

test('the analysis knows every guard by name', () => {
  expect([...GUARDS].sort()).toEqual(Object.keys(guards).sort());
});
