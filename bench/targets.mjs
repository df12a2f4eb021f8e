import { figure, printTable } from './harness.mjs';

/** Prints each target beside what this run measured. Targets whose part was not run are left out. */
export function printTargets({ calls, guards, notes, definition, size }) {
  const over = (key, name, base) => {
    const bases = calls[key]?.(base);
    return bases?.length && calls[key]?.(name).map((ns, mode) => ns / bases[mode % bases.length]);
  };
  const rival = over('full', 'on', 'decorator-contracts');
  const targets = [
    ['One precondition, to hand-written', over('precondition', 'on', 'hand'), 2],
    ['Pre, post and invariant, to hand-written', over('full', 'on', 'hand'), 3],
    ['decorator-contracts, to the same', rival && rival.map((ratio) => 1 / ratio), 100, 'at least'],
    ['The slowest guard, to the same arrow function', guards, 1.25],
    ['The slowest call with notes for reports, to the same without', notes, 1.1],
    ['`PROVISO_LEVEL=off`, to the plain method', over('full', 'off', 'plain'), 2],
    ['No code generation, one precondition, to hand-written', over('precondition', 'no codegen', 'hand'), 15],
    ['No code generation, all three, to hand-written', over('full', 'no codegen', 'hand'), 15],
    ['`new` with an invariant, to hand-written', over('construction', 'on', 'hand'), 4],
    ['Bytes allocated by a passing call', calls.full?.('on', 'bytes').map(Math.round), 0],
    ['Loading 1,000 classes, to no-op decorators', definition?.load, 2],
    ['The same, without parsing and compiling', definition?.run, 2],
    ['The runtime in KB', size && [size], 8],
  ];
  printTable('Targets (standard / legacy decorators)', [
    ['Case', 'Measured', 'Target', 'Met'],
    ...targets
      .filter(([, measured]) => measured?.length)
      .map(([title, measured, limit, bound = 'at most']) => {
        const isMet = measured.every((value) => (bound === 'at most' ? value <= limit : value >= limit));
        return [title, measured.map(figure).join(' / '), `${bound} ${limit}`, isMet ? 'yes' : 'no'];
      }),
  ]);
}
