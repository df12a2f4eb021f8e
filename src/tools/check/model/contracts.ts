// The checks around a call, in the order in which the weaver makes them.
import type TS from 'typescript';
import type { CallContract } from '../../source/contracts/in-force';
import type { ClauseInForce } from '../../source/contracts/parts';
import { and, choose, not, or } from '../logic/formulas';
import { constant, FALSE, isConstant, type Term, TRUE, variable } from '../logic/terms';
import { type Check, checksOf, preconditionsOf } from '../program/checks';
import { type Obligation, postconditionOf } from '../program/obligations';
import { ANYTHING, FUNCTION, RECORD } from '../program/shapes';
import type { Arguments } from '../state/records';
import type { Run } from '../state/run';
import { type Case, literal, satisfies, UNDEFINED, unknownOf, type Value } from '../state/values';
import { argumentList, itemAt } from './built-ins/lists';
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
  readonly mayBeOverridden?: boolean;
}

/** Whether a result is to be taken for a promise. One of a type such as `T` is, if the project passes promises under such. */
export function mayBePromise(run: Run, it: Case, target: string, mayBeOverridden = false): boolean {
  if (it.kind !== 'object' || run.approximation.awaitsAtOnce || isConstant(it.term)) return false;
  const required = it.shape.parts?.requiredNames() ?? [];
  if (!/^(?:record|anything)$/.test(it.shape.form) || !required.every((name) => name in Promise.prototype))
    return false;
  if (required.includes('then') || mayBeOverridden || run.world.survey.disguises.includePromises) return true;
  run.assumeOfProject(`${target} returns no promise.`);
  return false;
}

/** Records an obligation if it is the run's own, and goes on where it holds. */
export function demand(run: Run, wanted: Obligation, isOwn: boolean, test: Term, node: TS.Node): void {
  const due = { obligation: run.world.obligations.of(wanted), path: run.path, holds: run.here(test) };
  // On a path that is dead, this is the evidence that the run did not just miss it.
  if (isOwn) run.occurrences.push({ ...due, passed: run.passed.length });
  if (run.path === FALSE || due.holds === TRUE) return;
  run.passed.push(due);
  run.throwIf(not(test), node, 'violation');
}

/** Makes a call. `body` gives what the postconditions see. */
export function callWithContract(run: Run, given: Call, body: () => Value): Value {
  if (!given.contract || run.frame.isSuspended) return body();
  const { contract } = given;
  // A predicate on a static member is given the class, and one on a function its `this`.
  const anySelf = (): Value =>
    unknownOf(contract.static ? [FUNCTION] : ANYTHING, { node: contract.node ?? given.site!, what: '`this`' });
  const call = { ...given, self: given.self ?? anySelf(), contract };
  if (!meetPreconditions(run, call, call.contract))
    return unknownOf(ANYTHING, { node: call.site!, what: 'a call that is refused' });
  if (!call.site) run.admitted ??= run.path;
  const postconditions = checksOf(run.world.reader, call.contract.postconditions, call.contract.parameters);
  const olds = new Map(postconditions.map((check) => [check, captureFor(run, call, check)]));
  const verify = (check: Check, outcome: Value, isDeferred = FALSE): void => {
    const inputs = (): Arguments => ({ values: [outcome, contextOf(run, call, olds.get(check))] });
    const holdsNow = run.path === FALSE ? TRUE : holdsFor(run, check, inputs(), call.self);
    const holds =
      isDeferred === FALSE
        ? holdsNow
        : choose(isDeferred, run.maybe({ node: call.site!, what: 'a result that may be a promise' }), holdsNow);
    demand(run, postconditionOf(contract, call.target, check), call.isOwn, holds, check.clause.site);
  };
  for (const [check, old] of olds) {
    if (old && old.returns !== TRUE)
      demand(run, postconditionOf(contract, call.target, check), call.isOwn, old.returns, check.clause.site);
  }

  const mark = run.exits.length;
  const result = body();
  const onThrow = postconditions.filter(({ clause }) => clause.form.startsWith('ensures.onThrow'));
  const thrown = onThrow.length > 0 ? run.takeExits(mark, ({ kind }) => kind === 'throw') : [];
  const outcome = call.contract.kind === 'set' ? (call.args.values[0] ?? UNDEFINED) : result;
  // The postconditions of a callee wait for its promise, and its caller does not.
  const mayWait =
    !!call.site && postconditions.length > 0 && (contract.kind === 'method' || contract.kind === 'function');
  const isDeferred = mayWait
    ? satisfies(result, (it) => constant(mayBePromise(run, it, call.target, call.mayBeOverridden)))
    : FALSE;
  for (const check of postconditions)
    if (/^ensures(?:\.old)?$/.test(check.clause.form)) verify(check, outcome, isDeferred);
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
  const holds = (check: Check): Term =>
    run.path === FALSE ? TRUE : holdsFor(run, check, inputsOf(run, call, check), call.self);
  const [, ...further] = contract.alternatives;
  const isOtherwiseAccepted = or(
    ...further.map((group) => and(...checksIn(group.filter(({ always }) => !always)).map(holds))),
  );
  for (const check of preconditionsOf(run.world.reader, contract)) {
    const isMet = contract.binding.includes(check.clause) ? holds(check) : or(holds(check), isOtherwiseAccepted);
    if (!site) {
      run.assume(isMet);
      continue;
    }
    const { path } = run;
    const obligation: Obligation = { node: site, target, kind: 'requires', condition: check.condition, check };
    demand(run, obligation, !run.frame.isMuted, isMet, site);
    // A script may hold several such calls, so the code after one that is sure to fail is checked too.
    if (run.path === FALSE && path !== FALSE && !run.subject) {
      const goesOn = run.maybe({ node: site, what: 'a call that is refused' });
      const refusal = run.exits.pop()!;
      run.exits.push({ ...refusal, path: and(path, not(goesOn)) });
      run.path = and(path, goesOn);
      return false;
    }
  }
  return true;
}

function inputsOf(run: Run, { self = UNDEFINED, args }: Call, { clause, position }: Check): Arguments {
  const { values, rest } = args;
  if (clause.form === 'requires') return args;
  if (position === undefined) return { ...args, values: [self, ...values] };
  const further = (): Value => (rest ? itemAt(run, rest, literal(position - values.length), clause.site) : UNDEFINED);
  return { values: [values[position] ?? further()] };
}

/** `self` is the object whose clause it is. */
export function holdsFor(run: Run, { predicate, clause }: Check, inputs: Arguments, self: Value | undefined): Term {
  const asThis = clause.form === 'requires' ? self : undefined;
  if (predicate) return inScopeOf(run, self, clause.site, () => accepts(run, predicate, inputs, asThis));
  return variable('boolean', { gap: { node: clause.site, what: `\`${clause.form}\`, which is not modelled here` } });
}

function inScopeOf<Result>(run: Run, self: Value | undefined, node: TS.Node, work: () => Result): Result {
  return run.within({ node, outer: run.scopeOf(self), isMuted: true }, work);
}

function captureFor(run: Run, { self = UNDEFINED, args }: Call, { capture }: Check): Answer | undefined {
  return capture && run.path !== FALSE
    ? inScopeOf(run, self, capture.parent, () => answerOf(run, capture, { ...args, values: [self, ...args.values] }))
    : undefined;
}

function contextOf(run: Run, { self = UNDEFINED, args }: Call, old: Answer | undefined): Value {
  const context = run.allocate(RECORD);
  const parts = { self, args: argumentList(run, args), ...(old && { old: old.value }) };
  for (const [key, value] of Object.entries(parts)) run.write({ object: context.term, key }, value);
  return [context];
}
