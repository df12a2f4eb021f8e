import { RANKS, type Clause } from '../clauses/clause';
import { ContractDefinitionError } from '../clauses/definition-error';
import { takeEvidence } from '../clauses/notes';
import { reserveStack } from '../engine/stack';
import { running, suspend, SUSPENDED } from '../settings/suspension';
import { isYes, survives } from '../violations/problems';
import { raise } from '../violations/raise';
import { halt, type Call } from './call';
import { failureOf } from './failure';
import { noteClauseHolds, violationOfInvariant } from './false-invariant';
import { callWithInputs } from './inputs';
import { INDIRECT, OUTSIDE } from './nesting';
import { CAPTURE, INVARIANT, ON_THROW, ON_YIELD, PRECONDITION, type Step } from './steps';

const kindBit = ({ kind }: Clause): number => 1 << RANKS[kind];

function isDue(call: Call, { action, clause }: Step): boolean {
  if (call.decided && call.decided & kindBit(clause!) && !clause!.always) return false;
  if (action === INVARIANT) return call.standing === INDIRECT ? !!call.origin : call.standing <= OUTSIDE;
  if (action === ON_YIELD && !call.failed) return !(call.result as IteratorResult<unknown>).done;
  return call.failed === (action === ON_THROW);
}

function evaluate(call: Call, step: Step): unknown {
  const answer = callWithInputs(step.check!, call, step);
  if (step.action !== CAPTURE) return answer;
  (call.olds ??= [])[step.slot] = answer;
  return true;
}

/** Asks a step's clause, if it is due in this call. */
export function ask(call: Call, step: Step): void {
  if (call.level < step.rank || !isDue(call, step)) return;
  const before = running.state;
  let answer;
  let threw = false;
  running.state = SUSPENDED;
  try {
    answer = evaluate(call, step);
  } catch (error) {
    answer = error;
    threw = true;
  }
  running.state = before;
  if (threw || answer !== true || call.cell?.leftFalse) judge(call, step, answer, threw);
}

/** Deals with an answer, where there may be more to do than to go on. */
export function judge(call: Call, step: Step, answer: unknown, threw: boolean): void {
  try {
    const evidence = answer ? undefined : takeEvidence();
    if (threw && answer instanceof ContractDefinitionError) throw answer;
    if (!threw && isYes(answer, call.plan.target)) return noteClauseHolds(call, step);
    if (acceptsOtherwise(call, step)) return void (call.decided |= kindBit(step.clause!));
    // A predicate that only ran out of stack is not false: the overflow goes on as what it is.
    reserveStack();
    const found = failureOf(call, step, threw ? { cause: answer } : undefined, evidence);
    const failure = step.action === INVARIANT ? violationOfInvariant(call, step.clause!, found) : found;
    if (!failure) return;
    call.decided |= kindBit(step.clause!);
    raise(failure);
  } catch (error) {
    halt(call, error);
  }
}

function acceptsOtherwise(call: Call, { action, clause }: Step): boolean {
  if (action !== PRECONDITION || clause!.always || clause!.local) return false;
  const holds = (step: Step): boolean => survives(() => isYes(evaluate(call, step), call.plan.target));
  return suspend(SUSPENDED, () => call.plan.alternatives.some((group) => group.every(holds)));
}
