import type { Clause, Form } from '../clauses/clause';
import type { Member } from '../clauses/declarations';
import { propertyHalf } from '../clauses/inheritance';
import { viewOf } from '../weaver/class-view';
import { shareStatics } from '../weaver/disguise';
import { weaveConstructor } from '../weaver/subclass';
import { govern, weaveChain } from '../weaver/weave-class';
import { wrap } from '../weaver/wrap';
import { misplaced, type Placement } from './placement';

const FORMS_FOR_CONSTRUCTORS: Form[] = ['requires', 'requires.args', 'ensures', 'ensures.onThrow'];

/** The member that checks one function of a decorated member. */
export function checkedPart(placement: Placement, part: 'value' | 'get' | 'set'): Member {
  const { declarations, key, isStatic, isPrivate, parts } = placement;
  const member = wrap(
    declarations,
    { key, role: part === 'value' ? 'method' : part, isStatic, isPrivate },
    parts[part]!,
  );
  parts[part] = member.wrapper;
  return member;
}

/** The member that checks the construction of a decorated class. */
export function checkedClass(placement: Placement, decorator: string): Member | undefined {
  const { kind, parts, declarations, context } = placement;
  if (kind !== 'class') misplaced(placement, decorator, 'Put it on the class.');
  const original = parts.value!;
  const member = weaveConstructor(original, declarations);
  const subclass = (parts.value = member?.wrapper ?? original);
  // Under standard decorators, static fields come into being after the class decorators have run.
  if (subclass !== original) context?.addInitializer(() => shareStatics(subclass, original));
  return member;
}

/** Registers one clause, other than a rule, where its decorator stands. Decorators are applied from the bottom up. */
export function register(placement: Placement, clause: Clause): void {
  const { kind, parts } = placement;
  const { form } = clause;
  if (clause.kind === 'invariant') return registerInvariant(placement, clause);
  if (kind === 'field') misplaced(placement, form, 'Make it an `accessor`, or use @rule.');
  if (kind === 'parameter') misplaced(placement, form, 'Put @requires.args on the method.');
  if (kind === 'class') {
    if (!FORMS_FOR_CONSTRUCTORS.includes(form)) misplaced(placement, form, 'Use @requires or @ensures.');
    const fix = 'A static #private member or makeAutoObservable rules that out. Use `assert` in the constructor.';
    (checkedClass(placement, form) ?? misplaced(placement, form, fix)).clauses.unshift(clause);
    return;
  }
  const part = kind === 'method' ? 'value' : propertyHalf(clause, !!parts.get, !!parts.set);
  if (part === 'set' && form === 'ensures.yields') misplaced(placement, form, 'Put it on a generator.');
  const takesArgument = form === 'requires.args' || clause.check.length > (form === 'requires.state' ? 1 : 0);
  if (part === 'get' && clause.kind === 'requires' && takesArgument) {
    misplaced(placement, form, 'A read has no arguments: put it on the setter, or use @ensures or @requires.state.');
  }
  checkedPart(placement, part).clauses.unshift(clause);
}

function registerInvariant(placement: Placement, clause: Clause): void {
  const { kind, key, isStatic, declarations, context, parts } = placement;
  if (isStatic || kind === 'parameter') misplaced(placement, 'invariant', 'Put it on the class or an instance member.');
  if (kind === 'class') {
    checkedClass(placement, 'invariant');
    declarations.invariants.unshift({ ...clause, order: 0 });
    return;
  }
  declarations.invariants.push(clause);
  govern(declarations);
  if (context) {
    // A standard member decorator first sees its class when an instance is made.
    context.addInitializer(function (this: unknown) {
      if (!declarations.subclass) viewOf((this as object).constructor);
    });
    return;
  }
  // The compiler will define the member from `parts`, so that is where its wrapper has to end up.
  const { prototype } = declarations.owner!;
  if (kind !== 'field') Object.defineProperty(prototype, key, parts as PropertyDescriptor);
  weaveChain(declarations.owner!);
  if (kind !== 'field') Object.assign(parts, Object.getOwnPropertyDescriptor(prototype, key));
}
