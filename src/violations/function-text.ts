import { headingsIn, isClassText } from '../engine/class-text';
import { depthChange, endsOperand, isName, textOf, tokenize, unquoted, type Tokenized } from '../engine/tokens';

/** A name that a parameter list binds, and the keys that lead to it from the argument list. */
export interface Binding {
  readonly name: string;
  readonly keys: (string | number)[];
  readonly isRest: boolean;
}

export interface FunctionText {
  readonly bindings: Binding[];
  /** The tokens of the body. */
  readonly body: string[];
  /** The one expression that the function returns, or else its block. */
  readonly text: string;
  /** Whether the source has no spaces between its tokens. */
  readonly isDense: boolean;
}

export const UNREADABLE = '(unreadable predicate)';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const BINARY_OPERATORS = new Set('== === != !== => < <= > >= << >> >>> && || ?? + - * %'.split(' '));

// A minifier that renamed this parameter has renamed the user's too.
const namesAreMangled = !String((survivor: unknown) => survivor).includes('survivor');

/** Reads a function, or a class's constructor. Native, instrumented and minified text gives nothing. */
export function readFunction(fn: Function): FunctionText | undefined {
  if (namesAreMangled) return undefined;
  const { tokens, isSpaced } = tokenize(textOf(fn));
  if (tokens.slice(-5).join(' ') === '[ native code ] }') return undefined;

  let at = 0;
  const skipUntil = (found: () => boolean): void => {
    for (let depth = 0; at < tokens.length && (depth || !found()); at++) depth += depthChange(tokens[at]);
  };
  const bindings: Binding[] = [];
  const bindList = (parentKeys: Binding['keys']): void => {
    const closer = CLOSERS[tokens[at++]!];
    for (let position = 0; at < tokens.length && tokens[at] !== closer; position++) {
      const isRest = tokens[at] === '...';
      if (isRest) at++;
      const keys = [...parentKeys, closer === '}' ? unquoted(tokens[at]!) : position];
      if (closer === '}' && tokens[at + 1] === ':') at += 2;
      // A pattern after `...` is passed over.
      if (depthChange(tokens[at]) > 0 && !isRest) bindList(keys);
      else if (isName(tokens[at])) bindings.push({ name: tokens[at]!, keys, isRest });
      skipUntil(() => tokens[at] === ',' || tokens[at] === closer);
      if (tokens[at] === ',') at++;
    }
    at++;
  };

  if (isClassText(tokens))
    at = headingsIn(tokens).find(({ key }) => key === 'constructor')?.parametersAt ?? tokens.length;
  else skipUntil(() => tokens[at] === '(' || tokens[at] === '=>');
  if (tokens[at] === '=>') bindings.push({ name: tokens[at - 1]!, keys: [0], isRest: false });
  else bindList([]);
  if (tokens[at] === '=>') at++;

  const shown = withoutIndirection(returnedPart({ tokens: tokens.slice(at), isSpaced: isSpaced.slice(at) }));
  const isDense = !isSpaced[at] && !shown.isSpaced.includes(true, 1);
  return { bindings, body: tokens.slice(at), text: joined(shown), isDense };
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

/** Compilers turn a call of an imported function into `(0, module.name)`. This leaves `name`. */
function withoutIndirection({ tokens, isSpaced }: Tokenized): Tokenized {
  const dropped = new Set<number>();
  const spacing = [...isSpaced];
  tokens.forEach((token, start) => {
    if (token !== '(' || tokens[start + 1] !== '0' || tokens[start + 2] !== ',' || tokens[start + 4] !== '.') return;
    const name = start + 5;
    let end = name + 1;
    while (tokens[end] === '.') end += 2;
    if (tokens[end] !== ')') return;
    for (let at = start; at < name; at++) dropped.add(at);
    dropped.add(end);
    spacing[name] = isSpaced[start]!;
  });
  return keeping({ tokens, isSpaced: spacing }, (at) => !dropped.has(at));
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

/** The name of one parameter, or its position where the name is gone. */
export function parameterName(fn: Function | undefined, position: number): string {
  const binding = fn && readFunction(fn)?.bindings.find(({ keys }) => keys.length === 1 && keys[0] === position);
  return binding && !binding.isRest ? binding.name : `argument ${position + 1}`;
}

/** Istanbul counts in `cov_1x2y().f[0]` and `cov_1x2y().s[0]`. */
function isCoverageCounter(token: string, at: number, tokens: string[]): boolean {
  return /^_*cov_/.test(token) && /^(\(\))?\.[fs]\[/.test(tokens.slice(at + 1, at + 6).join(''));
}

/** Reads a predicate, unless its text would say nothing: coverage counters, or one-letter names without spaces. */
export function readPredicate(check: Function): FunctionText | undefined {
  const read = readFunction(check);
  if (!read || read.body.some(isCoverageCounter)) return undefined;
  const looksMinified = read.isDense && read.bindings.every(({ name }) => name.length < 2);
  return looksMinified && check.name.length > 2 ? undefined : read;
}

/** A predicate as a condition: its expression, or else its name. */
export function conditionOf(check: Function): string {
  const text = readPredicate(check)?.text ?? '';
  return (text.startsWith('{') ? check.name || text : text || check.name) || UNREADABLE;
}
