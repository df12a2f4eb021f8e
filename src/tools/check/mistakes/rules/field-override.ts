import type TS from 'typescript';
import type { Ancestry } from '../../../source/contracts/ancestry';
import { chainOf } from '../../../source/contracts/bases';
import { hasClassDecorator } from '../../../source/contracts/classes';
import { memberKey } from '../../../source/contracts/keys';
import { layersOf } from '../../../source/contracts/parts';
import type { FileView } from '../../../source/project';
import { bodyOf, hasModifier, isStaticMember, nameOf } from '../../../source/syntax/declarations';
import { originOf } from '../../../source/tracing/values';
import { addContracted } from '../fixes/class-decorator';
import { type Fix, insertAt, replace } from '../fixes/edits';
import { classesIn } from '../reading/contracts';
import { handedDown, usesOfSuper } from '../reading/inherited';
import { describeClause } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

type Field = TS.PropertyDeclaration | TS.ParameterPropertyDeclaration;

export const fieldOverride: Rule = {
  name: 'field-override',
  finds: 'a field that takes the place of a member with a contract, and is not checked',
  find: (view) =>
    classesIn(view).flatMap((node) => {
      const chain = chainOf(view, node);
      return chain.hasContracts ? fieldsOf(view, node).flatMap((field) => uncheckedField(view, chain, field)) : [];
    }),
};

function fieldsOf({ ts }: FileView, { members }: TS.ClassLikeDeclaration): Field[] {
  const noField = ts.ModifierFlags.Accessor | ts.ModifierFlags.Abstract | ts.ModifierFlags.Ambient;
  const parameters = members.filter(ts.isConstructorDeclaration).flatMap((it) => it.parameters);
  return [
    ...members.filter(ts.isPropertyDeclaration).filter((it) => !hasModifier(ts, it, noField)),
    ...parameters.filter((it) => ts.isParameterPropertyDeclaration(it, it.parent)),
  ];
}

function uncheckedField(view: FileView, chain: Ancestry, field: Field): Mistake[] {
  const { ts } = view;
  const name = nameOf(ts, field.name);
  const key = ts.isParameter(field) ? name : memberKey(view, field);
  const [clause] = key === undefined ? [] : handedDown(view, chain, key);
  if (!clause) return [];
  const code = field.initializer && originOf(view, field.initializer);
  const isFunction = !!bodyOf(ts, code);
  // `this.save.bind(this)`, `debounce(super.save)` and the like lead to the method, which is checked.
  const mayLeadToMethod = isFunction ? usesOfSuper(ts, code!, name).length > 0 : hasMethod(view, chain, key!);
  if (mayLeadToMethod) return [];

  const target = `${chain.nearest!.stated.name}.${name}`;
  const reason =
    `${target} is a field, so the contract of ${clause.from.name}.${name} cannot be checked on it. ` +
    `Make it ${isFunction ? 'a method' : 'an accessor'}.`;
  const fixes = ts.isParameter(field) ? [] : isFunction ? makeMethod(view, chain, field) : makeAccessor(view, field);
  return [{ node: field.name, target, ...describeClause(view, clause), reason, fixes }];
}

function hasMethod(view: FileView, chain: Ancestry, key: string): boolean {
  return layersOf(view, chain).some(({ parts }) => parts.some((it) => it.key === key && it.callable.kind === 'method'));
}

function makeMethod(view: FileView, chain: Ancestry, field: TS.PropertyDeclaration): Fix[] {
  const { ts, source } = view;
  const { initializer: code, name, modifiers = [] } = field;
  if (!code || !ts.isArrowFunction(code) || field.type || field.questionToken || modifiers.some(ts.isDecorator))
    return [];
  const { stated } = chain.nearest!;
  const inherits = isStaticMember(ts, field) ? hasClassDecorator(stated) : chain.hasClassDecorator;
  const weaving = inherits ? [] : addContracted(view, stated.node);
  if (!weaving) return [];

  const keywords = [...modifiers, ...(code.modifiers ?? [])]
    .map((it) => it.getText())
    .filter((it) => it !== 'readonly');
  const signature = source.text.slice(code.modifiers?.end ?? code.getStart(), code.equalsGreaterThanToken.pos).trim();
  const body = ts.isBlock(code.body) ? code.body.getText() : `{ return ${code.body.getText()}; }`;
  const method = `${[...keywords, name.getText()].join(' ')}${/^[(<]/.test(signature) ? signature : `(${signature})`} ${body}`;
  return [
    { description: 'Make it a method, which is not bound to its object.', edits: [...weaving, replace(field, method)] },
  ];
}

function makeAccessor({ ts }: FileView, field: TS.PropertyDeclaration): Fix[] {
  if (field.questionToken || hasModifier(ts, field, ts.ModifierFlags.Readonly)) return [];
  return [{ description: 'Make it an accessor.', edits: [insertAt(field.name.getStart(), 'accessor ')] }];
}
