// Whether an object is valid, where a user's own predicate may ask that of the next: `(next) => !next || valid(next)`.
// Such calls recur. An object that the stack has no room for passes for now, and is judged from the outermost call,
// which then asks again.
import { reserveStack } from '../engine/stack';
import { overflows } from './problems';
import { findingsIn } from './validation';

/** Looking for room costs as much as several calls, so it is done at each so many levels. */
const LEVELS_PER_LOOK = 8;
/** Data may be made on demand and have no end. One round goes as deep as the stack does. */
const MAX_ROUNDS = 100;

let depth = 0;
let postponed: unknown[] = [];
/** Of the objects that were postponed. One that is being judged passes, so a cycle ends at it. */
let verdicts: Map<unknown, boolean> | undefined;

export function isValid(object: unknown): boolean {
  if (!depth) return judgeOutermost(object);
  const known = verdicts?.get(object);
  if (known !== undefined) return known;
  if (depth % LEVELS_PER_LOOK || hasRoom()) return judge(object);
  postponed.push(object);
  return true;
}

function hasRoom(): boolean {
  try {
    reserveStack();
    return true;
  } catch {
    return false;
  }
}

function judge(object: unknown): boolean {
  depth++;
  try {
    return findingsIn(object, 1).length === 0;
  } finally {
    depth--;
  }
}

function judgeOutermost(object: unknown): boolean {
  try {
    const verdict = judge(object);
    return postponed.length ? judgeInRounds(object) : verdict;
  } finally {
    if (postponed.length) postponed = [];
    verdicts = undefined;
  }
}

/** Judges the deepest waiting object first, so that those above it find its verdict known and recur no further. */
function judgeInRounds(outermost: unknown): boolean {
  verdicts = new Map([[outermost, true]]);
  const waiting = [outermost, ...new Set(postponed.splice(0))];
  for (let rounds = 0; waiting.length;) {
    const object = waiting.at(-1);
    verdicts.set(object, true);
    const verdict = judge(object);
    if (!postponed.length) verdicts.set(waiting.pop(), verdict);
    else if (++rounds < MAX_ROUNDS) for (const next of new Set(postponed.splice(0))) waiting.push(next);
    else {
      overflows.count++;
      return false;
    }
  }
  return verdicts.get(outermost)!;
}
