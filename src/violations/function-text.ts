import { conditionNotes } from '../clauses/notes';
import { headingsIn, isClassText } from '../engine/class-text';
import { depthChange, endsOperand, isName, textOf, tokenize, unquoted, type Tokenized } from '../engine/tokens';
import { withoutCounters, withoutModules } from './compiled-text';

/** One step from a list of arguments, an array or an object to what a pattern takes from it. */
export interface Pick {
  readonly key: string | number;
  /** The tokens of its default value, if it has one. */
  fallback?: string[];
}

/** A name that a parameter list binds. */
export interface Binding {
  readonly name: string;
  /** The way to it from the list of arguments. For a rest, the way to what it is the rest of. */
  readonly picks: Pick[];
  /** For a rest, the keys that come before it. */
  readonly restAfter: (string | number)[] | undefined;
}

export interface FunctionText {
  readonly bindings: Binding[];
  /** The tokens of the body. */
  readonly body: string[];
  /** The one expression that the function returns, or else its block. */
  readonly text: string;
  /** Whether the source has no spaces between its tokens. */
  readonly isDense: boolean;
  /** Whether at least there is none between its parameters and its body. */
  readonly isHeadingDense: boolean;
  /** Whether it is written as a class, method or setter, and not as a function that may wrap one. */
  readonly isMember: boolean;
}

export const UNREADABLE = '(unreadable predicate)';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const BINARY_OPERATORS = /* @__PURE__ */ new Set(
  /* @__PURE__ */ '== === != !== => < <= > >= << >> >>> && || ?? + - * %'.split(' '),
);

// A minifier that renamed this parameter has renamed the user's too.
const namesAreMangled = (): boolean => !String((survivor: unknown) => survivor).includes('survivor');

/** Reads a function, or a class's constructor. Native text gives nothing, and nor does a minified bundle's. */
export function readFunction(fn: Function): FunctionText | undefined {
  return readText(fn, (tokens) => headingsIn(tokens).find(({ key }) => key === 'constructor')?.parametersAt);
}

// `findConstructor` is a parameter so that a bundle which reads only predicates holds no reader of classes.
function readText(fn: Function, findConstructor?: (tokens: string[]) => number | undefined): FunctionText | undefined {
  if (namesAreMangled()) return undefined;
  const { tokens, isSpaced } = withoutCounters(tokenize(textOf(fn)));
  if (tokens.slice(-5).join(' ') === '[ native code ] }') return undefined;

  let at = 0;
  const skipUntil = (found: () => boolean): void => {
    for (let depth = 0; at < tokens.length && (depth || !found()); at++) depth += depthChange(tokens[at]);
  };
  const bindings: Binding[] = [];
  const bindList = (parent: Pick[]): void => {
    const closer = CLOSERS[tokens[at++]!];
    for (const keys: Pick['key'][] = []; at < tokens.length && tokens[at] !== closer;) {
      const isRest = tokens[at] === '...';
      if (isRest) at++;
      const pick: Pick = { key: closer === '}' ? unquoted(tokens[at]!) : keys.length };
      const picks = isRest ? parent : [...parent, pick];
      if (closer === '}' && tokens[at + 1] === ':') at += 2;
      // A pattern after `...` is passed over.
      if (depthChange(tokens[at]) > 0 && !isRest) bindList(picks);
      else if (isName(tokens[at]))
        bindings.push({ name: tokens[at++]!, picks, restAfter: isRest ? [...keys] : undefined });
      const afterName = at;
      skipUntil(() => tokens[at] === ',' || tokens[at] === closer);
      if (tokens[afterName] === '=') pick.fallback = tokens.slice(afterName + 1, at);
      if (tokens[at] === ',') at++;
      keys.push(pick.key);
    }
    at++;
  };

  if (isClassText(tokens)) at = findConstructor?.(tokens) ?? tokens.length;
  else skipUntil(() => tokens[at] === '(' || tokens[at] === '=>');
  const hasKeyword = tokens.slice(0, 2).includes('function');
  if (tokens[at] === '=>') bindings.push({ name: tokens[at - 1]!, picks: [{ key: 0 }], restAfter: undefined });
  else bindList([]);
  const isArrow = tokens[at] === '=>';
  if (isArrow) at++;

  const body = { tokens: tokens.slice(at), isSpaced: isSpaced.slice(at) };
  const shown = withoutModules(
    returnedPart(body),
    bindings.map(({ name }) => name),
  );
  return {
    bindings,
    body: body.tokens,
    text: joined(shown),
    isDense: !isSpaced[at] && !shown.isSpaced.includes(true, 1),
    isHeadingDense: !isSpaced[at],
    isMember: !isArrow && !hasKeyword,
  };
}

function keeping({ tokens, isSpaced }: Tokenized, keeps: (at: number) => boolean): Tokenized {
  return { tokens: tokens.filter((_, at) => keeps(at)), isSpaced: isSpaced.filter((_, at) => keeps(at)) };
}

/** Of `{ return x; }`, only `x`. */
function returnedPart(body: Tokenized): Tokenized {
  const { tokens } = body;
  if (tokens[0] !== '{' || tokens[1] !== 'return') return body;
  const end = tokens.length - (tokens.at(-2) === ';' ? 2 : 1);
  return keeping(body, (at) => at >= 2 && at < end);
}

/** Tokens as one line, with the spaces that tsx drops around operators put back. */
function joined({ tokens, isSpaced }: Tokenized): string {
  const needsSpaces = (at: number): boolean =>
    BINARY_OPERATORS.has(tokens[at]!) && !isSpaced[at] && endsOperand(tokens, at - 1) && !isExponentSign(tokens, at);
  const hasSpace = (at: number): boolean =>
    isSpaced[at] || tokens[at - 1] === ',' || needsSpaces(at) || needsSpaces(at - 1);
  return tokens.map((token, at) => (at && hasSpace(at) ? ` ${token}` : token)).join('');
}

/** The minus of `1e-9`. */
const isExponentSign = (tokens: string[], at: number): boolean =>
  (tokens[at] === '-' || tokens[at] === '+') && /^\d+e$/.test(tokens[at - 1]!);

/** Reads a predicate, unless its text would say nothing: one-letter names without spaces. */
export function readPredicate(check: Function): FunctionText | undefined {
  const text = readText(check);
  return text && looksMinified(text) && check.name.length > 2 ? undefined : text;
}

const looksMinified = ({ isDense, bindings }: FunctionText): boolean =>
  isDense && bindings.every(({ name }) => name.length < 2);

/** A predicate as a condition: its expression, or else its name. */
export function conditionOf(check: Function): string {
  const note = conditionNotes.get(check);
  if (note?.text !== undefined) return note.text;
  const read = readPredicate(check);
  const isMinified = read ? looksMinified(read) : !textOf(check).includes('[native code]');
  if (note?.expression && isMinified) return note.expression;
  const text = read?.text ?? '';
  return (text.startsWith('{') ? check.name || text : text || check.name) || UNREADABLE;
}
