import { describe } from '../violations/problems';
import { problemsIn } from '../violations/validation';
import type { Guard } from './guard';

/** An instance that passes its class's `@rule`s. `validate` lists its problems under this field's path. */
export const valid: Guard<object | null | undefined> = /* @__PURE__ */ describe(
  (value: object | null | undefined) => problemsIn(value!).length === 0,
  { expects: 'be valid', nests: true, inspect: (value, path, inspection) => inspection.descend(value, path) },
);
