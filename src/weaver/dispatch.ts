// Finds the plan for each call of a member, and the quickest way to run it.
import type { Callable } from '../clauses/clause';
import type { Member } from '../clauses/declarations';
import { classWith } from '../clauses/mixins';
import { reserveStack } from '../engine/stack';
import { isImpersonated, refuseFields, viewOf, type ClassView } from './class-view';
import { constructing } from './constructing';
import { beginCall, interpret } from './interpret';
import { warnIfBorrowed } from './mixin-warnings';
import { planCalls, type Plan } from './plan';
import { FINISHED, isFailed, redeem, type Begun, type Ticket, type Variant } from './tickets';
import { unroll } from './unroll';
import { unrollGenerator } from './unroll-generator';
import type { WrittenKind } from './written-kind';

// Generated code holds on to its class of receiver, so a member has only so many variants; the rest are interpreted.
const MAX_VARIANTS = 8;
const MAX_ARITY = 12;

/** A member's plans. Nothing is resolved before the first call, so defining a class stays cheap. */
interface Plans {
  readonly byClass: WeakMap<Function, Plan>;
  /** Those that have a variant, in the order of the chain. */
  readonly variants: Plan[];
  /** That of the latest plan, which must not be kept alive itself. */
  kind?: WrittenKind;
}

/**
 * A link in a member's chain of variants; its wrapper calls the first. A variant shadows these methods once and is
 * never replaced, and callers do not branch on whether it has, so the engine inlines it as a constant.
 */
export class Dispatcher implements Variant {
  constructor(
    private readonly member: Member,
    private plans?: Plans,
  ) {}

  run(self: unknown, ...args: unknown[]): unknown {
    const plan = this.planFor(self);
    return this.becomesVariant(plan, self, args) ? this.run(self, ...args) : interpret(plan, self, args);
  }

  begin(self: unknown, ...args: unknown[]): Begun {
    const plan = this.planFor(self);
    return this.becomesVariant(plan, self, args)
      ? this.begin(self, ...args)
      : (beginCall(plan, self, args) ?? FINISHED);
  }

  /** The body, without the frame that a forwarder would add. */
  get body(): Callable {
    const { inheritedFrom, key, role, body } = this.member;
    return inheritedFrom && role === 'method' ? Reflect.get(inheritedFrom, key) : body;
  }

  end(ticket: Ticket, self: unknown, outcome: unknown, ...args: unknown[]): unknown {
    const wasRefused = isFailed(ticket) && ticket.threwIn === undefined;
    if (wasRefused && this.plans?.kind?.rejects) return Promise.reject(outcome);
    return redeem(ticket, this.plans?.variants ?? [], self, outcome, args);
  }

  private planFor(self: unknown): Plan {
    const { member } = this;
    const plans = (this.plans ??= { byClass: new WeakMap(), variants: [] });
    const type = receiverClass(member, self);
    return plans.byClass.get(type) ?? addPlan(plans, member, type, self);
  }

  /** Makes this link the variant for such calls, if there is room for one. */
  private becomesVariant(plan: Plan, self: unknown, args: unknown[]): boolean {
    const { member, plans } = this;
    const { variants } = plans!;
    const hasRoom = variants.length < MAX_VARIANTS && args.length <= MAX_ARITY;
    if (!hasRoom || !isUsualReceiver(member, self, plan.view)) return false;

    reserveStack();
    const next = new Dispatcher(member, plans);
    variants.push(plan);
    const variant = unroll(variants, args.length, next, unrollGenerator(plan, args.length)) ?? interpreting(plan, next);
    this.run = variant.run;
    this.begin = variant.begin;
    this.end = variant.end;
    return true;
  }
}

/** The variant for where code generation is forbidden. Inlined, it makes the plan a constant for the interpreter. */
function interpreting(plan: Plan, next: Variant): Variant {
  const { member, view } = plan;
  const isMine = (self: unknown): boolean => isUsualReceiver(member, self, view);
  return {
    run: (self, ...args) => (isMine(self) ? interpret(plan, self, args) : next.run(self, ...args)),
    begin: (self, ...args) => (isMine(self) ? (beginCall(plan, self, args) ?? FINISHED) : next.begin(self, ...args)),
    end: (ticket, self, result, ...args) => next.end(ticket, self, result, ...args),
  };
}

function receiverClass({ role, isStatic, wrapper, declarations }: Member, self: unknown): Function {
  if (role === 'function') return wrapper!;
  if (isStatic || role === 'constructor') return typeof self === 'function' ? self : (declarations.owner ?? Object);
  const claimed: unknown = self?.constructor;
  if (typeof claimed === 'function' && !isImpersonated(claimed)) return claimed;
  // Parsed data can shadow `constructor`, a mixin can overwrite it, and a detached member has no receiver.
  const prototype: object | null = self ? Object.getPrototypeOf(self) : null;
  const inherited = prototype && classWith(prototype);
  return typeof inherited === 'function' ? inherited : Object;
}

// Generated code knows its receivers by this test alone.
function isUsualReceiver({ role, isStatic }: Member, self: unknown, view: ClassView): boolean {
  if (role === 'function') return true;
  return isStatic || role === 'constructor' ? self === view.type : self?.constructor === view.mark;
}

function addPlan(plans: Plans, member: Member, type: Function, self: unknown): Plan {
  reserveStack();
  const isOnInstance = member.role !== 'constructor' && member.role !== 'function' && !member.isStatic;
  const view = viewOf(type, isOnInstance);
  if (isOnInstance) {
    refuseFields(view, self);
    warnIfBorrowed(member, view, self);
  }
  const plan = planCalls(member, view, member.role === 'constructor' ? constructing(member.source, view) : member.body);
  plans.byClass.set(type, plan);
  plans.kind = plan.kind;
  return plan;
}
