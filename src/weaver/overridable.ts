// A base class may look at a method to see whether a subclass overrides it. A forwarder would pass for an override.
import { isDot, isName, partnerOf, textOf, tokenize, tokensOf } from '../engine/tokens';

const COMPARISONS: unknown[] = ['===', '!==', '==', '!='];
const CONSTANTS: unknown[] = ['undefined', 'null', 'void', 'true', 'false'];
/** Stands for the key of `prototype[name]`. */
const ANY_KEY = Symbol();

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

function leavesObjectAlone(method: Function): boolean {
  return !tokensOf(method).some((token) => token === 'this' || token === 'super' || token === 'native');
}

const comparedKeys = new WeakMap<object, Set<string | symbol>>();

function keysComparedIn(prototype: object): Set<string | symbol> {
  let keys = comparedKeys.get(prototype);
  if (!keys) {
    const texts = textsOf(prototype).filter((text) => text.includes('==') || text.includes('!='));
    keys = new Set(texts.flatMap((text) => keysCompared(tokenize(text).tokens)));
    comparedKeys.set(prototype, keys);
  }
  return keys;
}

/** The text of a prototype's class, and of each function on it that is not part of that. */
function textsOf(prototype: object): string[] {
  const classText = Object.hasOwn(prototype, 'constructor') ? textOf(prototype.constructor) : '';
  const texts = Reflect.ownKeys(prototype)
    .flatMap((key) => Object.values(Object.getOwnPropertyDescriptor(prototype, key)!))
    .flatMap((part) => (typeof part === 'function' ? textOf(part) : []));
  return [classText, ...texts.filter((text) => !classText.includes(text))];
}

/** The members of `this`, of another name for it, or of a prototype that are compared with what may be a function. */
function keysCompared(tokens: string[]): (string | symbol)[] {
  const isAlias = (_: string, at: number): boolean =>
    tokens[at + 1] === '=' && tokens[at + 2] === 'this' && !isDot(tokens[at + 3]);
  const receivers = ['this', 'super', 'prototype', ...tokens.filter(isAlias)];
  const mayBeFunction = (token: string | undefined): boolean =>
    (isName(token) || token === ')' || token === ']') && !CONSTANTS.includes(token);

  return tokens.flatMap((receiver, at) => {
    const isComputed = receiver === 'prototype' && tokens[at + 1] === '[';
    if (!receivers.includes(receiver) || !(isComputed || isDot(tokens[at + 1]))) return [];
    const end = isComputed ? partnerOf(tokens, at + 1) + 1 : at + 3;
    let start = at;
    while (isDot(tokens[start - 1])) start -= 2;
    const isLeftSide =
      COMPARISONS.includes(tokens[end]) && mayBeFunction(tokens[end + 1]) && tokens[start - 1] !== 'typeof';
    const goesOn = isDot(tokens[end]) || tokens[end] === '(' || tokens[end] === '[';
    const isRightSide = COMPARISONS.includes(tokens[start - 1]) && mayBeFunction(tokens[start - 2]) && !goesOn;
    return isLeftSide || isRightSide ? (isComputed ? ANY_KEY : tokens[at + 2]!) : [];
  });
}
