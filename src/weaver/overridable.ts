// A base class may look at a method to see whether a subclass overrides it. A forwarder would pass for an override.
import { functionsAt } from '../clauses/shared';
import { isDot, isName, isString, partnerOf, textOf, tokenize, unquoted } from '../engine/tokens';
import { leavesObjectAlone } from './non-methods';

const COMPARISONS: unknown[] = ['===', '!==', '==', '!='];
const CONSTANTS: unknown[] = ['undefined', 'null', 'void', 'true', 'false'];
/** After a member, these show that it is used or assigned, and not looked at. */
const GOES_ON: unknown[] = ['.', '?.', '(', '[', '='];
/** Stands for the key of `prototype[name]`. */
const ANY_KEY = /* @__PURE__ */ Symbol();

/** Whether an inherited method has to stay the function that it is, since the code of `base` knows it by identity. */
export function isKnownByIdentity(base: object, key: string | symbol, method: Function): boolean {
  const isComparedAbove = (compared: string | symbol): boolean => {
    for (let link: object | null = base; link && Object.getPrototypeOf(link); link = Object.getPrototypeOf(link)) {
      if (keysComparedIn(link).has(compared)) return true;
    }
    return false;
  };
  if (isComparedAbove(key)) return true;
  // Code that cannot be read from the class compares hooks too. Node's streams do: `this._final !== final`.
  const isHook = typeof key === 'string' && key.startsWith('_');
  if (isHook && method.name !== '' && method.name !== key && key.endsWith(method.name)) return true;
  return (isHook || isComparedAbove(ANY_KEY)) && leavesObjectAlone(method);
}

const comparedKeys = new WeakMap<object, Set<string | symbol>>();

function keysComparedIn(prototype: object): Set<string | symbol> {
  let keys = comparedKeys.get(prototype);
  if (!keys) {
    const texts = textsOf(prototype).filter((text) => ['==', '!=', 'prototype'].some((clue) => text.includes(clue)));
    keys = new Set(texts.flatMap((text) => keysCompared(tokenize(text).tokens)));
    comparedKeys.set(prototype, keys);
  }
  return keys;
}

/** The text of a prototype's class, and of each function on it that is not part of that. */
function textsOf(prototype: object): string[] {
  const classText = Object.hasOwn(prototype, 'constructor') ? textOf(prototype.constructor) : '';
  const texts = Reflect.ownKeys(prototype).flatMap((key) => functionsAt(prototype, key).map(textOf));
  return [classText, ...texts.filter((text) => !classText.includes(text))];
}

/** The members that are compared with a function, or are taken as values from both `this` and a prototype. */
function keysCompared(tokens: string[]): (string | symbol)[] {
  const isAlias = (_: string, at: number): boolean =>
    tokens[at + 1] === '=' && tokens[at + 2] === 'this' && !isDot(tokens[at + 3]);
  const ofThis = valuesTakenFrom(['this', 'super', ...tokens.filter(isAlias)], tokens);
  const ofPrototype = valuesTakenFrom(['prototype'], tokens);
  const compared = [...ofThis, ...ofPrototype].filter(({ start, end }) => isCompared(tokens, start, end));
  const paired = ofPrototype.filter(({ key }) => ofThis.some((taken) => taken.key === key));
  const keys = [...compared, ...paired].map(({ key }) => key);
  // `this[name]` is most often a field.
  return tokens.includes('prototype') ? keys : keys.filter((key) => key !== ANY_KEY);
}

function valuesTakenFrom(
  receivers: string[],
  tokens: string[],
): { key: string | symbol; start: number; end: number }[] {
  return tokens.flatMap((token, at) => {
    const access = receivers.includes(token) && accessAfter(tokens, at);
    if (!access || GOES_ON.includes(tokens[access.end])) return [];
    let start = at;
    while (isDot(tokens[start - 1])) start -= 2;
    return { ...access, start };
  });
}

/** The member that is read from the token at `at`, and the index after that. */
function accessAfter(tokens: string[], at: number): { key: string | symbol; end: number } | undefined {
  if (isDot(tokens[at + 1])) return { key: tokens[at + 2]!, end: at + 3 };
  if (tokens[at + 1] !== '[') return undefined;
  const end = partnerOf(tokens, at + 1) + 1;
  return { key: end === at + 4 && isString(tokens[at + 2]) ? unquoted(tokens[at + 2]!) : ANY_KEY, end };
}

function isCompared(tokens: string[], start: number, end: number): boolean {
  const mayBeFunction = (token: string | undefined): boolean =>
    (isName(token) || token === ')' || token === ']') && !CONSTANTS.includes(token);
  if (COMPARISONS.includes(tokens[end])) return tokens[start - 1] !== 'typeof' && mayBeFunction(tokens[end + 1]);
  return COMPARISONS.includes(tokens[start - 1]) && mayBeFunction(tokens[start - 2]);
}
