// Compilers reprint a predicate, and rename the imports that it uses.
import { inspect, isDeepStrictEqual } from 'node:util';
import { requires, withContract } from 'ts-proviso';
import { violationOf } from '../../../behaviour/support';

test.each<[string, (value: any, other: any) => boolean]>([
  ['value < 0 && other !== -1', (value, other) => value < 0 && other !== -1],
  ['Math.max(value, other) - value * 2 >= 9', (value, other) => Math.max(value, other) - value * 2 >= 9],
  ['(value ?? 0) < 1e-7', (value) => (value ?? 0) < 1e-7],
  ['String(value) === "a<b,c"', (value) => String(value) === "a<b,c"], // prettier-ignore
  ['/^a+b,c$/.test(value)', (value) => /^a+b,c$/.test(value)],
  ['isDeepStrictEqual(inspect(value), other)', (value, other) => isDeepStrictEqual(inspect(value), other)],
])('%s', (text, check) => {
  const checked = withContract((_value: unknown, _other: unknown) => {}, requires(check));
  expect(violationOf(() => checked(1, 2)).condition).toBe(text);
});
