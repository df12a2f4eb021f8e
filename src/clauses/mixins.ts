// A mixin function may copy a class's methods to another prototype. The contracts of that class then go with them.
import { classChain, lineageOf, memberBehind, mixinsOf, type Declarations } from './declarations';
import { functionsAt, share } from './shared';

/** The classes in use whose prototypes got another's `constructor` along with its methods. */
const disguised = /* @__PURE__ */ share('disguised', new WeakMap<object, Function>());

/** Mixins are known by their wrappers. So the first wrapper sets these, and a bundle with none leaves them out. */
export const onceWrapped = /* @__PURE__ */ share<{ adoptMixins?: typeof adoptMixins; classWith?: typeof classWith }>(
  'once wrapped',
  {},
);

/** The class whose `constructor` was copied to the prototype of `type`, if one's was. */
export function impersonatedBy(type: Function): Function | undefined {
  const { prototype } = type;
  const claimed: unknown =
    Object(prototype) === prototype && Object.hasOwn(prototype, 'constructor') && prototype.constructor;
  const isOther =
    typeof claimed === 'function' && claimed.prototype !== prototype && !classChain(type).includes(claimed);
  return isOther ? claimed : undefined;
}

/** The class of the objects that have this prototype. */
export const classWith = (prototype: object): unknown => disguised.get(prototype) ?? prototype.constructor;

/** Makes each class whose methods were all copied to `type`, or to a base of it, count as an ancestor there. */
export function adoptMixins(type: Function): void {
  for (const link of classChain(type).reverse()) {
    const prototype: unknown = link.prototype;
    if (mixinsOf.has(link) || !prototype || typeof prototype !== 'object') continue;
    if (impersonatedBy(link)) disguised.set(prototype, link);
    const known = lineageOf(link);
    const copied = sourcesAt(prototype, Reflect.ownKeys(prototype)).filter(
      (from) => !known.includes(from) && hasAllOf(prototype, from, known),
    );
    const lineages = copied.map(({ owner }) => lineageOf(owner));
    // The longest first, so that a mixin comes before its own base.
    mixinsOf.set(link, lineages.sort((a, b) => b.length - a.length).flat());
  }
}

/** The classes whose wrappers are at these keys. */
function sourcesAt(prototype: object, keys: (string | symbol)[]): Declarations[] {
  const parts = keys.flatMap((key) => functionsAt(prototype, key));
  return [...new Set(parts.flatMap((part) => memberBehind(part)?.declarations ?? []))];
}

/** A class that borrows only some of another's methods need not have the state that its invariant speaks of. */
function hasAllOf(prototype: object, { owner, members }: Declarations, known: Declarations[]): boolean {
  const isForwarder = (key: string): boolean => !!members.get(key)?.some(({ inheritedFrom }) => inheritedFrom);
  // A later mixin may have overwritten it. A method of the class's own, under the same name, is no copy.
  const isCopied = (key: string): boolean => sourcesAt(prototype, [key]).some((from) => !known.includes(from));
  const isExempt = (key: string): boolean =>
    key === 'constructor' || isForwarder(key) || !functionsAt(owner!.prototype, key).length;
  return !!owner && Object.getOwnPropertyNames(owner.prototype).every((key) => isExempt(key) || isCopied(key));
}
