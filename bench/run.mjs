// Usage: npm run bench [-- --rounds N] [--contenders PATTERN] [PART...]
// A part is a key of `workloads`, or cache, guards, notes, overlap, definition, growth or size. With none, all are run.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchCalls, benchGuards } from './calls.mjs';
import { benchDefinition } from './definition.mjs';
import { benchGrowth } from './growth.mjs';
import { benchNotes } from './notes.mjs';
import { benchOverlap } from './overlap.mjs';
import { benchSize } from './size.mjs';
import { printTargets } from './targets.mjs';
import { workloads } from './workloads.mjs';

const { values, positionals: parts } = parseArgs({
  options: { rounds: { type: 'string', default: '3' }, contenders: { type: 'string', default: '' } },
  allowPositionals: true,
});
const PARTS = [...Object.keys(workloads), 'cache', 'guards', 'notes', 'overlap', 'definition', 'growth', 'size'];
const unknown = parts.find((part) => !PARTS.includes(part));
if (unknown) throw new Error(`Unknown part '${unknown}'. Valid: ${PARTS.join(', ')}.`);
const rounds = Number(values.rounds);
if (!(rounds >= 1)) throw new Error('--rounds takes a number from 1.');

const wants = (part) => !parts.length || parts.includes(part);
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model.trim()}, median of ${rounds} processes`);

const calls = benchCalls({ wants, rounds, contenders: new RegExp(values.contenders) });
const guards = wants('guards') && benchGuards({ rounds });
const notes = wants('notes') && benchNotes({ rounds });
if (wants('overlap')) benchOverlap({ rounds });
const definition = wants('definition') && benchDefinition({ rounds });
if (wants('growth')) benchGrowth({ rounds });
const size = wants('size') && benchSize();
printTargets({ calls, guards, notes, definition, size });
