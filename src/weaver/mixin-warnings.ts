// Where copying methods leaves an invariant unchecked, the program is told so, once for each prototype.
import { findDeclarations, lineageOf, type Member } from '../clauses/declarations';
import { placeName } from '../clauses/names';
import { classNameOf } from '../clauses/notes';
import { invariantsOf } from '../clauses/inheritance';
import { functionsAt } from '../clauses/shared';
import type { ClassView } from './class-view';

const warnedOf = new WeakSet<object>();

function warnOnce(prototype: object, message: string): void {
  if (warnedOf.has(prototype)) return;
  warnedOf.add(prototype);
  console.warn(`ts-proviso: ${message}`);
}

/** For an object whose prototype got the `constructor` of `type` along with its methods, which hides the real class. */
export function warnIfDisguised(type: Function, object: object): void {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (!prototype || prototype === type.prototype || !Object.hasOwn(prototype, 'constructor')) return;
  const isHeir = Object.prototype.isPrototypeOf.call(Object(type.prototype), prototype);
  if (isHeir || prototype.constructor !== type || findDeclarations(type)?.owner?.prototype === prototype) return;
  warnOnce(
    prototype,
    `a mixin copied \`constructor\` from ${classNameOf(type)} to another class. Its objects pass for those of ${classNameOf(type)}, ` +
      'so no other invariant is checked on them. ' +
      'Put @contracted on that class, or leave `constructor` out when copying.',
  );
}

/** For a method on the prototype of a class that has not taken over the invariant of the method's own class. */
export function warnIfBorrowed(member: Member, { type, lineage }: ClassView, self: unknown): void {
  const { declarations, key } = member;
  if (lineage.includes(declarations) || Object(self) !== self) return;
  if (!invariantsOf(lineageOf(declarations.owner)).length || !isInheritedBy(self as object, member)) return;
  warnIfDisguised(type, self as object);
  warnOnce(
    Object.getPrototypeOf(self),
    `${placeName(classNameOf(type), key)} comes from ${declarations.name}, without its invariant. ` +
      `Copy all of its methods before ${classNameOf(type)} is first used, or use \`extends\`.`,
  );
}

function isInheritedBy(object: object, { key, wrapper }: Member): boolean {
  for (let holder = Object.getPrototypeOf(object); holder; holder = Object.getPrototypeOf(holder)) {
    if (Object.hasOwn(holder, key)) return functionsAt(holder, key).includes(wrapper!);
  }
  return false;
}
