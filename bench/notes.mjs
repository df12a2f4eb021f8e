// What a passing call pays for the values that a build plugin keeps for its report.
import { fastest, timeWorkload } from './calls.mjs';
import { figure, printTable } from './harness.mjs';
import { noteWorkloads } from './workloads.mjs';

/** Prints the time of a call without notes and with them. */
export function benchNotes({ rounds }) {
  const results = noteWorkloads.map((workload) => {
    const measured = timeWorkload('notes', workload, 2 * rounds + 1, /^(on|noted)$/);
    const [bare, noted] = ['on', 'noted'].map((name) => measured(name, 'ns', fastest));
    const ratios = noted.map((ns, mode) => ns / bare[mode]);
    return { title: workload.title, bare, noted, ratios, bytes: measured('noted', 'bytes') };
  });
  const cell = (numbers, format = figure) => numbers.map(format).join(' / ');
  printTable('Nanoseconds a passing call (standard / legacy decorators)', [
    ['Work', 'Without notes', 'With notes', 'Ratio', 'Bytes a call, with notes'],
    ...results.map(({ title, bare, noted, ratios, bytes }) => [
      title,
      cell(bare),
      cell(noted),
      cell(ratios, (ratio) => ratio.toFixed(2)),
      cell(bytes),
    ]),
  ]);
}
