// The runtime's one tokenizer. Whatever is learnt from a function's text is learnt from these tokens.
import { reserveStack } from './stack';

export interface Tokenized {
  /** Without comments. A template is split around its expressions: "`a${", "b", "}c`". */
  readonly tokens: string[];
  /** For each token, whether white space or a comment stands before it. */
  readonly isSpaced: boolean[];
}

const GAP = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const WORD = /#?[\p{IDC}$]+/uy;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y;
/** From "`" or "}" to "`" or "${". */
const TEMPLATE_PIECE = /[`}][^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;
const REGULAR_EXPRESSION = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\/\w*/y;
const OPERATOR = /\.\.\.|\?\.(?!\d)|=>|\+\+|--|[=!]==?|(?:&&|\|\||\?\?|\*\*|<+|>+|[-+*/%&|^])=?|[^]/y;

const KEYWORDS_BEFORE_OPERAND =
  /* @__PURE__ */ 'await case delete do else in instanceof of return throw typeof void yield'.split(' ');
const KEYWORDS_BEFORE_CONDITION: unknown[] = ['if', 'while', 'for'];

export const textOf = (fn: Function): string => Function.prototype.toString.call(fn);

export const isName = (token = ''): boolean => /^[\p{IDS}$_]/u.test(token);
export const isString = (token = ''): boolean => token[0] === '"' || token[0] === "'";
export const isDot = (token = ''): boolean => token === '.' || token === '?.';
export const unquoted = (token: string): string => (isString(token) ? token.slice(1, -1) : token);

/** 1 for a token that opens a bracket, -1 for one that closes it, and 0 for others. */
export function depthChange(token = ''): number {
  const opens = token === '(' || token === '[' || token === '{' || token.endsWith('${');
  const closes = token === ')' || token === ']' || token[0] === '}';
  return Number(opens) - Number(closes);
}

/** The index of the bracket that pairs with the one at `start`, in either direction. */
export function partnerOf(tokens: string[], start: number): number {
  const direction = depthChange(tokens[start]);
  let at = start;
  for (let depth = direction; depth && tokens[at] !== undefined; depth += depthChange(tokens[at])) at += direction;
  return at;
}

/** The indexes of the tokens between a bracket and its partner. Of inner brackets, only the opening one counts. */
export function indexesWithin(tokens: string[], opener: number): number[] {
  const indexes = [];
  for (let at = opener + 1; at < tokens.length && depthChange(tokens[at]) >= 0; at = partnerOf(tokens, at) + 1) {
    indexes.push(at);
  }
  return indexes;
}

/** Whether the token at `at` can be the last of an operand, so that an operator may follow. */
export function endsOperand(tokens: string[], at: number): boolean {
  const token = tokens[at];
  if (token === undefined) return false;
  if (token === ')') return !KEYWORDS_BEFORE_CONDITION.includes(tokens[partnerOf(tokens, at) - 1]);
  if (KEYWORDS_BEFORE_OPERAND.includes(token)) return isDot(tokens[at - 1]);
  return token === '++' || token === '--' || /[\p{IDC}$\]"'`]$/u.test(token);
}

export function tokenize(source: string): Tokenized {
  reserveStack();
  const tokens: string[] = [];
  const isSpaced: boolean[] = [];
  // For each brace that is open, whether it is a template's.
  const braces: boolean[] = [];
  let at = 0;

  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.test(source) ? source.slice(at, (at = pattern.lastIndex)) : undefined;
  };
  const takeToken = (first: string): string | undefined => {
    if (first === '`' || (first === '}' && braces.pop())) return take(TEMPLATE_PIECE);
    if (first === '/') return endsOperand(tokens, tokens.length - 1) ? undefined : take(REGULAR_EXPRESSION);
    return take(isString(first) ? STRING : WORD);
  };

  for (let end = 0; at < source.length;) {
    if (take(GAP)) continue;
    isSpaced.push(at > end);
    const token = takeToken(source[at]!) ?? take(OPERATOR)!;
    if (token.endsWith('{')) braces.push(token !== '{');
    tokens.push(token);
    end = at;
  }
  return { tokens, isSpaced };
}

export const tokensOf = (fn: Function): string[] => tokenize(textOf(fn)).tokens;
