import type { Callable } from '../clauses/clause';
import { attach, layersOf, type Declarations, type Member } from '../clauses/declarations';
import { hasView } from './class-view';
import { disguise } from './disguise';
import { dispatcher } from './dispatch';
import { needsItself } from './needs-itself';
import { govern, weaveChain } from './weave-class';
import { addMember } from './wrap';

const CONSTRUCTOR = { key: 'constructor', role: 'constructor' } as const;

/** The member that checks the construction of `type`. Its wrapper is the one subclass that class decorators return. */
export function weaveConstructor(type: Function, declarations: Declarations): Member | undefined {
  declarations.hasClassDecorator = true;
  govern(declarations);
  weaveChain(attach(type, declarations).owner!);
  if (declarations.subclass === type && !hasView(type)) return layersOf(declarations, CONSTRUCTOR).pop()!;

  if (needsItself(type)) return undefined;
  const member = addMember(declarations, CONSTRUCTOR, type);
  const subclass = extend(type, dispatcher(member));
  member.wrapper = declarations.subclass = subclass;
  attach(subclass, declarations);
  disguise(subclass, type, declarations);
  return member;
}

function extend(base: Function, construct: Callable): Function {
  return class extends (base as new () => object) {
    // @ts-expect-error: `construct` calls the base constructor, between the checks.
    constructor(...args: unknown[]) {
      return construct.call(new.target, ...args) as object;
    }
  };
}
