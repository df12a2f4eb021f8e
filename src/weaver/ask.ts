import { RANKS, type Callable, type Clause } from '../clauses/clause';
import { findDeclarations, keyText, layersOf } from '../clauses/declarations';
import { ContractDefinitionError } from '../clauses/definition-error';
import { suspend, SUSPENDED, suspension } from '../settings/suspension';
import { explain } from '../violations/explain';
import { isYes, survives } from '../violations/problems';
import { raise } from '../violations/raise';
import { callWith, halt, type Call } from './call';
import { FIRST_CHECK, IDLE } from './nesting';
import { BODY, CAPTURE, INVARIANT, ON_THROW, ON_YIELD, POSTCONDITION, PRECONDITION, type Step } from './plan';

const kindBit = ({ kind }: Clause): number => 1 << RANKS[kind];

function isDue(call: Call, { action, clause }: Step): boolean {
  if (call.decided && call.decided & kindBit(clause!) && !clause!.always) return false;
  if (action === INVARIANT) return call.nesting <= IDLE;
  if (action === ON_YIELD && !call.failed) return !(call.result as IteratorResult<unknown>).done;
  return call.failed === (action === ON_THROW);
}

/** Calls `fn` with a step's inputs. */
function callWithInputs(fn: Callable, call: Call, step: Step): unknown {
  const { self, args } = call;
  switch (step.inputs) {
    case 'self':
      return fn(self);
    case 'args':
      return callWith(fn, self, args);
    case 'outcome, call':
      return fn(outcomeOf(call, step), { self, args });
    case 'one argument':
      return fn(args[step.clause!.position!]);
    case 'self, args':
      return fn(self, ...args);
    case 'field, self':
      return fn(step.clause!.read!(self), self);
    case 'outcome, call with old':
      return fn(outcomeOf(call, step), { self, args, old: call.olds?.[step.slot] });
  }
}

function outcomeOf({ result, args, plan }: Call, { action }: Step): unknown {
  if (action === ON_YIELD) return (result as IteratorResult<unknown>).value;
  return action === POSTCONDITION && plan.member.role === 'set' ? args[0] : result;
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
  const sources = [member, ...view.lineage.flatMap((from) => layersOf(from, member))].map(({ source }) => source);
  const scene = { name: keyText(member.key), sources, self, args };
  // A capture that threw is explained as the predicate that it is shaped like.
  const shown: Clause =
    step.action === CAPTURE ? { kind: 'requires', form: 'requires.state', check: clause.capture! } : clause;

  const notes = [];
  if (thrown) notes.push('The predicate threw an error.');
  if (isEntry) notes.push('The object was changed from outside, before this call.');
  const { type } = view;
  if (step.action === INVARIANT && member.role === 'constructor' && !args.length) {
    notes.push(`If it is built empty and filled afterwards, put @contracted.deferred on ${type.name}.`);
  }
  const isFirstCheck = step.action === INVARIANT && call.nesting === FIRST_CHECK;
  if (isFirstCheck && !view.isDeferred && !findDeclarations(type)?.hasClassDecorator) {
    notes.push(`This was the object's first check. To check when construction ends, put @contracted on ${type.name}.`);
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
      survives(() => callWithInputs((...given) => (inputs = given), call, step));
      return explain(shown, scene, inputs, showsValues);
    },
  });
}
