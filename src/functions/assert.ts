import { RANKS } from '../clauses/clause';
import { refuse } from '../clauses/definition-error';
import type { CallNote, Evidence } from '../clauses/notes';
import { reserveStack } from '../engine/stack';
import { globalGate } from '../settings/scopes';
import { levelFor, SUSPENDED, suspension } from '../settings/suspension';
import { startStackBelow } from '../violations/errors';
import { reportedMessage } from '../violations/message-function';
import { showNotedParts } from '../violations/noted-parts';
import { raise, type Explanation, type Failure } from '../violations/raise';
import { printable } from '../violations/render';
import { OPEN } from '../violations/secret-names';
import { SecretValues } from '../violations/secret-values';
import { isMessage, optionsFault, parseOptions, type ParsedOptions } from '../decorators/options';
import type { Options } from '../decorators/types';

// V8 puts 'Function.' or 'Object.' where it knows no class name.
const CALLER = /^\s*at (?:async )?(new )?(?:Function\.|Object\.)?(\S+) (?:\[as \S+\] )?\(/;

/** What follows the options of a failed `assert`, where a build tool has been at work. */
type Noted = readonly [note: CallNote, ...evidence: Evidence];

const FAILED = 'assertion failed';

function fail(entry: Function, options: ParsedOptions, explain: Failure['explain'], note?: Partial<CallNote>): void {
  if (suspension() === SUSPENDED || (!options.always && levelFor(globalGate) < RANKS.assert)) return;
  reserveStack();
  // A statement has no decorator to tell it where it stands; without a note, only the stack can.
  const frame = startStackBelow(new Error(), entry).split('\n')[1] ?? '';
  const [, isNew, caller = entry.name] = CALLER.exec(frame) ?? [];
  raise({
    clause: { ...options, kind: 'assert' },
    site: frame,
    gate: globalGate,
    target: note?.name ?? (isNew ? `${caller}.constructor` : caller),
    blame: 'callee',
    location: note?.location,
    entry,
    explain,
  });
}

function explainAssert(options: ParsedOptions, noted: Noted | undefined, showsValues: boolean): Explanation {
  const [callNote, ...evidence] = noted ?? [];
  const note = callNote?.conditions?.[0];
  const secrets = new SecretValues();
  if (!note)
    return { condition: FAILED, isSentence: true, message: reportedMessage(options, undefined, secrets), values: [] };
  const inputs = { self: undefined, list: [] };
  const shown = showNotedParts({ note, evidence, inputs, secrecyOfInput: () => OPEN, secrets });
  const condition = printable(note.text!);
  // The message is often built from the same values as the condition.
  const message =
    typeof options.message === 'string'
      ? secrets.scrubbed(options.message)
      : reportedMessage(options, undefined, secrets);
  const headline = `${FAILED}: ${message ? `${message}\n  Condition: ${condition}` : condition}`;
  return { condition, isSentence: true, headline, ...(showsValues ? shown : { values: [] }) };
}

/** A check inside a body, which narrows types. */
export function assert(condition: unknown, options?: Options): asserts condition;
export function assert(condition: unknown, options?: Options, extra?: unknown): void {
  const fault = options !== undefined && !isMessage(options) && optionsFault(options);
  if (fault) refuse('assert', fault);
  if (!condition) failAssert(parseOptions(options), extra);
}

function failAssert(options: ParsedOptions, extra: unknown): void {
  const noted = Array.isArray(extra) && extra[0]?.proviso ? (extra as unknown as Noted) : undefined;
  fail(assert, options, (showsValues) => explainAssert(options, noted, showsValues), noted?.[0]);
}

/** A checked `value!`. */
export function defined<T>(value: T, name: string): NonNullable<T>;
// A build tool adds two strings, as a note would be made anew for each call.
export function defined(value: unknown, name: string, caller?: unknown, location?: unknown): unknown {
  if (value === null || value === undefined) failDefined(`${name} must not be ${value}`, caller, location);
  return value;
}

function failDefined(condition: string, name: unknown, location: unknown): void {
  const note = typeof name === 'string' && typeof location === 'string' ? { name, location } : undefined;
  fail(defined, {}, () => ({ condition, isSentence: true, values: [] }), note);
}
