import { expect } from 'vitest';
import { toViolate, type ContractMatchers } from './to-violate';

export type { ContractMatchers };

expect.extend({ toViolate });

/** What `expect` was given. */
type Received<Assertion> = Assertion extends ReturnType<typeof expect<infer Value>> ? Value : unknown;

/** What Vitest's own matchers return. */
type Result<Assertion> = Assertion extends { toBeNull(): infer Own } ? Own : void;

type Matcher<Assertion> = ContractMatchers<Received<Assertion>, Result<Assertion>>['toViolate'];

declare module 'vitest' {
  // Vitest 5 gave this interface other type parameters. One that names none merges with that of any version.
  interface Assertion {
    /** Passes if a function or promise breaks a contract of this kind, with a message that contains or matches `text`. */
    toViolate<Self>(this: Self, ...args: Parameters<Matcher<unknown>>): ReturnType<Matcher<Self>>;
  }
}
