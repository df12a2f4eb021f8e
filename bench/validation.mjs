// `validate` beside other validators, on the same orders with the same rules.
import { fastestTimes } from './compare.mjs';
import { compile, figure, MODES, printTable } from './harness.mjs';

/** The rules of a line in each validator's words, and a way to break each. */
const LINES = [
  {
    title: 'two checks a line',
    ours: '@rule(notEmpty) sku; @rule(positive) qty; price;',
    zod: 'sku: z.string().min(1), qty: z.number().positive()',
    valibot: 'sku: v.pipe(v.string(), v.nonEmpty()), qty: v.pipe(v.number(), v.gtValue(0))',
    classValidator: '@v.IsNotEmpty() sku; @v.IsPositive() qty; price;',
    faults: [{ sku: '' }, { qty: 0 }],
  },
  {
    title: 'four checks a line',
    ours: '@rule(notEmpty) sku; @rule(allOf(integer, positive)) qty; @rule(nonNegative) price;',
    zod: 'sku: z.string().min(1), qty: z.number().int().positive(), price: z.number().min(0)',
    valibot: `sku: v.pipe(v.string(), v.nonEmpty()), qty: v.pipe(v.number(), v.integer(), v.gtValue(0)),
      price: v.pipe(v.number(), v.minValue(0))`,
    classValidator: '@v.IsNotEmpty() sku; @v.IsInt() @v.IsPositive() qty; @v.Min(0) price;',
    faults: [{ sku: '' }, { qty: 0 }, { qty: 1.5 }, { price: -1 }],
  },
];

// Each program defines `build`, which makes what it validates from plain data, and `isValid`.
const AS_INSTANCES = `const build = (data) =>
  Object.assign(new Order(), data, { lines: data.lines.map((line) => Object.assign(new Line(), line)) });`;
const AS_DATA = 'const build = (data) => data;';

const ours = (line) => `import { rule, validate } from 'ts-proviso';
  import { allOf, each, integer, nonNegative, notEmpty, positive, valid } from 'ts-proviso/guards';
  class Line { ${line.ours} }
  class Order { @rule(notEmpty) customer; @rule(allOf(notEmpty, each(valid))) lines; }
  ${AS_INSTANCES}
  const isValid = (order) => validate(order).length === 0;`;

const zod = (line, prepare = '') => `import { z } from 'zod';
  const Line = z.object({ ${line.zod} });
  const Order = ${prepare}(z.object({ customer: z.string().min(1), lines: z.array(Line).min(1) }));
  ${AS_DATA}
  const isValid = (order) => Order.safeParse(order).success;`;

const valibot = (line) => `import * as v from 'valibot';
  const Line = v.object({ ${line.valibot} });
  const Order = v.object({ customer: v.pipe(v.string(), v.nonEmpty()), lines: v.pipe(v.array(Line), v.nonEmpty()) });
  ${AS_DATA}
  const isValid = (order) => v.safeParse(Order, order).success;`;

const classValidator = (line) => `import * as v from 'class-validator';
  class Line { ${line.classValidator} }
  class Order { @v.IsNotEmpty() customer; @v.ArrayNotEmpty() @v.ValidateNested({ each: true }) lines; }
  ${AS_INSTANCES}
  const isValid = (order) => v.validateSync(order).length === 0;`;

// A negative input asks for one order that breaks each rule, and all of them must be refused.
const driver = ({ faults }) => `
  const lineOf = (at) => ({ sku: 'SKU-' + at, qty: at + 1, price: 2.5 * at + 0.25 });
  const orderWith = (fields, lastLine) => {
    const lines = Array.from({ length: 10 }, (_, at) => ({ ...lineOf(at), ...(at === 9 && lastLine) }));
    return build(JSON.parse(JSON.stringify({ customer: 'Ada', lines, ...fields })));
  };
  const brokenOrders = () => [
    ...[{ customer: '' }, { lines: [] }].map((fields) => orderWith(fields)),
    ...${JSON.stringify(faults)}.map((line) => orderWith({}, line)),
  ];
  const orders = Array.from({ length: 103 }, (_, qty) => orderWith({}, { qty: qty + 1 }));
  export const callsPerInput = 1;
  export function run(inputs) {
    if (inputs[0] < 0) {
      if (brokenOrders().some(isValid)) return 0;
      throw new Error('Every broken order was refused.');
    }
    for (const n of inputs) if (!isValid(orders[n])) throw new Error('A valid order was refused.');
    return inputs.length;
  }`;

const CONTENDERS = [
  ...MODES.map((mode) => ({ name: `\`validate\`, ${mode} decorators`, program: ours, mode })),
  { name: 'zod', program: zod },
  { name: 'zod, after `z.compile`', program: (line) => zod(line, 'z.compile') },
  { name: 'valibot', program: valibot },
  { name: 'class-validator', program: classValidator, mode: 'legacy' },
];

/** Prints the time that each validator takes for a valid order of ten lines. */
export function benchValidation({ rounds }) {
  const columns = LINES.map((line) => {
    const entrants = CONTENDERS.map(({ program, mode }, index) => ({
      file: compile(`validation-${index}`, program(line) + driver(line), { mode }),
      badInput: 'refuses',
    }));
    const times = fastestTimes(line.title, entrants, rounds);
    const ofZod = times[CONTENDERS.findIndex(({ name }) => name === 'zod')];
    return times.map((ns) => [figure(ns), (ns / ofZod).toFixed(2)]);
  });
  printTable('Nanoseconds for a valid order of ten lines', [
    ['Validator', ...LINES.flatMap(({ title }) => [`With ${title}`, 'Ratio to zod'])],
    ...CONTENDERS.map(({ name }, at) => [name, ...columns.flatMap((column) => column[at])]),
  ]);
}
