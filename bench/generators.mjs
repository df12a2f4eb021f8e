// What an invariant costs a generator method, whose every resumption counts as a call.
import { fastestTimes } from './compare.mjs';
import { compile, figure, MODES, printTable } from './harness.mjs';

const INVARIANT = `import { invariant } from 'ts-proviso'; @invariant((self) => self.last >= 0)`;

const SCANNER = `class Scanner {
    last = 0;
    *flat(inputs) {
      for (let at = 0; at < inputs.length; at++) yield (this.last = inputs[at]);
    }
    *token(n) {
      yield (this.last = n);
    }
    *nested(inputs) {
      for (let at = 0; at < inputs.length; at++) yield* this.token(inputs[at]);
    }
  }
  export const callsPerInput = 1;`;

const consuming = (items) => `export function run(inputs) {
    const scanner = new Scanner();
    let sum = 0;
    ${items} sum += item;
    return sum;
  }`;

const WORK = [
  ['One generator, consumed from outside', consuming('for (const item of scanner.flat(inputs))')],
  ['A nested `yield*` for each item', consuming('for (const item of scanner.nested(inputs))')],
  ['A new generator for each item', consuming('for (const n of inputs) for (const item of scanner.token(n))')],
];

/** Prints the time for an item of a generator, without an invariant on its class and with one. */
export function benchGenerators({ rounds }) {
  const rows = WORK.map(([title, consumer]) => {
    const checked = MODES.map((mode) => ({
      file: compile(`generator-${mode}`, `${INVARIANT} ${SCANNER} ${consumer}`, { mode }),
      badInput: 'refuses',
    }));
    const unchecked = { file: compile('generator-plain', SCANNER + consumer), badInput: 'accepts' };
    const [plain, ...ours] = fastestTimes(title, [unchecked, ...checked], rounds);
    return [title, figure(plain), ours.map(figure).join(' / '), ours.map((ns) => figure(ns / plain)).join(' / ')];
  });
  printTable('Nanoseconds an item of a generator (standard / legacy decorators)', [
    ['Work', 'plain', 'With an invariant', 'Ratio'],
    ...rows,
  ]);
}
