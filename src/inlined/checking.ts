// The code in a member asks its own predicates, as long as they say yes. All else is done here:
//
//   const before = running.state;
//   if ((running.checksEveryCall === true && !(before & SUSPENSION_MASK)) || isDue(this)) {
//     running.state = SUSPENDED;
//     try { answer = predicate(amount); } catch (error) { answer = error; at = ~at; }
//     running.state = before;
//     if (answer !== true || at < 0) finish(member, this, arguments, at, answer);
//   }
//
// Predicates that nobody can tell have been asked need less:
//
//   try { holds = amount > 0; } catch {}
//   if (!holds) check(member, this, arguments);
import { RANKS, type Callable, type Clause } from '../clauses/clause';
import { keyText, placeName } from '../clauses/names';
import { ContractDefinitionError } from '../clauses/definition-error';
import { takeEvidence } from '../clauses/notes';
import { reserveStack } from '../engine/stack';
import { globalGate, scoped, type Gate } from '../settings/scopes';
import { levelFor, running, SUSPENDED, suspension } from '../settings/suspension';
import { isYes } from '../violations/problems';
import { raise } from '../violations/raise';
import { inlinedSignature } from '../violations/signature';
import type { Member } from './member';

/** What a predicate returned or threw. */
interface Answer {
  readonly value: unknown;
  readonly threw?: boolean;
}

/** One call of a member. For a constructor, `self` is `new.target`. */
interface Call {
  readonly member: Member;
  readonly self: unknown;
  readonly args: ArrayLike<unknown>;
  /** The function of this module that the member called. */
  readonly entry: Function;
}

// A static may be called without its class.
const scopeOf = ({ isStatic, owner }: Member, self: unknown): unknown => (isStatic ? (self ?? owner) : self);

const gateOfCall = (self: unknown): Gate =>
  scoped.gateFor?.(typeof self === 'function' ? self : self?.constructor) ?? globalGate;

/** Whether a call is to meet its ordinary preconditions. It may draw a sample, so it is asked once. */
export const isDue = (self: unknown): boolean => !suspension() && levelFor(gateOfCall(self)) >= RANKS.requires;

/** Takes over from a member's code, whose predicate at `at` gave `value`. If that threw, `at` is inverted. */
export function finish(member: Member | undefined, self: unknown, args: IArguments, at: number, value: unknown): void {
  // With experimentalDecorators, a static initializer runs before the class has its contracts.
  if (member) askFrom({ member, self, args, entry: finish }, at < 0 ? ~at : at, true, { value, threw: at < 0 });
}

/** Asks all that a call is due, from the first clause on. */
export function check(member: Member | undefined, self: unknown, args: ArrayLike<unknown>, asksAll?: boolean): void {
  takeEvidence();
  if (!member || suspension() === SUSPENDED) return;
  askFrom({ member, self, args, entry: check }, 0, asksAll ?? isDue(scopeOf(member, self)));
}

/** Unless it `asksAll`, it asks only what is `always`. That is also all that is left after a clause has said no. */
function askFrom(call: Call, start: number, asksAll: boolean, firstAnswer?: Answer): void {
  const { asked } = call.member;
  for (let at = start; at < asked.length; at++) {
    if (!asksAll && !asked[at]!.always) continue;
    const answer = (at === start && firstAnswer) || answerOf(asked[at]!, call);
    if ((answer.value !== true || answer.threw) && !judge(call, at, answer)) asksAll = false;
  }
}

function answerOf(clause: Clause, call: Call): Answer {
  const before = running.state;
  running.state = SUSPENDED;
  try {
    return { value: callWithInputs(clause.check, clause, call) };
  } catch (value) {
    return { value, threw: true };
  } finally {
    running.state = before;
  }
}

function callWithInputs(fn: Callable, { form, position }: Clause, { self, args }: Call): unknown {
  if (position !== undefined) return fn(args[position]);
  return form === 'requires' ? Reflect.apply(fn, self, args) : fn(self, ...(args as unknown[]));
}

/** Says whether an answer is a yes. A no is reported, unless an ancestor's preconditions accept the call. */
function judge(call: Call, at: number, { value, threw }: Answer): boolean {
  const { member, self, entry } = call;
  const { key, owner, className = owner.name, asked, overridden } = member;
  const clause = asked[at]!;
  const target = placeName(className, key);
  const evidence = value ? undefined : takeEvidence();
  if (threw && value instanceof ContractDefinitionError) throw value;
  if (!threw && isYes(value, target)) return true;

  if (member.isAcceptedAbove?.(clause, (other) => isYes(callWithInputs(other.check, other, call), target)))
    return false;

  // A predicate that only ran out of stack is not false: the overflow goes on as what it is.
  reserveStack();
  const options = threw ? { cause: value } : undefined;
  const signatures = [member, ...overridden].map(inlinedSignature);
  const inputs = callWithInputs((...given) => given, clause, call) as unknown[];
  const scene = { name: keyText(key), signatures, self, args: Array.from(call.args), inputs, evidence, ...options };
  raise({
    clause,
    gate: gateOfCall(scopeOf(member, self)),
    target,
    blame: 'caller',
    location: clause.location,
    entry,
    notes: threw ? ['The predicate threw an error.'] : [],
    options,
    explain: (showsValues) => clause.explain(clause, scene, showsValues),
  });
  return false;
}
