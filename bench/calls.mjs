import { readFileSync } from 'node:fs';
import { minify_sync } from 'terser';
import { compile, figure, inProcess, median, MODES, printTable } from './harness.mjs';
import { guardWorkloads, programFor, workloads } from './workloads.mjs';
import { cacheWorkload } from './cache-workload.mjs';

const OURS = [
  { name: 'on', badInput: 'refuses' },
  { name: 'noted', badInput: 'refuses', build: { strip: false } },
  { name: 'sampled', badInput: 'either', env: { PROVISO_SAMPLE_RATE: '0.01' } },
  { name: 'off', badInput: 'accepts', env: { PROVISO_LEVEL: 'off' } },
  { name: 'stripped', badInput: 'accepts', build: { strip: true } },
  { name: 'no codegen', badInput: 'refuses', forbidsCodegen: true },
];
const CONTENDERS = [
  { name: 'plain', style: 'plain', badInput: 'accepts' },
  { name: 'hand', style: 'hand', badInput: 'refuses' },
  ...OURS.flatMap((ours) => MODES.map((mode) => ({ ...ours, style: 'proviso', mode }))),
  { name: 'decorator-contracts', style: 'rival', badInput: 'refuses' },
];

// Timing cannot show that two programs are the same; their text can.
function refuseLeftovers(entrants) {
  const twins = entrants.filter(({ name }) => name === 'plain' || name === 'stripped');
  const texts = new Set(twins.map(({ file }) => minify_sync(readFileSync(file, 'utf8'), { module: true }).code));
  if (texts.size > 1) throw new Error('The stripped code differs from the plain code.');
}

/** Times each contender on one workload. Rounds alternate between contenders, so drift hits them alike. */
export function timeWorkload(key, workload, rounds, only) {
  const entrants = CONTENDERS.flatMap((contender, index) => {
    const source = workload.program ? workload.program(contender.style) : programFor(workload, contender.style);
    const isWanted = source && only.test(contender.name);
    return isWanted ? { ...contender, file: compile(`${key}-${index}`, source, contender), runs: [] } : [];
  });
  if (!workload.program) refuseLeftovers(entrants);
  for (let round = 0; round < rounds; round++) {
    for (const { file, badInput, forbidsCodegen, env, runs } of entrants) {
      runs.push(inProcess('time-calls.mjs', [file, badInput, ...(forbidsCodegen ? ['forbid'] : [])], { env }));
    }
  }
  const checksums = new Set(entrants.flatMap(({ runs }) => runs.map(({ checksum }) => checksum)));
  if (checksums.size !== 1) throw new Error(`The contenders of "${key}" computed different results.`);
  return (name, field = 'ns', choose = median) =>
    entrants.filter((entrant) => entrant.name === name).map(({ runs }) => choose(runs.map((run) => run[field])));
}

/** Prints the time of a call for each workload that `wants` picks. */
export function benchCalls({ wants, rounds, contenders }) {
  const names = [...new Set(CONTENDERS.map(({ name }) => name))];
  const chosen = Object.entries({ ...workloads, cache: cacheWorkload }).filter(([key]) => wants(key));
  const results = Object.fromEntries(
    chosen.map(([key, workload]) => [key, timeWorkload(key, workload, rounds, contenders)]),
  );
  const cell = (numbers) => numbers.map(figure).join(' / ') || '–';
  if (chosen.length) {
    printTable('Nanoseconds a call (standard / legacy decorators)', [
      ['Work', ...names, 'bytes a call, on'],
      ...chosen.map(([key, { title }]) => [
        title,
        ...names.map((name) => cell(results[key](name))),
        cell(results[key]('on', 'bytes')),
      ]),
    ]);
  }
}

// The differences here are smaller than a shared host's slow spells, which only ever add time.
export const fastest = (times) => Math.min(...times);

/** Prints the time of a call with each guard and with its arrow function. */
export function benchGuards({ rounds }) {
  const results = guardWorkloads.map(({ title, pair }) => ({
    title,
    times: pair.map((workload) => timeWorkload('guard', workload, 2 * rounds + 1, /^on$/)('on', 'ns', fastest)),
  }));
  printTable('Nanoseconds a call with one precondition (standard / legacy decorators)', [
    ['Guard', 'The guard', 'The same arrow function'],
    ...results.map(({ title, times }) => [`\`${title}\``, ...times.map((pair) => pair.map(figure).join(' / '))]),
  ]);
}
