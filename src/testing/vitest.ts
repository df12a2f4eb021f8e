import { expect } from 'vitest';
import { toViolate, type ContractMatchers } from './to-violate';

export type { ContractMatchers };

expect.extend({ toViolate });

// This is `void`. Naming `expect` keeps its import in the bundled declarations, which cannot extend Vitest without it.
type Nothing = ReturnType<typeof expect.extend>;

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- how Vitest's types are extended
  interface Assertion<T> extends ContractMatchers<T, Nothing> {}
}
