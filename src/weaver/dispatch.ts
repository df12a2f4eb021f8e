import type { Callable } from '../clauses/clause';
import type { Member } from '../clauses/declarations';
import { refuseFields, viewOf, type ClassView } from './class-view';
import { interpret } from './interpret';
import { planCalls, type Plan } from './plan';
import { unroll, type Runner } from './unroll';

// Generated code holds on to its class of receiver, so a member has only so many variants; the rest are interpreted.
const MAX_VARIANTS = 8;
const MAX_ARITY = 12;

/** A member's plans. Nothing is resolved before the first call, so defining a class stays cheap. */
interface Site {
  readonly member: Member;
  plans: WeakMap<Function, Plan> | undefined;
  /** How many more variants may be generated. */
  room: number;
}

/**
 * A link in a chain of variants. Generated code shadows `run` once and is never replaced, and callers do not
 * branch on whether it has, so the engine inlines it as a constant.
 */
class Slot implements Runner {
  constructor(readonly site: Site) {}

  run(self: unknown, ...args: unknown[]): unknown {
    const { site } = this;
    const { member } = site;
    const type = receiverClass(member, self);
    const plan = site.plans?.get(type) ?? addPlan(site, viewOf(type), self);
    if (site.room && args.length <= MAX_ARITY && isUsualReceiver(member, self, type)) {
      const next = new Slot(site);
      site.room--;
      this.run = unroll(plan, args.length, next) ?? interpreting(plan, next);
      return this.run(self, ...args);
    }
    return interpret(plan, self, args);
  }
}

/** The variant for where code generation is forbidden. Inlined, it makes the plan a constant for the interpreter. */
function interpreting(plan: Plan, next: Runner): Runner['run'] {
  const { member, view } = plan;
  return (self, ...args) =>
    isUsualReceiver(member, self, view.type) ? interpret(plan, self, args) : next.run(self, ...args);
}

/** The function that stands in for a member's body. Its identity never changes. */
export function dispatcher(member: Member): Callable {
  const slot = new Slot({ member, plans: undefined, room: MAX_VARIANTS });
  // Method syntax: like the member, it cannot be called with `new`.
  return {
    checked(this: unknown, ...args: unknown[]): unknown {
      return slot.run(this, ...args);
    },
  }.checked;
}

function receiverClass({ role, isStatic, wrapper, declarations }: Member, self: unknown): Function {
  if (role === 'function') return wrapper!;
  const type: unknown = isStatic || role === 'constructor' ? self : self?.constructor;
  if (typeof type === 'function') return type;
  // Parsed data can shadow `constructor`, and a detached member has no receiver.
  const inherited: unknown = isStatic ? declarations.owner : self && Object.getPrototypeOf(self)?.constructor;
  return typeof inherited === 'function' ? inherited : Object;
}

// Generated code knows its receivers by this test alone.
function isUsualReceiver({ role, isStatic }: Member, self: unknown, type: Function): boolean {
  return role === 'function' || (isStatic || role === 'constructor' ? self : self?.constructor) === type;
}

function addPlan(site: Site, view: ClassView, self: unknown): Plan {
  const { member } = site;
  const isConstructor = member.role === 'constructor';
  if (!isConstructor && !member.isStatic) refuseFields(view, self);
  const plan = planCalls(member, view, isConstructor ? constructing(member.source, view) : member.body);
  (site.plans ??= new WeakMap()).set(view.type, plan);
  return plan;
}

/** A constructor as a body whose receiver is `new.target`. */
function constructing(base: Function, view: ClassView): Callable {
  const { type } = view;
  let isVerified = false;
  return (...args) => {
    view.constructing++;
    try {
      const instance: unknown = Reflect.construct(base, args, type);
      if (!isVerified) refuseFields(view, instance);
      isVerified = true;
      return instance;
    } finally {
      view.constructing--;
    }
  };
}
