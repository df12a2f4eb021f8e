// A secret is planted at random places of random contracts, and looked for in all that a logger could print.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { minify_sync } from 'terser';
import { ContractViolation } from 'ts-proviso';
import { build, modes } from './harness';

const SECRET = 'Zq7hunter2';
const names = [
  'password',
  'apiKey',
  'privateKey',
  'passphrase',
  'pwd',
  'cookie',
  'credentials',
  'jwt',
  'sessionId',
  'cardNumber',
];

/** An argument: the name of its parameter, its value, and the way from it to the secret. */
interface Planting {
  parameter: string;
  value: string;
  path: string;
}

const origins: ((name: string) => Planting)[] = [
  (name) => ({ parameter: name, value: 'S', path: '' }),
  (name) => ({ parameter: name, value: '[{ text: S }]', path: '[0].text' }),
  (name) => ({ parameter: 'options', value: `{ ${name}: S }`, path: `.${name}` }),
  (name) => ({ parameter: 'options', value: `{ copy: S, ${name}: S }`, path: '.copy' }),
  (name) => ({ parameter: 'options', value: `{ note: 'was ' + S, ${name}: S }`, path: '.note' }),
  (name) => ({ parameter: 'headers', value: `new Map([['${name}', S]])`, path: `.get('${name}')` }),
  () => ({ parameter: 'address', value: "'amqp://app:' + S + '@queue'", path: '' }),
  (name) => ({ parameter: 'address', value: `'https://a.example/?${name}=' + S`, path: '' }),
];
const layers: ((inner: Planting) => Planting)[] = [
  (it) => ({ ...it, value: `{ inner: ${it.value} }`, path: `.inner${it.path}` }),
  (it) => ({ ...it, value: `[1, ${it.value}]`, path: `[1]${it.path}` }),
  (it) => ({ ...it, value: `Object.assign(new Error('failed'), { detail: ${it.value} })`, path: `.detail${it.path}` }),
];

/** Each is false, or throws. `whole` is the argument, and `secret` the secret within it. */
const conditions: ((whole: string, secret: string) => string)[] = [
  (whole) => `!${whole}`,
  (_, secret) => `${secret} === ''`,
  (_, secret) => `${secret}.toUpperCase() === ''`,
  (_, secret) => `${secret}.slice(-8) === ''`,
  (_, secret) => `same(${secret}) === 'x'.repeat(60)`,
  (_, secret) => `${secret}.padEnd(60) === 'x'.repeat(60)`,
  (_, secret) => `[${secret}].every((one) => one === '')`,
  (_, secret) => `${secret}.split(':').some((one) => one === '?')`,
  (_, secret) => `BigInt(${secret}) > 0`,
  (whole) => `JSON.stringify(${whole}) === ''`,
];

type Writer = (planting: Planting, condition: (root: string) => string) => { member: string };
const forms: Writer[] = [
  ({ parameter }, is) => ({ member: `@requires((given) => ${is('given')}) run(${parameter}) {}` }),
  ({ parameter }, is) => ({ member: `@requires((${parameter}) => ${is(parameter)}) @traced run(${parameter}) {}` }),
  ({ parameter }, is) => ({ member: `@requires((given) => ${is('given')}) @traced run(${parameter}) {}` }),
  ({ parameter }, is) => ({ member: `@requires.args([(given) => ${is('given')}]) run(${parameter}) {}` }),
  ({ parameter }, is) => ({ member: `@requires.state((self, given) => ${is('given')}) run(${parameter}) {}` }),
  ({ parameter }, is) => ({ member: `@ensures((_, { args }) => ${is('args[0]')}) run(${parameter}) {}` }),
  ({ parameter }, is) => ({ member: `@ensures((out) => ${is('out')}) run(${parameter}) { return ${parameter}; }` }),
  ({ parameter, path }) => ({
    member: `@ensures((out) => !out) run(${parameter}) { return ${parameter}${path}.toLowerCase(); }`,
  }),
  ({ parameter, path }) => ({
    member: `@ensures.onThrow((error) => !error) run(${parameter}) { throw new Error('bad ' + ${parameter}${path}); }`,
  }),
  ({ parameter }, is) => ({
    member: `@ensures.old((_, given) => given, (_, { old }) => ${is('old')}) run(${parameter}) {}`,
  }),
  ({ parameter }, is) => ({
    member: `@invariant((self) => !self.${parameter} || ${is(`self.${parameter}`)}) run(given) { this.${parameter} = given; }`,
  }),
  ({ parameter }, is) => ({ member: `run(${parameter}) { const local = ${parameter}; assert(${is('local')}); }` }),
  ({ parameter }, is) => ({
    member: `@ensures.onThrow.old((_, given) => given, (_, { old }) => ${is('old')}) run(${parameter}) { throw 1; }`,
  }),
  ({ parameter, path }) => ({
    member: `@requires(() => false, (given) => 'got ' + given${path}) run(${parameter}) {}`,
  }),
  ({ parameter }) => ({ member: `@requires(oneOf(1, 2)) run(${parameter}) {}` }),
  ({ parameter }) => ({ member: `@requires(each(positive)) run(${parameter}) {}` }),
];

const contract = fc
  .record({
    name: fc.constantFrom(...names),
    origin: fc.constantFrom(...origins),
    around: fc.array(fc.constantFrom(...layers), { maxLength: 3 }),
    condition: fc.constantFrom(...conditions),
    form: fc.constantFrom(...forms),
  })
  .map(({ name, origin, around, condition, form }) => {
    const planting = around.reduce((inner, layer) => layer(inner), origin(name));
    const { member } = form(planting, (root) => condition(root, root + planting.path));
    return `(S) => { @contracted class Service { ${member} } new Service().run(${planting.value}); }`;
  })
  // What the condition of an `assert` throws is the program's own error.
  .filter((text) => !text.includes('assert(BigInt'));

const programWith = (contracts: string[]) => `
  import { assert, contracted, ensures, invariant, requires } from 'ts-proviso';
  import { each, oneOf, positive } from 'ts-proviso/guards';
  const same = (it) => it;
  const wrap = (method) => function (...args) { return method.apply(this, args); };
  const traced = (target, _, descriptor) => (descriptor ? { ...descriptor, value: wrap(descriptor.value) } : wrap(target));
  export const calls = [${contracts.join(',\n')}];`;

function printedBy(call: (secret: string) => void) {
  try {
    call(SECRET);
  } catch (error) {
    if (!(error instanceof ContractViolation)) throw error;
    return [error.message, error.stack, JSON.stringify(error), inspect(error, { depth: null })].join('\n');
  }
  throw new Error('Expected a violation.');
}

const ways = [
  ['no notes', undefined, false, {}],
  ['no notes, minified', undefined, true, {}],
  ['notes', 'transformer', false, {}],
  ['notes, minified', 'rewriter', true, {}],
  ['inlining, minified', 'rewriter', true, { strip: true, keep: 'requires', inline: true }],
] as const;

const precondition = contract.filter((text) => text.includes('@requires'));

// Each contract is small, and a leak is listed with its own, so nothing needs shrinking.
test.each(ways)('with %s, a planted secret is never printed', async (way, tool, isMinified, options) => {
  for (let seed = 0; seed < Number(process.env.PROGRAMS ?? 4); seed++) {
    const contracts = fc.sample('inline' in options ? precondition : contract, {
      seed: seed * 100 + way.length,
      numRuns: 60,
    });
    const { output, run } = await build(tool, programWith(contracts), options, modes[seed % 2][1]);
    if (isMinified) output['main.js'] = minify_sync(output['main.js'], { toplevel: true }).code!;
    const leaks = run()
      .calls.map((call, at) => `${contracts[at]}\n${printedBy(call)}`)
      .filter((text) => /hunter/i.test(text));
    expect(leaks.map((text) => text.split('\n    at ')[0])).toEqual([]);
  }
});
