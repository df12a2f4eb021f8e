import type { Reporting } from '../clauses/clause';
import { share } from '../clauses/shared';
import { reserveStack } from '../engine/stack';
import type { Gate } from '../settings/scopes';
import { suspend, SUSPENDED } from '../settings/suspension';
import { concealCause, ContractViolation, createViolation, startStackBelow } from './errors';
import { UNREADABLE } from './function-text';
import { printable } from './render';
import type { SecretValues } from './secret-values';
import { mayWarn } from './warnings';

/** Why a check failed. */
export interface Explanation {
  readonly condition: string;
  /** Whether the condition is a sentence ('take must be positive') and not an expression. */
  readonly isSentence?: boolean;
  /** What follows the target in the first line, where that is not the condition and the message. */
  readonly headline?: string;
  /** What the clause's message function said. */
  readonly message?: string | undefined;
  readonly values: [name: string, text: string][];
  /** Lines about the values. */
  readonly remarks?: string[];
  /** Those of the call, if they were looked for. */
  readonly secrets?: SecretValues;
}

/** A check that failed. */
export interface Failure {
  readonly clause: Reporting;
  /** Identifies a check that is a statement, and so has no lasting clause. */
  readonly site?: string;
  readonly gate: Gate;
  readonly target: string;
  readonly blame: 'caller' | 'callee';
  readonly location?: string | undefined;
  /** The sentence that stands in for an accusation, where too little is known for one. */
  readonly verdict?: string | undefined;
  /** The library function that the user called. The stack starts below it. */
  readonly entry: Function;
  readonly explain: (showsValues: boolean) => Explanation;
  /** Further lines for the message. */
  readonly notes?: string[];
  readonly options?: ErrorOptions | undefined;
}

const MAX_VALUES = 12;
/** A longer name does not push the other values to the right. */
const MAX_ALIGNED = 40;
const VERBS = { requires: 'requires', ensures: 'ensures', invariant: 'keeps the invariant', assert: 'asserts' };

/** The errors that were thrown in place of violations. */
export const standIns = /* @__PURE__ */ share('stand-ins', new WeakMap<object, ContractViolation>());
/** Test tools that hear of every violation, whether it is thrown, caught or only observed. */
export const witnesses = /* @__PURE__ */ share('witnesses', new Set<(violation: ContractViolation) => void>());

/** Whether an error is a violation, or was thrown in place of one. */
export function isViolation(error: unknown): boolean {
  try {
    return error instanceof ContractViolation || standIns.has(error as object);
  } catch {
    return false;
  }
}

// Explaining reads text and values that can be anything, and a fault in it must not hide the violation.
function explainSafely(explain: Failure['explain'], showsValues: boolean): Explanation {
  try {
    return explain(showsValues);
  } catch {
    return { condition: UNREADABLE, values: [] };
  }
}

function violationOf(failure: Failure): ContractViolation {
  reserveStack();
  const { clause, gate, target, blame, location, verdict, entry, explain, notes = [], options } = failure;
  const { kind } = clause;
  const showsValues = gate.values === 'show' && !clause.redact;
  const explanation = explainSafely(explain, showsValues);
  const { condition, isSentence, headline, values: found, remarks = [], secrets } = explanation;
  // What a message function says comes with the explanation, which has taken the secrets out of it.
  const { message } = typeof clause.message === 'string' ? clause : explanation;
  const values = [...new Map(found.map(([name, text]) => [printable(name), text]))].slice(0, MAX_VALUES);
  const width = Math.max(...values.map(([{ length }]) => (length > MAX_ALIGNED ? 0 : length)));
  const concealsCause = options && (!showsValues || (secrets?.areAny ?? true));
  const stated = headline ?? (message ? `${condition}: ${message}` : condition);
  const lines = [
    `${printable(target)}${isSentence ? ':' : ` ${VERBS[kind]}`} ${stated}`,
    ...values.map(([name, text]) => `${name.padEnd(width)} = ${text}`),
    ...remarks,
    verdict ?? `${blame === 'caller' ? 'The caller' : printable(target)} broke this contract.`,
    ...notes,
    ...(concealsCause ? ["This error's cause is not printed, as it may quote a secret."] : []),
    ...(location ? [`Contract: ${printable(location)}`] : []),
  ];
  const details = { kind, blame, target, condition, values: Object.fromEntries(values), ...(location && { location }) };
  const violation = createViolation(lines.join('\n  '), details, options);
  if (concealsCause) concealCause(violation);
  startStackBelow(violation, entry);
  return violation;
}

/** Shows the report of a failure that may be no fault. Handlers do not hear of it. */
export function warnInstead(failure: Failure): void {
  suspend(SUSPENDED, () => console.warn(`ts-proviso: ${violationOf(failure).stack}`));
}

function warnOfHandler(handler: object, error: unknown): void {
  if (mayWarn(handler)) console.warn('ts-proviso: onViolation threw', error);
}

function tell(handler: (violation: never) => unknown, violation: ContractViolation): void {
  try {
    const outcome = handler(violation as never) as PromiseLike<unknown> | undefined;
    if (typeof outcome?.then === 'function') outcome.then(undefined, (error) => warnOfHandler(handler, error));
  } catch (error) {
    // A handler may escalate by throwing the violation. Its own faults change nothing for the call.
    if (error === violation) throw violation;
    warnOfHandler(handler, error);
  }
}

/** Reports a failure, and throws unless it is only observed. */
export function raise(failure: Failure): void {
  const { clause, gate } = failure;
  const { onViolation } = gate;
  const throws = clause.always || gate.mode === 'enforce';
  const warns = !throws && !onViolation && mayWarn(failure.site ?? clause);
  if (!throws && !onViolation && !warns && !witnesses.size) return;

  suspend(SUSPENDED, () => {
    const violation = violationOf(failure);
    for (const witness of witnesses) witness(violation);
    if (onViolation) tell(onViolation, violation);
    else if (warns) console.warn(violation.stack);
    if (!throws) return;

    const standIn: unknown = clause.error?.(violation as never);
    if (!standIn || typeof standIn !== 'object') throw violation;
    standIns.set(standIn, violation);
    startStackBelow(standIn as Error, failure.entry);
    throw standIn;
  });
}
