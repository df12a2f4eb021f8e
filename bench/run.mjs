// Usage: npm run bench [-- --rounds N] [--contenders PATTERN] [PART...]
// A part is a key of `workloads`, `packages` or `SECTIONS`, or cache. With none, all are run.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchCalls, benchGuards } from './calls.mjs';
import { benchCheck } from './check.mjs';
import { benchDefinition } from './definition.mjs';
import { benchGenerators } from './generators.mjs';
import { benchGrowth } from './growth.mjs';
import { benchInline } from './inline.mjs';
import { benchNotes } from './notes.mjs';
import { benchOverlap } from './overlap.mjs';
import { benchPackages, packages } from './packages.mjs';
import { benchSize } from './size.mjs';
import { benchValidation } from './validation.mjs';
import { workloads } from './workloads.mjs';

const SECTIONS = {
  inline: benchInline,
  generators: benchGenerators,
  validation: benchValidation,
  guards: benchGuards,
  notes: benchNotes,
  overlap: benchOverlap,
  definition: benchDefinition,
  growth: benchGrowth,
  size: benchSize,
  check: benchCheck,
};

const { values, positionals: parts } = parseArgs({
  options: { rounds: { type: 'string', default: '3' }, contenders: { type: 'string', default: '' } },
  allowPositionals: true,
});
const PARTS = [...Object.keys(workloads), 'cache', ...Object.keys(packages), ...Object.keys(SECTIONS)];
const unknown = parts.find((part) => !PARTS.includes(part));
if (unknown) throw new Error(`Unknown part '${unknown}'. Valid: ${PARTS.join(', ')}.`);
const rounds = Number(values.rounds);
if (!(rounds >= 1)) throw new Error('--rounds takes a number from 1.');

const wants = (part) => !parts.length || parts.includes(part);
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model.trim()}, ${rounds} rounds`);

benchCalls({ wants, rounds, contenders: new RegExp(values.contenders) });
await benchPackages({ wants, rounds });
for (const [part, bench] of Object.entries(SECTIONS)) if (wants(part)) await bench({ rounds });
