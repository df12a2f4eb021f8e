import { RANKS } from '../clauses/clause';
import { refuse } from '../clauses/definition-error';
import { reserveStack } from '../engine/stack';
import { globalGate } from '../settings/scopes';
import { levelFor, SUSPENDED, suspension } from '../settings/suspension';
import { startStackBelow } from '../violations/errors';
import { raise } from '../violations/raise';
import { optionsFault, parseOptions, type ParsedOptions } from '../decorators/options';
import type { Options } from '../decorators/types';

// V8 puts 'Function.' or 'Object.' where it knows no class name.
const CALLER = /^\s*at (?:async )?(new )?(?:Function\.|Object\.)?(\S+) (?:\[as \S+\] )?\(/;

function fail(entry: Function, options: ParsedOptions, condition: string): void {
  if (suspension() === SUSPENDED || (!options.always && levelFor(globalGate) < RANKS.assert)) return;
  reserveStack();
  // A statement has no decorator to tell it where it stands; only the stack can.
  const site = startStackBelow(new Error(), entry).split('\n')[1] ?? '';
  const [, isNew, caller = entry.name] = CALLER.exec(site) ?? [];
  raise({
    clause: { ...options, kind: 'assert' },
    site,
    gate: globalGate,
    target: isNew ? `${caller}.constructor` : caller,
    blame: 'callee',
    entry,
    explain: () => ({ condition, isSentence: true, values: [] }),
  });
}

/** A check inside a body, which narrows types. */
export function assert(condition: unknown, options?: Options): asserts condition {
  const fault = optionsFault(options);
  if (fault) refuse('assert', fault);
  if (!condition) fail(assert, parseOptions(options), 'assertion failed');
}

/** A checked `value!`. */
export function defined<T>(value: T, name: string): NonNullable<T> {
  if (value === null || value === undefined) fail(defined, {}, `${name} must not be ${value}`);
  return value!;
}
