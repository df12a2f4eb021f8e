let isAllowed = true;
let serial = 0;

/**
 * Runs a function body with `bindings` in scope, or gives `undefined` where code generation is forbidden.
 * Names and text come from the library alone; all that is the user's goes in as the bindings' values.
 */
export function generate<T>(statements: string, bindings: Record<string, unknown>): T | undefined {
  if (!isAllowed) return undefined;
  try {
    // The serial keeps the engine from sharing one function's type feedback among equal texts.
    const body = `"use strict"; ${statements} // ${serial++}`;
    return new Function(...Object.keys(bindings), body)(...Object.values(bindings));
  } catch (error) {
    // A stack overflow passes. A refusal is asked for only once, as a browser reports each.
    isAllowed = error instanceof RangeError;
    return undefined;
  }
}
