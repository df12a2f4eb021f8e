// The preconditions that a build has compiled into their members. Subclasses inherit them from here, woven ones too.
import type { Clause } from './clause';
import { share } from './shared';

/** What overrides share with the member that they override. */
export interface InlinedId {
  readonly key: string | symbol;
  readonly role: string;
  readonly isStatic?: boolean | undefined;
}

export interface InlinedMember extends InlinedId {
  /** Its own, top to bottom. */
  readonly clauses: readonly Clause[];
  /** As the source names them. */
  readonly parameters: readonly string[];
}

export const inlinedMembers = /* @__PURE__ */ share('inlined', new WeakMap<Function, InlinedMember[]>());

/** A member as one class has it inlined. */
export function inlinedIn(type: unknown, { key, role, isStatic }: InlinedId): InlinedMember | undefined {
  return inlinedMembers
    .get(type as Function)
    ?.find((it) => it.key === key && it.role === role && !it.isStatic === !isStatic);
}

/** A member as each class above `type` has it inlined, nearest first. */
export function inlinedAbove(type: Function | undefined, id: InlinedId): InlinedMember[] {
  const base: Function | null | undefined = type && Object.getPrototypeOf(type);
  return base && id.role !== 'constructor' ? [inlinedIn(base, id) ?? [], inlinedAbove(base, id)].flat() : [];
}
