import type { Callable } from '../clauses/clause';
import { attach, layersOf, type Declarations, type Member } from '../clauses/declarations';
import { hasView } from './class-view';
import { disguise } from './disguise';
import { dispatcher } from './dispatch';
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

// MobX's `makeAutoObservable`, which refuses a subclass; a static #private as esbuild lowers it, and as tsc does.
const RULES_OUT_SUBCLASS = /makeAutoObservable\)?\(|__private\w+\((_\w+ ?= ?)?[A-Z]|, _[a-z], "[fma]", _/;

/** Whether a subclass would break the class. Above all, a subclass has none of its `static #private` members. */
function needsItself(type: Function): boolean {
  const source = Function.prototype.toString.call(type);
  if (RULES_OUT_SUBCLASS.test(source)) return true;
  if (!source.includes('#')) return false;
  const ownName = /^class\s+([\w$]+)/.exec(source)?.[1];
  const statics = Array.from(source.matchAll(/\bstatic[\w\s*]*(#[\w$]+)/g), ([, name]) => name);
  const uses = statics.length ? [...source.matchAll(/([\w$]*)\??\.(#[\w$]+)|(#[\w$]+)\s+in\b/g)] : [];
  return uses.some(([, receiver = '', name, sought]) => receiver !== ownName && statics.includes(name ?? sought));
}
