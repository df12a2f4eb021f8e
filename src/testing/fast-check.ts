export type FastCheck = typeof import('fast-check');

/** Loads the optional peer, on first need. */
export async function loadFastCheck(): Promise<FastCheck> {
  try {
    // Jest refuses `import()` in CommonJS.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return typeof require === 'function' ? require('fast-check') : await import('fast-check');
  } catch (cause) {
    throw new Error('explore could not load fast-check. Install it: npm install --save-dev fast-check', { cause });
  }
}
