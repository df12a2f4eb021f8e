// Lets vitest.ts compile without Vitest installed. It is not shipped; the integration tests use the real types.
declare module 'vitest' {
  export const expect: { <Value>(value: Value): { value: Value }; extend(matchers: object): void };
}
