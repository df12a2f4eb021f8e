// The checks around a call, in the order in which the weaver makes them.
import type TS from 'typescript';
import type { CallContract } from '../../source/contracts/in-force';
import type { ClauseInForce } from '../../source/contracts/parts';
import { and, not, or } from '../logic/formulas';
import { FALSE, type Term, TRUE, variable } from '../logic/terms';
import { type Check, checksOf } from '../program/checks';
import { type Obligation, postconditionOf } from '../program/obligations';
import { ANYTHING, RECORD } from '../program/shapes';
import type { Arguments } from '../state/records';
import type { Run } from '../state/run';
import { UNDEFINED, unknownOf, type Value } from '../state/values';
import { argumentList } from './built-ins/lists';
import { accepts, type Answer, answerOf } from './predicates';

/** A call of something that may have a contract. */
export interface Call {
  readonly contract: CallContract | undefined;
  /** As a violation names it. */
  readonly target: string;
  readonly self: Value | undefined;
  readonly args: Arguments;
  /** Where it is called. Undefined for the call that is being checked, whose preconditions are taken as met. */
  readonly site: TS.Node | undefined;
  /** Whether the callee's own obligations are this run's business. */
  readonly isOwn: boolean;
}

/** Records an obligation, and goes on where it holds. */
export function demand(run: Run, obligation: Obligation | undefined, holds: Term, node: TS.Node): void {
  if (run.path === FALSE) return;
  if (obligation)
    run.occurrences.push({ obligation: run.world.obligations.of(obligation), path: run.path, holds: run.here(holds) });
  run.throwIf(not(holds), node, 'violation');
}

/** Makes a call. `body` gives what the postconditions see. */
export function callWithContract(run: Run, call: Call, body: () => Value): Value {
  if (!call.contract || run.frame.isSuspended) return body();
  if (!meetPreconditions(run, call, call.contract))
    return unknownOf(ANYTHING, { node: call.site!, what: 'a call that is refused' });
  const postconditions = checksOf(run.world.reader, call.contract.postconditions, call.contract.parameters);
  const olds = new Map(postconditions.map((check) => [check, captureFor(run, call, check)]));
  const verify = (check: Check, outcome: Value): void => {
    const obligation = call.isOwn ? postconditionOf(call.contract!, call.target, check) : undefined;
    const old = olds.get(check);
    const holds =
      run.path === FALSE ? TRUE : holdsFor(run, check, { values: [outcome, contextOf(run, call, check, old)] });
    demand(run, obligation, holds, check.clause.site);
  };
  for (const [check, old] of olds) {
    const obligation = call.isOwn ? postconditionOf(call.contract, call.target, check) : undefined;
    if (old && old.returns !== TRUE) demand(run, obligation, old.returns, check.clause.site);
  }

  const mark = run.exits.length;
  const result = body();
  const onThrow = postconditions.filter(({ clause }) => clause.form.startsWith('ensures.onThrow'));
  const thrown = onThrow.length > 0 ? run.takeExits(mark, ({ kind }) => kind === 'throw') : [];
  const outcome = call.contract.kind === 'set' ? (call.args.values[0] ?? UNDEFINED) : result;
  for (const check of postconditions) if (/^ensures(?:\.old)?$/.test(check.clause.form)) verify(check, outcome);
  const returned = run.path;
  const error = run.join(thrown);
  for (const check of onThrow) verify(check, error);
  run.leave('throw', error);
  run.path = returned;
  return result;
}

/** Says whether the call goes ahead. */
function meetPreconditions(run: Run, call: Call, contract: CallContract): boolean {
  const { site, target } = call;
  const checksIn = (clauses: readonly ClauseInForce[]): Check[] =>
    checksOf(run.world.reader, clauses, contract.parameters);
  const holds = (check: Check): Term => holdsFor(run, check, inputsOf(call, check), call.self);
  const [nearest = [], ...further] = contract.alternatives;
  const local = contract.binding.filter(({ form }) => form === 'late' || form === 'once');
  const isOtherwiseAccepted = or(
    ...further.map((group) => and(...checksIn(group.filter(({ always }) => !always)).map(holds))),
  );
  for (const check of checksIn([...local, ...nearest, ...further.flat().filter(({ always }) => always)])) {
    if (run.path === FALSE) break;
    const isMet = contract.binding.includes(check.clause) ? holds(check) : or(holds(check), isOtherwiseAccepted);
    if (!site) {
      run.assume(isMet);
      continue;
    }
    const { path } = run;
    const obligation: Obligation = { node: site, target, kind: 'requires', condition: check.condition, check };
    demand(run, run.frame.isMuted ? undefined : obligation, isMet, site);
    // A script may hold several such calls, so the code after one that is sure to fail is checked too.
    if (run.path === FALSE && !run.isSearch && !run.subject) {
      const goesOn = run.maybe({ node: site, what: 'a call that is refused' });
      const refusal = run.exits.pop()!;
      run.exits.push({ ...refusal, path: and(path, not(goesOn)) });
      run.path = and(path, goesOn);
      return false;
    }
  }
  return true;
}

function inputsOf({ self = UNDEFINED, args }: Call, { clause, position }: Check): Arguments {
  if (clause.form === 'requires') return args;
  if (position === undefined) return { ...args, values: [self, ...args.values] };
  return position < args.values.length || !args.rest
    ? { values: [args.values[position] ?? UNDEFINED] }
    : { ...args, values: [] };
}

export function holdsFor(run: Run, { predicate, clause }: Check, inputs: Arguments, self?: Value): Term {
  if (predicate) return accepts(run, predicate, inputs, self);
  return variable('boolean', { gap: { node: clause.site, what: `\`${clause.form}\`, which is not modelled here` } });
}

function captureFor(run: Run, { self = UNDEFINED, args }: Call, { capture }: Check): Answer | undefined {
  return capture && run.path !== FALSE
    ? answerOf(run, capture, { ...args, values: [self, ...args.values] })
    : undefined;
}

function contextOf(run: Run, { self = UNDEFINED, args }: Call, { clause }: Check, old: Answer | undefined): Value {
  const context = run.allocate(RECORD);
  const parts = { self, args: argumentList(run, args, clause.site), ...(old && { old: old.value }) };
  for (const [key, value] of Object.entries(parts)) run.write({ object: context.term, key }, value);
  return [context];
}
