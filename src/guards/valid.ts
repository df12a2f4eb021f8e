import { isValid } from '../violations/validity';
import type { Guard } from './guard';
import { describeWithParts } from './with-parts';

/**
 * An instance that passes its class's `@rule`s, or a Map or Set whose instances all do.
 * `validate` lists its problems under this field's path.
 */
export const valid: Guard<object | null | undefined> = /* @__PURE__ */ describeWithParts(
  (value: unknown) => isValid(value),
  {
    code: 'valid',
    expects: 'be valid',
    nests: true,
    refusesEntries: true,
    inspect: (value, path, inspection) => inspection.descend(value, path),
  },
);
