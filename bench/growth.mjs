import { compile, figure, inProcess, median, MODES, printTable } from './harness.mjs';

const DEFINE = `import { ensures, invariant, requires } from 'ts-proviso';
  export function define() {
    @invariant((self) => self.total >= 0)
    class Counter {
      total = 0;
      @requires((n) => n > 0) @ensures((result) => result > 0)
      add(n) { return (this.total += n); }
      @requires((n) => n > 0) @ensures((result) => result > 0)
      descend(n, depth) { return depth === 1 ? n : this.descend(n, depth - 1) + 1; }
    }
    return Counter;
  }`;

const SIZED = {
  'Live instances, called in turn': {
    sizes: [500, 5000],
    program: (size) => `const objects = Array.from({ length: ${size} }, () => new Counter());
      export const callsPerInput = ${size};
      export function run(inputs) {
        let sum = 0;
        for (const object of objects) object.total = 0;
        for (const n of inputs) for (let at = 0; at < objects.length; at++) sum ^= objects[at].add(n);
        return sum;
      }`,
  },
  'Recursion depth': {
    sizes: [100, 1000],
    program: (size) => `const object = new Counter();
      export const callsPerInput = ${size};
      export const run = (inputs) => inputs.reduce((sum, n) => sum ^ object.descend(n, ${size}), 0);`,
  },
};

/** Prints the cost of a call at two sizes, and the heap after much that is short-lived. */
export function benchGrowth({ rounds }) {
  const time = (source, mode) => {
    const file = compile('growth', `${DEFINE} const Counter = define(); ${source}`, { mode });
    return median(Array.from({ length: rounds }, () => inProcess('time-calls.mjs', [file, 'refuses']).ns));
  };
  printTable('Nanoseconds a call at ten times the size (standard / legacy decorators)', [
    ['What grows', 'Sizes', 'Small', 'Large'],
    ...Object.entries(SIZED).map(([title, { sizes, program }]) => [
      title,
      sizes.join(', '),
      ...sizes.map((size) => MODES.map((mode) => figure(time(program(size), mode))).join(' / ')),
    ]),
  ]);

  const heaps = MODES.map((mode) => inProcess('weigh-heap.mjs', [compile('heap', DEFINE, { mode })]));
  printTable('Heap in MB after collection (standard / legacy decorators)', [
    ['Short-lived', 'Before', 'After one batch', 'After two', 'After three'],
    ...Object.keys(heaps[0]).map((title) => [
      title,
      ...heaps[0][title].map((_, at) => heaps.map((heap) => (heap[title][at] / 2 ** 20).toFixed(1)).join(' / ')),
    ]),
  ]);
}
