// For other probes than those in probes/, set PROBES to the path of their file.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { faultsIn, parseProbes } from './probes';
import { useChecker } from './support';

const folder = join(__dirname, 'probes');
const paths = process.env.PROBES ? [process.env.PROBES] : readdirSync(folder).map((name) => join(folder, name));
const check = useChecker();

test.each(paths)(
  'each violation in %s is foreseen, and each counterexample is one',
  async (path) => {
    const faults = await faultsIn(parseProbes(readFileSync(path, 'utf8')), check);
    expect(faults.size).toBeGreaterThan(0);
    expect([...faults].flatMap(([{ name }, each]) => each.map((fault) => `${name}: ${fault}`))).toEqual([]);
  },
  1_200_000,
);
