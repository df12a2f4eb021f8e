import type { Callable } from '../clauses/clause';
import { layersOf, membersByWrapper, type Declarations, type Member } from '../clauses/declarations';
import { adoptMixins, classWith, onceWrapped } from '../clauses/mixins';
import { hasView } from './class-view';
import { mimic } from './mimic';
import { claim } from './older-views';
import { createWrapper } from './wrapper';

export type MemberSpec = Pick<Member, 'key' | 'role' | 'isStatic' | 'isPrivate' | 'inheritedFrom'>;

/** Registers a member, as yet without clauses or a wrapper. */
export function addMember(declarations: Declarations, spec: MemberSpec, source: Function, body = source): Member {
  const { key, role, isStatic = false, isPrivate = false, inheritedFrom } = spec;
  const member: Member = {
    declarations,
    key,
    role,
    isStatic,
    isPrivate,
    inheritedFrom,
    clauses: [],
    source,
    body: body as Callable,
    wrapper: undefined,
  };
  claim(member);
  declarations.members.set(key, declarations.members.get(key)?.concat(member) ?? [member]);
  return member;
}

/** The member that checks calls of `source`: the one that `source` already is the wrapper of, or else a new one. */
export function wrap(declarations: Declarations, spec: MemberSpec, source: Function, body?: Function): Member {
  const outermost = layersOf(declarations, spec).pop();
  // Once a class is in use its plans are fixed, so a clause that comes later needs a layer of its own.
  if (outermost?.wrapper === source && !(declarations.owner && hasView(declarations.owner))) return outermost;

  const member = addMember(declarations, spec, source, body);
  const wrapper = (member.wrapper = createWrapper(member));
  membersByWrapper.set(wrapper, member);
  onceWrapped.adoptMixins = adoptMixins;
  onceWrapped.classWith = classWith;
  mimic(wrapper, source);
  // So that an async or generator function is still taken for one.
  const kind = Object.getPrototypeOf(source);
  if (kind !== Function.prototype) Object.setPrototypeOf(wrapper, kind);
  return member;
}
