import type TS from 'typescript';
import { CLASS_NOTE, type ClassNote } from '../../../clauses/notes';
import { type Ancestry, linksOf } from '../../source/contracts/ancestry';
import { chainOf } from '../../source/contracts/bases';
import type { StatedClass } from '../../source/contracts/classes';
import { decoratorsOf, hasModifier, isStaticMember, nameOf } from '../../source/syntax/declarations';
import { notedDecorator } from '../../source/tracing/notes';
import { code } from '../edits/code';
import type { Describing } from './describing';
import { kindsIn } from './kinds';
import { ownName, parameterNames } from './written';

/** Tells the runtime the names of a class and of its members' parameters, if a report may come from it. */
export function describeClass(describing: Describing, node: TS.ClassLikeDeclaration): void {
  const { ts, view, plan, options } = describing;
  const isDecorated = [node, ...node.members].some((it) => decoratorsOf(ts, it).length > 0);
  const keepsHeirs = !options.strip || options.keep !== undefined;
  if (!isDecorated && !(keepsHeirs && node.heritageClauses)) return;
  const chain = chainOf(view, node);
  const { stated } = chain.nearest!;
  if (stated.placed.some(({ decorator }) => notedDecorator(ts, decorator.expression))) return;

  const carrier = stated.placed.find(({ decorator }) => plan.keeps(decorator))?.decorator.expression;
  const isWoven = chain.weaves && chain.clauseKinds.some((kind) => describing.stays(kind));
  const hasAddedChecks = [node, ...node.members].some((it) => plan.decorated.has(it));
  if (!carrier && !hasAddedChecks && !(isWoven && keepsHeirs && !plan.withInlinedMembers.has(node))) return;

  const note = JSON.stringify(noteFor(describing, stated, chain, isWoven));
  if (carrier) return plan.replace(carrier, code`(${carrier}.noted(${note}))`);
  const { name, parent } = node;
  const isStatement = ts.isClassDeclaration(node) && (ts.isSourceFile(parent) || ts.isBlock(parent));
  if (!name || !isStatement || hasModifier(ts, node, ts.ModifierFlags.Ambient)) return;
  const key = `globalThis.Symbol.for('${CLASS_NOTE.description}')`;
  plan.insertAfter(node, [`globalThis.Reflect.defineProperty(${name.text}, ${key}, { value: ${note} });`]);
}

function noteFor(describing: Describing, stated: StatedClass, chain: Ancestry, isWoven: boolean): ClassNote {
  const { ts, plan, file } = describing;
  const { node, placedOn } = stated;
  const isChecked = (member: TS.ClassElement | undefined): boolean =>
    plan.decorated.has(member ?? node) || (placedOn.get(member) ?? []).some((it) => !plan.dropped.has(it.decorator));
  // With experimentalDecorators, the clauses of a setter may stand on its getter.
  const checked = node.members.filter((member) => isWoven || ts.isAccessor(member) || isChecked(member));

  const members: Record<string, ClassNote['members'][string]> = {};
  const inherited = isChecked(undefined) && constructorOf(describing, chain);
  if (inherited) members['constructor' as string] = [0, ...parameterNames(ts, inherited.parameters)];
  for (const member of checked) {
    const parameters = parametersOf(describing, member);
    if (!parameters || !member.name) continue;
    const key = (isStaticMember(ts, member) ? 'static ' : '') + nameOf(ts, member.name);
    const isWorthNoting = parameters.length > 0 || (isChecked(member) && !Object.hasOwn(members, key));
    if (isWorthNoting) members[key] = [describing.lineOf(member), ...parameters];
  }
  const name = ownName(ts, node);
  return { ...(name && { name }), ...(file && { file }), members, kinds: kindsIn(ts, node) };
}

function parametersOf({ ts }: Describing, member: TS.ClassElement): string[] | undefined {
  if (ts.isAutoAccessorPropertyDeclaration(member)) return ['value'];
  const isImplemented = (ts.isMethodDeclaration(member) || ts.isAccessor(member)) && member.body;
  return isImplemented ? parameterNames(ts, member.parameters) : undefined;
}

/** The constructor that gets the arguments of `new`: the class's own, or the nearest that it inherits. */
function constructorOf({ ts }: Describing, chain: Ancestry): TS.ConstructorDeclaration | undefined {
  for (const { stated } of linksOf(chain)) {
    const found = stated.node.members.findLast(ts.isConstructorDeclaration);
    if (found) return found;
  }
  return undefined;
}
