// What a release pays for the preconditions that it keeps, in time where `eval` is forbidden and in bytes.
import { writeFileSync } from 'node:fs';
import { fastestTimes } from './compare.mjs';
import { compile, figure, printTable } from './harness.mjs';
import { bundle } from './size.mjs';
import { programFor } from './workloads.mjs';

const KEPT = { strip: true, keep: 'requires' };
const OURS = "import { requires } from 'ts-proviso';";

/** Each writes a method that refuses what fails a condition on `n`. */
const CONTENDERS = [
  {
    name: 'A hand-written `if`',
    method: (name, condition) => `${name}(n) { if (!(${condition})) throw new RangeError('${name}: ${condition}');`,
  },
  {
    name: 'tiny-invariant',
    imports: "import tinyInvariant from 'tiny-invariant';",
    method: (name, condition) => `${name}(n) { tinyInvariant(${condition}, '${name}: ${condition}');`,
  },
  {
    name: 'valibot',
    imports: "import * as v from 'valibot';",
    before: (name, condition) => `const ${name}Schema = v.pipe(v.number(), v.check((n) => ${condition}));`,
    method: (name) => `${name}(n) { v.assert(${name}Schema, n);`,
  },
  {
    name: '`@requires`, woven',
    imports: OURS,
    build: KEPT,
    method: (name, condition) => `@requires((n) => ${condition}) ${name}(n) {`,
  },
  {
    name: '`@requires`, inlined',
    imports: OURS,
    build: { ...KEPT, inline: true },
    method: (name, condition) => `@requires((n) => ${condition}) ${name}(n) {`,
  },
  {
    name: 'The same, with `redact: true`',
    imports: OURS,
    build: { ...KEPT, inline: true },
    method: (name, condition) => `@requires((n) => ${condition}, { redact: true }) ${name}(n) {`,
  },
];

/** The build cannot see what the last one runs, so that is not asked without a look at the settings. */
const TIMED_CONDITIONS = ['n > 0', 'n > limits.least', 'isPositive(n)', 'policy.allows(n)'];
const TIMED_NAMES = `const limits = { least: 0 }, isPositive = (n) => n > 0;
  const policy = new (class { allows(n) { return n > 0; } })();`;

function timedProgram({ imports = '', before = () => '', method }, condition) {
  const counter = `class Counter# { _field# = 0; _total = 0; ${method('add', condition)} return (this._total += n); } }`;
  const program = programFor({ source: { hand: counter }, call: 'object.add(n)' }, 'hand');
  return `${imports} ${TIMED_NAMES} ${before('add', condition)} ${program}`;
}

/** esbuild turns each constant at the top of a module into a variable, which the engine cannot fold. */
const COLUMNS = [
  ...TIMED_CONDITIONS.map((condition) => ({ title: `\`${condition}\``, condition })),
  { title: 'The last, bundled', condition: TIMED_CONDITIONS.at(-1), isBundled: true },
];

function timesOf({ title, condition, isBundled }, rounds) {
  const entrants = CONTENDERS.map((it, index) => {
    const file = compile(`inline-${index}`, timedProgram(it, condition), it);
    if (isBundled) writeFileSync(file, bundle({ entryPoints: [file] }).code);
    return { file, badInput: 'refuses' };
  });
  return fastestTimes(title, entrants, 2 * rounds + 1, { script: 'time-calls.mjs', more: ['forbid'] });
}

const WORDS = 'add take move scale shift round split merge limit count weigh'.split(' ');
const conditionFor = (index) =>
  ['n > 0', `n <= ${index * 37}`, `n % ${index + 1} !== 0`, `n >= ${index} && n < 999`][index % 4];

/** A class of so many methods, of which the first `checked` have a precondition each. */
function sizedProgram({ imports = '', before = () => '', method }, checked) {
  const methods = WORDS.map(
    (name, index) => `${index < checked ? method(name, conditionFor(index)) : `${name}(n) {`} return n * ${index}; }`,
  );
  const schemas = WORDS.slice(0, checked).map((name, index) => before(name, conditionFor(index)));
  return `${imports}\n${schemas.join('\n')}\nexport class Till {\n${methods.join('\n')}\n}`;
}

async function bytesOf(contender, checked) {
  const build = checked ? contender.build : undefined;
  const file = compile('inline-size', sizedProgram(contender, checked), { mode: 'legacy', build });
  const { code, kilobytes } = bundle({ entryPoints: [file], define: { 'process.env.NODE_ENV': '"production"' } });
  const { Till } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const refuses = await Promise.resolve()
    .then(() => new Till().add(-1))
    .then(
      () => false,
      () => true,
    );
  if (refuses !== checked > 0) throw new Error(`The bundle of ${contender.name} does not check as it should.`);
  return kilobytes * 1024;
}

/** Prints the cost of a kept precondition beside that of the checks which it replaces. */
export async function benchInline({ rounds }) {
  const columns = COLUMNS.map((column) => timesOf(column, rounds));
  const unchecked = await bytesOf(CONTENDERS[0], 0);
  const rows = [];
  for (const [index, contender] of CONTENDERS.entries()) {
    const [one, all] = [await bytesOf(contender, 1), await bytesOf(contender, WORDS.length)];
    rows.push([
      contender.name,
      ...columns.map((times) => `${figure(times[index])} ns, ${(times[index] / times[0]).toFixed(2)} times`),
      `${figure((one - unchecked) / 1024)} KB`,
      Math.round((all - one) / (WORDS.length - 1)),
    ]);
  }
  printTable('A kept precondition, with code generation forbidden', [
    ['Check', ...COLUMNS.map(({ title }) => title), 'The first, gzipped', 'Bytes for each further one'],
    ...rows,
  ]);
}
