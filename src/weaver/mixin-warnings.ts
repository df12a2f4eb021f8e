// Where a copied method cannot bring its class's invariant along, its new owner is told so.
import { lineageOf, placeName, type Member } from '../clauses/declarations';
import { invariantsOf } from '../clauses/inheritance';
import type { ClassView } from './class-view';

const warnedOf = new WeakSet<object>();

function warnOnce(prototype: object, message: string): void {
  if (warnedOf.has(prototype)) return;
  warnedOf.add(prototype);
  console.warn(`ts-proviso: ${message}`);
}

/** For a method that sits on the prototype of a class that did not take over the contracts of the method's own. */
export function warnIfBorrowed(member: Member, { type, lineage }: ClassView, self: unknown): void {
  const { declarations, key, wrapper } = member;
  if (lineage.includes(declarations) || Object(self) !== self) return;
  if (!invariantsOf(lineageOf(declarations.owner)).length) return;
  const prototype: object | null = Object.getPrototypeOf(self);
  let holder = prototype;
  while (holder && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
  if (!holder || !Object.values(Object.getOwnPropertyDescriptor(holder, key)!).includes(wrapper)) return;
  warnOnce(
    prototype!,
    `${placeName(type.name, key)} was copied from ${declarations.name}, whose invariant is not checked on ${type.name}. ` +
      `Copy all of its methods, but not \`constructor\`, before ${type.name} is first used, or extend ${declarations.name}.`,
  );
}

/** For a prototype that got another class's `constructor` along with its methods, and so hides its own class. */
export function warnIfDisguised({ type, lineage }: ClassView, prototype: object | null): void {
  if (!prototype || prototype === type.prototype || !Object.hasOwn(prototype, 'constructor')) return;
  const isKin = Object.prototype.isPrototypeOf.call(type.prototype, prototype);
  if (isKin || lineage.some(({ owner }) => owner?.prototype === prototype)) return;
  warnOnce(
    prototype,
    `a mixin copied \`constructor\` from ${type.name}, so the class that got it cannot be found, and only the methods ` +
      `of ${type.name} check the invariant. Leave \`constructor\` out when copying.`,
  );
}
