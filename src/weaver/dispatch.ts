import type { Callable } from '../clauses/clause';
import type { Member } from '../clauses/declarations';
import { refuseFields, viewOf, type ClassView } from './class-view';
import { interpret } from './interpret';
import { planCalls, type Plan } from './plan';
import { unroll } from './unroll';

// Generated code holds on to its class of receiver, so a member has only so many variants; the rest are interpreted.
const MAX_VARIANTS = 8;
const MAX_ARITY = 12;

/** `run` is assigned once and never changed, which lets the engine inline it as a constant. */
class Slot {
  declare run?: Callable;
}

/** A member's plans. Nothing is resolved before the first call, so defining a class stays cheap. */
class Site {
  plans: WeakMap<Function, Plan> | undefined;
  /** The first plan, which for most members is the only one. */
  first: Plan | undefined;
  variants = 0;

  constructor(
    readonly member: Member,
    public free: Slot | undefined,
  ) {}
}

/** The function that stands in for a member's body. Its identity never changes. */
export function dispatcher(member: Member): Callable {
  const slot = new Slot();
  return through(slot, new Site(member, slot));
}

function through(slot: Slot, site: Site): Callable {
  // Method syntax: like the member, it cannot be called with `new`.
  return {
    checked(this: unknown, ...args: unknown[]): unknown {
      const { run } = slot;
      return run === undefined ? resolve(site, this, ...args) : run.call(this, ...args);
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

function resolve(site: Site, self: unknown, ...args: unknown[]): unknown {
  const { member, first, free } = site;
  const type = receiverClass(member, self);
  const plan = first?.view.type === type ? first : (site.plans?.get(type) ?? addPlan(site, viewOf(type), self));
  const isUsualReceiver = member.role === 'function' || self === type || self?.constructor === type;
  if (free && isUsualReceiver && args.length <= MAX_ARITY) {
    const next = new Slot();
    const run = unroll(plan, args.length, through(next, site));
    site.free = run && ++site.variants < MAX_VARIANTS ? next : undefined;
    if (run) return (free.run = run).call(self, ...args);
  }
  return interpret(plan, self, args);
}

function addPlan(site: Site, view: ClassView, self: unknown): Plan {
  const { member } = site;
  const isConstructor = member.role === 'constructor';
  if (!isConstructor && !member.isStatic) refuseFields(view, self);
  const plan = planCalls(member, view, isConstructor ? constructing(member.source, view) : member.body);
  (site.plans ??= new WeakMap()).set(view.type, plan);
  site.first ??= plan;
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
