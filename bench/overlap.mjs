import { compile, figure, inProcess, median, printTable } from './harness.mjs';

const COUNTER = `import { ensures, invariant, requires } from 'ts-proviso';
  @invariant((self) => self.total >= 0)
  class Counter {
    total = 0;
    @requires((n) => n > 0) @ensures((result) => result > 0)
    add(n) { return (this.total += n); }
    @requires((n) => n > 0) @ensures((result) => result > 0)
    async addLater(n) { return (this.total += n); }
    async serve() { await new Promise(() => {}); }
  }
  const counter = new Counter();
  const bystander = { total: 0, async addLater(n) { return (this.total += n); } };
  export const callsPerInput = 1;`;

const loop = (modifier, call) => `export ${modifier} function run(inputs) {
  let sum = 0;
  counter.total = bystander.total = 0;
  for (let at = 0; at < inputs.length; at++) sum ^= ${call}(inputs[at]);
  return sum; }`;

const WORK = [
  ['An async call, with all three clauses', loop('async', 'await counter.addLater'), 'refuses'],
  ['A synchronous call, while another is pending', `counter.serve(); ${loop('', 'counter.add')}`, 'refuses'],
  [
    'An async call with no contract, meanwhile',
    `counter.serve(); ${loop('async', 'await bystander.addLater')}`,
    'accepts',
  ],
];
const COLUMNS = [
  ['stripped', { build: { strip: true } }],
  ["`overlap: 'ignore'`", { env: { PROVISO_OVERLAP: 'ignore' } }],
  ["`'warn'` or `'check'`", {}],
];

/** Prints what it costs to tell nested calls from outside ones. */
export function benchOverlap({ rounds }) {
  const rows = WORK.map(([title, program, badInput]) => {
    const cells = COLUMNS.map(([, { build, env }]) => {
      const file = compile('overlap', COUNTER + program, { build });
      const time = () => inProcess('time-calls.mjs', [file, build ? 'accepts' : badInput], { env }).ns;
      return figure(median(Array.from({ length: rounds }, time)));
    });
    return [title, ...cells];
  });
  printTable('Nanoseconds a call on an object with async calls', [['Work', ...COLUMNS.map(([name]) => name)], ...rows]);
}
