import { compile, figure, inProcess, median, MODES, printTable } from './harness.mjs';
import { copies } from './workloads.mjs';

const methods = Array.from(
  { length: 10 },
  (_, at) => `@requires((n) => n > ${at}) add${at}(n) { return (this.total += n); }`,
);
const CLASSES = `const start = performance.now();
  ${copies(`@invariant((self) => self.total >= 0) class Counter# { total = 0; ${methods.join(' ')} }`, 1000)}
  export const runMs = performance.now() - start;`;
const HEADS = {
  idle: 'const requires = () => () => {}, invariant = requires;',
  ours: `import { invariant, requires } from 'ts-proviso';`,
};

/** Prints the time to define 1,000 classes of 10 contracted methods, beside that with no-op decorators. */
export function benchDefinition({ rounds }) {
  const results = MODES.map((mode) => {
    const files = Object.entries(HEADS).map(([name, head]) =>
      compile(`define-${name}-${mode}`, head + CLASSES, { mode }),
    );
    const runs = Array.from({ length: 2 * rounds + 1 }, () => files.map((file) => inProcess('time-load.mjs', [file])));
    const times = (field) => files.map((_, side) => median(runs.map((pair) => pair[side][field])));
    return { mode, load: times('loadMs'), run: times('runMs') };
  });
  printTable('Milliseconds to define 1,000 classes (no-op decorators / ts-proviso)', [
    ['Decorators', 'Loading the module', 'Of that, running it'],
    ...results.map(({ mode, load, run }) => [mode, load.map(figure).join(' / '), run.map(figure).join(' / ')]),
  ]);
}
