import { conditionNotes } from '../clauses/notes';
import { headingsIn, isClassText } from '../engine/class-text';
import { endsOperand, isName, partnerOf, textOf, tokenize, type Tokenized } from '../engine/tokens';
import { withoutCounters, withoutModules } from './compiled-text';

export interface FunctionText {
  /** The tokens of the parameter list. */
  readonly parameters: string[];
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

  let start = isClassText(tokens) ? (findConstructor?.(tokens) ?? tokens.length) : 0;
  while (start < tokens.length && tokens[start] !== '(' && tokens[start + 1] !== '=>') {
    // The partner of a stray closing bracket lies behind it.
    start = Math.max(start, partnerOf(tokens, start)) + 1;
  }
  const end = partnerOf(tokens, start) + 1;
  const parameters = tokens.slice(start, end);
  const isArrow = tokens[end] === '=>';
  const at = isArrow ? end + 1 : end;

  const body = { tokens: tokens.slice(at), isSpaced: isSpaced.slice(at) };
  const shown = withoutModules(returnedPart(body), namesIn(parameters));
  return {
    parameters,
    body: body.tokens,
    text: joined(shown),
    isDense: !isSpaced[at] && !shown.isSpaced.includes(true, 1),
    isHeadingDense: !isSpaced[at],
    isMember: !isArrow && !tokens.slice(0, 2).includes('function'),
  };
}

/** The names in a parameter list, but for keys and default values. `bindingsIn` is exact, and far longer. */
const namesIn = (parameters: string[]): string[] =>
  parameters.filter(
    (token, at) =>
      isName(token) && !['=', '.'].includes(parameters[at - 1]!) && ![':', '.'].includes(parameters[at + 1]!),
  );

/** Of `{ return x; }`, only `x`. */
function returnedPart(body: Tokenized): Tokenized {
  const { tokens, isSpaced } = body;
  if (tokens[0] !== '{' || tokens[1] !== 'return') return body;
  const end = tokens.at(-2) === ';' ? -2 : -1;
  return { tokens: tokens.slice(2, end), isSpaced: isSpaced.slice(2, end) };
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

const looksMinified = ({ isDense, parameters }: FunctionText): boolean =>
  isDense && namesIn(parameters).every((name) => name.length < 2);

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
