// What follows when an outside call finds the invariant false: a violation, a warning or nothing, and whose fault.
import type { Clause } from '../clauses/clause';
import { classChain, findDeclarations, mixinsOf, type Member } from '../clauses/declarations';
import { placeName } from '../clauses/names';
import { classNameOf } from '../clauses/notes';
import { hasSettled } from '../engine/promise-state';
import type { Gate } from '../settings/scopes';
import { warnInstead, type Failure } from '../violations/raise';
import { currentCall, hasAsyncContext } from './async-context';
import type { Call } from './call';
import { FRESH, LEFT_FALSE, type Cell, type PendingCall } from './cells';
import { isBuiltBySubclass } from './class-view';
import { isBeforeBody } from './failure';
import { EXCUSED, FIRST_CHECK, INDIRECT, standingAmongPending } from './nesting';
import { pendingCallsOf } from './pending';
import type { Plan } from './plan';
import { unawaitedCallsOf, type Unawaited } from './returned-promises';
import { afterFindingFalse, breachToWarnOf, type Origin } from './set-off';
import type { Step } from './steps';
import { isConstructorRunning, methodRunningUnchecked } from './unseen-calls';

const MAX_NAMES = 5;

/** The members whose calls have been warned of. */
const warnedOf = new WeakSet<Member>();
const failedBefore = new WeakSet<Plan>();

export function noteClauseHolds({ cell }: Call, { clause }: Step): void {
  if (!cell?.leftFalse || cell.leftFalse.clause !== clause) return;
  cell.leftFalse = null;
  cell.state &= ~LEFT_FALSE;
}

/** The failure to raise, if any. Otherwise the call goes on, and its other invariants are not asked at this point. */
export function violationOfInvariant(call: Call, clause: Clause, found: Failure): Failure | undefined {
  const { plan, self } = call;
  const { view } = plan;
  const cell = call.cell!;
  // Its promise has yet to settle, and the call is judged then.
  if (call.returnsOwnPromise && !call.hasWaited && !hasSettled(call.result)) return excuse(call);
  if (call.standing === INDIRECT) return warnIfSetOff(call, call.origin!, clause, found);
  const unawaited = unawaitedCallsOf(cell);
  if (isExcusedByUnawaited(unawaited, cell, view.gate)) return excuse(call);
  const pending = [...pendingCallsOf(cell), ...unawaited.map((it) => it.call)];
  const earlier = cell.leftFalse?.clause === clause ? cell.leftFalse.target : undefined;
  if (!isBuiltBySubclass(view, self as object) && isConstructorRunning(view.type)) {
    // It may be building another object. If so, the next call on this one will find it false, and name this call.
    if (call.standing === FIRST_CHECK) cell.state |= FRESH;
    else if (!isBeforeBody(call) && !earlier) noteLeftFalse(cell, clause, plan.target);
    return excuse(call);
  }
  const doubt =
    doubtOfUnawaited(unawaited) ??
    doubtAmongPending(pending, view.gate.overlap) ??
    doubtUnderWrapper(call) ??
    doubtWithOwnPromise(call);
  // Where nothing is thrown, the invariant may be false at each call, and that must stay cheap.
  const throws = !doubt && (clause.always || view.gate.mode === 'enforce');
  const added = throws || !failedBefore.has(plan) ? view.weaveAdditions() : [];
  failedBefore.add(plan);
  const unchecked = methodRunningUnchecked(view.lineage);
  if (unchecked) return warnOnce(call, unchecked, () => blamingNobody(found, unchecked));

  if (isBeforeBody(call)) call.foundFalse = true;
  else if (!earlier) noteLeftFalse(cell, clause, plan.target);
  if (pending.length && view.gate.overlap === 'warn' && followsHandOver(call, cell)) return excuse(call);

  const described = (): Failure =>
    withNotes(describe(call, found, earlier, pending), ...mixinHints(view.type, clause), ...additionHints(added));
  return doubt ? warnOnce(call, plan.member, () => withNotes(described(), doubt)) : described();
}

/**
 * A lock lets its next holder begin before the last one's promise settles, and some run it in the last one's async
 * context. Such a holder is checked when its own call ends.
 */
function followsHandOver({ pending }: Call, cell: Cell): boolean {
  return pending?.handedOver === cell || currentCall()?.handedOver === cell;
}

function warnIfSetOff(call: Call, origin: Origin, clause: Clause, found: Failure): undefined {
  if (isBeforeBody(call)) {
    call.origin = afterFindingFalse(origin);
    return excuse(call);
  }
  const breach = breachToWarnOf(origin, call.plan.target, clause);
  if (!breach) return excuse(call);
  noteLeftFalse(call.cell!, clause, breach.target);
  const verdict = `It was true when ${breach.target} began, and false when it ended.`;
  const doubt = `This is a warning: that call was set off by ${origin.maker.target}, which is pending and may yet mend it.`;
  return warnOnce(call, call.plan.member, () => withNotes({ ...found, verdict }, doubt));
}

function noteLeftFalse(cell: Cell, clause: Clause, target: string): void {
  cell.leftFalse = { clause, target };
  cell.state |= LEFT_FALSE;
}

function excuse(call: Call): undefined {
  call.standing = EXCUSED;
  return undefined;
}

function warnOnce(call: Call, about: Member, failure: () => Failure): undefined {
  if (!warnedOf.has(about)) {
    warnedOf.add(about);
    warnInstead(failure());
  }
  return excuse(call);
}

/** Unawaited calls have no say in a call's standing, as it takes a false invariant to ask whether they have ended. */
function isExcusedByUnawaited(unawaited: Unawaited[], cell: Cell, gate: Gate): boolean {
  if (!unawaited.length) return false;
  const standing = standingAmongPending(cell, gate);
  return standing === INDIRECT || (standing === EXCUSED && unawaited.some(({ isSurelyPending }) => isSurelyPending));
}

function doubtOfUnawaited(unawaited: Unawaited[]): string | undefined {
  const target = unawaited.find(({ isSurelyPending }) => !isSurelyPending)?.call.target;
  if (!target) return undefined;
  return `This is a warning: nothing awaits the promise that ${target} returned, so its end cannot be seen. Write it async.`;
}

/** Why a false invariant is no violation while these calls are pending, if it is none. */
function doubtAmongPending(pending: PendingCall[], overlap: string): string | undefined {
  if (!pending.length) return undefined;
  if (overlap !== 'check') {
    const choice = "Set overlap (PROVISO_OVERLAP) to 'check' to make it a violation, or to 'ignore'.";
    return `That may be by design, so this is a warning. ${choice}`;
  }
  const hiding = hasAsyncContext() && pending.find(({ hidesItsCalls }) => hidesItsCalls);
  if (!hiding) return undefined;
  const reason = 'It began before its calls were traced, as it is not written async or checks were off.';
  return `This is a warning, although overlap is 'check': ${hiding.target} may have made this call. ${reason}`;
}

function doubtUnderWrapper({ plan, hasWaited, failed }: Call): string | undefined {
  if (!plan.kind.isWrapped || !hasWaited || !failed) return undefined;
  return `This is a warning: a wrapper of ${plan.target} may have given up on it, as after a timeout, and it may go on.`;
}

function doubtWithOwnPromise({ plan, hasWaited, returnsOwnPromise }: Call): string | undefined {
  if (!returnsOwnPromise || !hasWaited) return undefined;
  return `This is a warning, as the caller has the promise that ${plan.target} returned. Write it async to have a violation.`;
}

function blamingNobody(found: Failure, { declarations, key }: Member): Failure {
  const name = placeName(declarations.name, key);
  const verdict = `This is a warning: ${name} is running unchecked, and may be changing the object.`;
  const fix = `Put @contracted on ${declarations.name}, and give it its methods before it is first used.`;
  return withNotes({ ...found, verdict }, `It is checked from its next call on. ${fix}`);
}

const withNotes = (failure: Failure, ...notes: string[]): Failure => ({
  ...failure,
  notes: [...(failure.notes ?? []), ...notes],
});

function describe(call: Call, found: Failure, earlier: string | undefined, pending: PendingCall[]): Failure {
  const verdict = verdictWithoutAccusation(call, earlier, pending.length > 0);
  const notes = constructionHints(call);
  if (!verdict && isBeforeBody(call)) notes.unshift('The object was changed from outside, before this call.');
  if (pending.length) notes.push(`Pending on this object: ${listed(pending)}.`);
  return withNotes({ ...found, verdict }, ...notes);
}

/** What is known, where it is too little to accuse the call or its caller. */
function verdictWithoutAccusation(call: Call, earlier: string | undefined, overlaps: boolean): string | undefined {
  const { target, member } = call.plan;
  if (earlier) return `It was already false when ${earlier} ended.`;
  if (isBeforeBody(call)) return overlaps ? `It was false when ${target} began.` : undefined;
  if (call.foundFalse) return `It was false when ${target} began, and when it ended.`;
  // Only then did nothing else run between a check that held and this one.
  const ranAlone = !call.hasWaited && call.standing !== FIRST_CHECK && member.role !== 'constructor';
  return (overlaps && !ranAlone) || doubtUnderWrapper(call) ? `It was false when ${target} ended.` : undefined;
}

function constructionHints({ plan, args, standing, cell }: Call): string[] {
  const { type, isDeferred } = plan.view;
  if (plan.member.role === 'constructor' && !args.length && !cell!.pending) {
    return [`If it is built empty and filled afterwards, put @contracted.deferred on ${classNameOf(type)}.`];
  }
  if (standing === FIRST_CHECK && !isDeferred && !findDeclarations(type)?.hasClassDecorator) {
    return [
      `This was the object's first check. To check when construction ends, put @contracted on ${classNameOf(type)}.`,
    ];
  }
  return [];
}

function mixinHints(type: Function, clause: Clause): string[] {
  const mixin = classChain(type)
    .flatMap((link) => mixinsOf.get(link) ?? [])
    .find(({ invariants }) => invariants.includes(clause));
  return mixin ? [`${classNameOf(type)} has this invariant along with the methods of ${mixin.name}.`] : [];
}

function additionHints(added: Member[]): string[] {
  const names = added.map(({ declarations, key }) => placeName(declarations.name, key));
  if (!names.length) return [];
  return [`Unchecked until now: ${abridged(names)}. Put methods on a prototype before its class is first used.`];
}

const abridged = (names: string[]): string =>
  (names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES), '…'] : names).join(', ');

/** 'Pool.reap, Pool.acquire (3 calls)'. */
function listed(calls: PendingCall[]): string {
  const counts = new Map<string, number>();
  for (const { target } of calls) counts.set(target, (counts.get(target) ?? 0) + 1);
  const names = Array.from(counts, ([target, count]) => (count > 1 ? `${target} (${count} calls)` : target));
  return abridged(names);
}
