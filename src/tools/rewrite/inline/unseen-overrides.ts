// Where plain overrides inherit, a class has the library look for those that the build cannot see, as a subclass is constructed.
import type TS from 'typescript';
import type { Ancestry } from '../../source/contracts/ancestry';
import { baseOf, decoratorsOf } from '../../source/syntax/declarations';
import type { Describing } from '../describe/describing';
import { code } from '../edits/code';
import type { BuildOptions } from '../options';
import { bindsWhenStripped } from '../strip/stripping';
import { runtime } from './declaration';

/** Whether a chain's nearest class is the first whose subclasses inherit preconditions without a decorator. */
export function startsHandingDown(chain: Ancestry, keep: BuildOptions['keep']): boolean {
  const handsDown = ({ weaves, clauseKinds }: Ancestry): boolean =>
    weaves && clauseKinds.some((it) => it.form.startsWith('requires') && bindsWhenStripped(it, keep));
  return handsDown(chain) && !handsDown(chain.nearest!.above);
}

/** `owner` is a variable that holds the class. */
export function planBinding({ ts, plan }: Describing, type: TS.ClassLikeDeclaration, owner: string): void {
  const bind = runtime('bindOverrides');
  // With experimentalDecorators, a static initializer runs before the variable is set.
  const statement = code`if (new.target !== ${owner} && ${owner}) ${bind}(new.target, ${owner});`;
  const body = type.members.findLast(ts.isConstructorDeclaration)?.body;
  if (body) return plan.insert(body, statement);
  if (!baseOf(ts, type)) return plan.addMember(type, code`constructor() { ${statement} }`, false);
  // A framework that injects into the class would take a constructor to mean that it needs no arguments.
  const isDecorated = decoratorsOf(ts, type).some((decorator) => plan.keeps(decorator));
  const member = isDecorated
    ? code`#${owner} = ${owner} && ${bind}(this.constructor, ${owner});`
    : code`constructor() { super(...arguments); ${statement} }`;
  plan.addMember(type, member, false);
}
