import { headingsIn } from '../engine/class-text';
import { isDot, textOf, tokenize } from '../engine/tokens';

/** Text without any of these cannot hold what is looked for, and is not worth reading. */
const CLUES = ['#', 'makeAutoObservable', '__private', '", _'];

/** Whether a subclass would break the class. Above all, a subclass has none of its `static #private` members. */
export function needsItself(type: Function): boolean {
  const text = textOf(type);
  if (!CLUES.some((clue) => text.includes(clue))) return false;
  const { tokens } = tokenize(text);
  const isFoundAt = (_: string, at: number): boolean =>
    callsMakeAutoObservable(tokens, at) || usesStaticByEsbuild(tokens, at) || usesStaticByTsc(tokens, at);
  return tokens.some(isFoundAt) || reachesStaticPrivate(tokens);
}

/** MobX refuses a subclass here. Imported as CommonJS, the call is `(0, mobx.makeAutoObservable)(this)`. */
function callsMakeAutoObservable(tokens: string[], at: number): boolean {
  return tokens[at] === 'makeAutoObservable' && tokens[tokens[at + 1] === ')' ? at + 2 : at + 1] === '(';
}

/** A static #private as esbuild lowers it: `__privateGet(Ids, …)`, or `__privateMethod(_a = Ids, …)`. */
function usesStaticByEsbuild(tokens: string[], at: number): boolean {
  if (!tokens[at]!.startsWith('__private') || tokens[at + 1] !== '(') return false;
  return /^[A-Z]/.test(tokens[tokens[at + 3] === '=' ? at + 4 : at + 2] ?? '');
}

/** A static #private as tsc lowers it: `__classPrivateFieldGet(this, _a, "f", _Ids_last)`, where `_a` is the class. */
function usesStaticByTsc(tokens: string[], at: number): boolean {
  if (!['"f"', '"m"', '"a"'].includes(tokens[at]!)) return false;
  return tokens[at + 1] === ',' && !!tokens[at + 2]?.startsWith('_') && followsClassAlias(tokens, at);
}

function followsClassAlias(tokens: string[], at: number): boolean {
  return tokens[at - 3] === ',' && /^_[a-z]$/.test(tokens[at - 2]!) && tokens[at - 1] === ',';
}

/** Whether a static #private is reached through anything but the class's own name, which stays the original. */
function reachesStaticPrivate(tokens: string[]): boolean {
  const statics = headingsIn(tokens).flatMap(({ key, modifiers }) => (modifiers.includes('static') ? [key] : []));
  const ownName = tokens[1];
  return tokens.some((token, at) => {
    if (!token.startsWith('#') || !statics.includes(token)) return false;
    return isDot(tokens[at - 1]) ? tokens[at - 2] !== ownName : tokens[at + 1] === 'in';
  });
}
