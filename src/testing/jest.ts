/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace -- how Jest's types are extended */
import { expect } from '@jest/globals';
import { toViolate, type ContractMatchers } from './to-violate';

export type { ContractMatchers };

expect.extend({ toViolate });

// The global `expect`, as @types/jest describes it.
declare global {
  namespace jest {
    interface Matchers<R, T> extends ContractMatchers<T, R> {}
  }
}

// The `expect` of @jest/globals.
declare module 'expect' {
  interface Matchers<R, T> extends ContractMatchers<T, R> {}
}
