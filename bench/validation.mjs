// `validate` beside other validators, on the same order with the same rules.
import { fastestTimes } from './compare.mjs';
import { compile, figure, MODES, printTable } from './harness.mjs';

// Each defines `build`, which makes what it validates from plain data, and `isValid`.
const OURS = `import { rule, validate } from 'ts-proviso';
  import { allOf, between, each, integer, matches, nonNegative, notEmpty, valid } from 'ts-proviso/guards';
  class Line {
    @rule(notEmpty) sku;
    @rule(allOf(integer, between(1, 500))) qty;
    @rule(nonNegative) price;
  }
  class Order {
    @rule(matches(/^A-\\d+$/)) id;
    @rule(notEmpty) customer;
    @rule(allOf(notEmpty, each(valid))) lines;
  }
  const build = (data) => Object.assign(new Order(), data, { lines: data.lines.map((line) => Object.assign(new Line(), line)) });
  const isValid = (order) => validate(order).length === 0;`;

const ZOD = `import { z } from 'zod';
  const Line = z.object({ sku: z.string().min(1), qty: z.number().int().min(1).max(500), price: z.number().min(0) });
  const Order = z.object({ id: z.string().regex(/^A-\\d+$/), customer: z.string().min(1), lines: z.array(Line).min(1) });
  const build = (data) => data;
  const isValid = (order) => Order.safeParse(order).success;`;

const VALIBOT = `import * as v from 'valibot';
  const Line = v.object({
    sku: v.pipe(v.string(), v.nonEmpty()),
    qty: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(500)),
    price: v.pipe(v.number(), v.minValue(0)),
  });
  const Order = v.object({
    id: v.pipe(v.string(), v.regex(/^A-\\d+$/)),
    customer: v.pipe(v.string(), v.nonEmpty()),
    lines: v.pipe(v.array(Line), v.nonEmpty()),
  });
  const build = (data) => data;
  const isValid = (order) => v.safeParse(Order, order).success;`;

const CLASS_VALIDATOR = `import { ArrayNotEmpty, IsInt, IsNotEmpty, Matches, Max, Min, ValidateNested, validateSync } from 'class-validator';
  class Line {
    @IsNotEmpty() sku;
    @IsInt() @Min(1) @Max(500) qty;
    @Min(0) price;
  }
  class Order {
    @Matches(/^A-\\d+$/) id;
    @IsNotEmpty() customer;
    @ArrayNotEmpty() @ValidateNested({ each: true }) lines;
  }
  const build = (data) => Object.assign(new Order(), data, { lines: data.lines.map((line) => Object.assign(new Line(), line)) });
  const isValid = (order) => validateSync(order).length === 0;`;

// A negative input asks for one order that breaks each rule, and all of them must be refused.
const DRIVER = `
  const lineOf = (at) => ({ sku: 'SKU-' + at, qty: at + 1, price: 2.5 * at + 0.25 });
  const orderWith = (fields, lastLine) => {
    const lines = Array.from({ length: 10 }, (_, at) => ({ ...lineOf(at), ...(at === 9 && lastLine) }));
    return build(JSON.parse(JSON.stringify({ id: 'A-1024', customer: 'Ada', lines, ...fields })));
  };
  const brokenOrders = () => [
    ...[{ id: 'B-1' }, { customer: '' }, { lines: [] }].map((fields) => orderWith(fields)),
    ...[{ sku: '' }, { qty: 1.5 }, { qty: 0 }, { qty: 501 }, { price: -1 }].map((line) => orderWith({}, line)),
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
  ...MODES.map((mode) => ({ name: `\`validate\`, ${mode} decorators`, source: OURS, mode })),
  { name: 'zod', source: ZOD },
  { name: 'zod, with `z.compile`', source: ZOD.replace(/const Order = (.*);/, 'const Order = z.compile($1);') },
  { name: 'valibot', source: VALIBOT },
  { name: 'class-validator', source: CLASS_VALIDATOR, mode: 'legacy' },
  { name: '`validate`, no codegen', source: OURS, forbidsCodegen: true },
  { name: 'zod, no codegen', source: ZOD, forbidsCodegen: true },
];

/** Prints the time that each validator takes for a valid order of ten lines. */
export function benchValidation({ rounds }) {
  const entrants = CONTENDERS.map(({ source, mode, forbidsCodegen }, index) => ({
    file: compile(`validation-${index}`, source + DRIVER, { mode }),
    badInput: 'refuses',
    forbidsCodegen,
  }));
  const times = fastestTimes('validation', entrants, rounds);
  const zod = times[CONTENDERS.findIndex(({ name }) => name === 'zod')];
  printTable('A valid order of ten lines', [
    ['Validator', 'Nanoseconds', 'Ratio to zod'],
    ...CONTENDERS.map(({ name }, at) => [name, figure(times[at]), (times[at] / zod).toFixed(2)]),
  ]);
}
