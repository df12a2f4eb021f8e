import { attach, layersOf, type Declarations, type Member } from '../clauses/declarations';
import { reserveStack } from '../engine/stack';
import { hasView } from './class-view';
import { constructing } from './constructing';
import { disguise } from './disguise';
import { needsItself } from './needs-itself';
import { govern, weaveChain } from './weave-class';
import { addMember } from './wrap';
import { createSubclass } from './wrapper';

const CONSTRUCTOR = { key: 'constructor', role: 'constructor' } as const;

/** Whether two classes are the same, or one descends from the other. */
function areKin(...types: [Function, Function | undefined]): boolean {
  const [one, other] = types.map((type) => type?.prototype);
  const { isPrototypeOf } = Object.prototype;
  return one === other || isPrototypeOf.call(Object(other), one) || isPrototypeOf.call(Object(one), other);
}

/** The member that checks the construction of `type`. Its wrapper is the one subclass that class decorators return. */
export function weaveConstructor(type: Function, declarations: Declarations): Member | undefined {
  reserveStack();
  declarations.hasClassDecorator = true;
  // A mixin function that copies statics copies `Symbol.metadata` too.
  declarations.isStranger = (holder) => !areKin(holder as Function, declarations.owner);
  govern(declarations);
  weaveChain(attach(type, declarations).owner!);
  if (declarations.subclass === type && !hasView(type)) return layersOf(declarations, CONSTRUCTOR).pop()!;

  if (needsItself(type)) return undefined;
  const member = addMember(declarations, CONSTRUCTOR, type, constructing(type));
  const subclass = createSubclass(member);
  member.wrapper = declarations.subclass = subclass;
  attach(subclass, declarations);
  disguise(subclass, type, declarations);
  return member;
}
