import { RANKS, type Clause } from '../clauses/clause';
import { keyText } from '../clauses/declarations';
import { ContractDefinitionError } from '../clauses/definition-error';
import { suspend, SUSPENDED, suspension } from '../settings/suspension';
import { explain } from '../violations/explain';
import { isYes, survives } from '../violations/problems';
import { raise } from '../violations/raise';
import { halt, type Call } from './call';
import { FIRST_CHECK, IDLE } from './nesting';
import { BODY, CAPTURE, INVARIANT, ON_THROW, ON_YIELD, PRECONDITION, type Step } from './plan';

const kindBit = ({ kind }: Clause): number => 1 << RANKS[kind];

function isDue(call: Call, { action, clause }: Step): boolean {
  if (call.decided && call.decided & kindBit(clause!) && !clause!.always) return false;
  if (action === INVARIANT) return call.nesting <= IDLE;
  if (action === ON_YIELD && !call.failed) return !(call.result as IteratorResult<unknown>).done;
  return call.failed === (action === ON_THROW);
}

/** What a step's predicate is called with. */
function inputsFor({ self, args, result, olds, plan }: Call, { action, clause, slot }: Step): unknown[] {
  const { form, position, read, capture } = clause!;
  if (action === INVARIANT) return read ? [read(self), self] : [self];
  if (action === CAPTURE || form === 'requires.state') return [self, ...args];
  if (action === PRECONDITION) return position === undefined ? args : [args[position]];
  const outcome = action === ON_YIELD ? (result as IteratorResult<unknown>).value : result;
  const isWrite = plan.member.role === 'set' && action !== ON_THROW;
  return [isWrite ? args[0] : outcome, capture ? { self, args, old: olds?.[slot] } : { self, args }];
}

function evaluate(call: Call, step: Step): unknown {
  const { check, capture } = step.clause!;
  const inputs = inputsFor(call, step);
  if (step.action !== CAPTURE) return check.apply(call.self, inputs);
  (call.olds ??= [])[step.slot] = capture!.apply(call.self, inputs);
  return true;
}

/** Asks a step's clause, if it is due in this call. */
export function ask(call: Call, step: Step): void {
  if (call.level < step.rank || !isDue(call, step)) return;
  const before = suspension.state;
  let answer;
  let threw = false;
  suspension.state = SUSPENDED;
  try {
    answer = evaluate(call, step);
  } catch (error) {
    answer = error;
    threw = true;
  }
  suspension.state = before;
  if (threw || answer !== true) judge(call, step, answer, threw);
}

/** Deals with any answer but `true`. */
export function judge(call: Call, step: Step, answer: unknown, threw: boolean): void {
  try {
    if (threw && answer instanceof ContractDefinitionError) throw answer;
    if (!threw && isYes(answer, call.plan.target)) return;
    call.decided |= kindBit(step.clause!);
    if (!acceptsOtherwise(call, step)) report(call, step, threw ? { cause: answer } : undefined);
  } catch (error) {
    halt(call, error);
  }
}

function acceptsOtherwise(call: Call, { action, clause }: Step): boolean {
  if (action !== PRECONDITION || clause!.always || clause!.local) return false;
  const holds = (step: Step): boolean => survives(() => isYes(evaluate(call, step), call.plan.target));
  return suspend(SUSPENDED, () => call.plan.alternatives.some((group) => group.every(holds)));
}

function report(call: Call, step: Step, thrown: ErrorOptions | undefined): void {
  const { plan, self, args } = call;
  const { member, view, steps } = plan;
  const clause = step.clause!;
  const isEntry = step.action === INVARIANT && call.at < steps.findIndex(({ action }) => action === BODY);
  const isProperty = member.role === 'get' || member.role === 'set';
  const scene = { name: keyText(member.key), isProperty, source: member.source, self, args };
  // A capture that threw is explained as the predicate that it is shaped like.
  const shown: Clause =
    step.action === CAPTURE ? { kind: 'requires', form: 'requires.state', check: clause.capture! } : clause;

  const notes = [];
  if (thrown) notes.push('The predicate threw an error.');
  if (isEntry) notes.push('The object was changed from outside, before this call.');
  if (call.nesting === FIRST_CHECK && step.action === INVARIANT && !view.isDeferred) {
    notes.push(
      `This was the object's first check. To check when construction ends, put @contracted on ${view.type.name}.`,
    );
  }
  raise({
    clause,
    gate: view.gate,
    target: plan.target,
    blame: isEntry || step.action === PRECONDITION ? 'caller' : 'callee',
    entry: call.continuation ?? plan.entry,
    notes,
    options: call.failed ? { cause: call.result } : thrown,
    explain(showsValues) {
      let inputs: unknown[] = [];
      survives(() => (inputs = inputsFor(call, step)));
      return explain(shown, scene, inputs, showsValues);
    },
  });
}
