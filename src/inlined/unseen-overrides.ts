// The build cannot see every override: one may be in a mixin, below a computed base or in another package. As the weaver
// would, this finds those when their class is first constructed, and has them ask what they inherit.
import { functionKind, type Callable } from '../clauses/clause';
import { classChain, layersOf, lineageOf, memberBehind, type MemberId } from '../clauses/declarations';
import { refuse } from '../clauses/definition-error';
import { isShared } from '../clauses/inheritance';
import { inlinedAbove, inlinedIn } from '../clauses/inlined';
import { placeName } from '../clauses/names';
import { check } from './checking';
import { inlinedBodies, type Member, type Precondition } from './member';
import { override } from './override';

const ROLES = { value: 'method', get: 'get', set: 'set' } as const;

const bound = /* @__PURE__ */ new WeakSet<Function>();

/** Binds the overrides in `type`, and in each class between it and `base`, whose plain overrides inherit. */
export function bindOverrides(type: Function, base: Function): void {
  if (bound.has(type)) return;
  for (const link of classChain(type)) {
    if (!Object.prototype.isPrototypeOf.call(base, link)) break;
    bindMembers(link, link.prototype, false);
    bindMembers(link, link, true);
  }
  bound.add(type);
}

function bindMembers(type: Function, holder: object, isStatic: boolean): void {
  for (const key of Reflect.ownKeys(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key) as Record<string, Callable | undefined>;
    for (const [part, role] of Object.entries(ROLES)) {
      const body = descriptor[part];
      const id = { key, role, isStatic };
      const inherited = inlinedAbove(type, id)
        .flatMap(({ clauses }) => clauses as Precondition[])
        .find(isShared);
      if (!inherited || typeof body !== 'function' || isCheckedAlready(type, id, body)) continue;
      descriptor[part] = checking(body, override(type, { ...id, parameters: [] }, inherited.explain)[0]);
      if (!Reflect.defineProperty(holder, key, descriptor))
        refuse(placeName(type.name, key), 'cannot be checked, as it is frozen.');
    }
  }
}

/** By code of its own, or by the weaver, which alone knows the alternatives that a woven class states. */
function isCheckedAlready(type: Function, id: MemberId, body: Function): boolean {
  const isWoven = lineageOf(type).some((from) => from.weave || layersOf(from, id).length > 0);
  return isWoven || !!inlinedIn(type, id) || inlinedBodies.has(body) || !!memberBehind(body);
}

function checking(body: Callable, member: Member): Callable {
  const { checked } = {
    checked(this: unknown, ...args: unknown[]): unknown {
      try {
        check(member, this, args);
      } catch (error) {
        if (functionKind(body) === 'AsyncFunction') return Promise.reject(error);
        throw error;
      }
      return body.apply(this, args);
    },
  };
  // So it has the body's name and length, and the properties and metadata that other libraries have put on that.
  Reflect.deleteProperty(checked, 'name');
  Reflect.deleteProperty(checked, 'length');
  return Object.setPrototypeOf(checked, body);
}
