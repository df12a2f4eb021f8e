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
}

// Comments, then strings, regular expressions (only where no operand precedes), words and punctuation.
const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?\*\/|((["'`])(?:\\[^]|(?!\2)[^\\])*\2|(?<=(?:[(,=:[!&|?{;>]|return)\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\/\w*|#?[\p{IDC}$]+|=>|\.\.\.|\?\.|[^])/gu;
export const UNREADABLE = '(unreadable predicate)';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

export const isName = (token = ''): boolean => /^[\p{IDS}$_]/u.test(token);
export const depthChange = (token = ''): number => (/^[([{]$/.test(token) ? 1 : /^[)\]}]$/.test(token) ? -1 : 0);

// A minifier that renamed this parameter has renamed the user's too.
const namesAreMangled = !/survivor/.test(String((survivor: unknown) => survivor));

/** Reads a function, or a class's constructor. Native, instrumented and minified text gives nothing. */
export function readFunction(fn: Function): FunctionText | undefined {
  const source = Function.prototype.toString.call(fn);
  if (namesAreMangled || /\[native code\]\s*\}$/.test(source)) return undefined;

  const tokens: string[] = [];
  const spaced: string[] = [];
  let gap = '';
  for (const [, token] of source.matchAll(TOKEN)) {
    if (token) {
      tokens.push(token);
      spaced.push(gap + token);
    }
    gap = token ? '' : ' ';
  }

  let at = 0;
  const skipUntil = (found: () => boolean, level = 0): void => {
    for (let depth = 0; at < tokens.length && (depth !== level || !found()); at++) depth += depthChange(tokens[at]);
  };
  const bindings: Binding[] = [];
  const bindList = (parentKeys: Binding['keys']): void => {
    const closer = CLOSERS[tokens[at++]!];
    for (let position = 0; at < tokens.length && tokens[at] !== closer; position++) {
      const isRest = tokens[at] === '...';
      if (isRest) at++;
      const keys = [...parentKeys, closer === '}' ? tokens[at]!.replace(/^["']|["']$/g, '') : position];
      if (closer === '}' && tokens[at + 1] === ':') at += 2;
      // A pattern after `...` is passed over.
      if (depthChange(tokens[at]) > 0 && !isRest) bindList(keys);
      else if (isName(tokens[at])) bindings.push({ name: tokens[at]!, keys, isRest });
      skipUntil(() => tokens[at] === ',' || tokens[at] === closer);
      if (tokens[at] === ',') at++;
    }
    at++;
  };

  if (tokens[0] === 'class' && tokens[1] !== '(') {
    skipUntil(() => tokens[at] === '(' && tokens[at - 1] === 'constructor' && tokens[at - 2] !== '.', 1);
  } else {
    skipUntil(() => tokens[at] === '(' || tokens[at] === '=>');
  }
  if (tokens[at] === '=>') bindings.push({ name: tokens[at - 1]!, keys: [0], isRest: false });
  else bindList([]);
  if (tokens[at] === '=>') at++;

  const block = spaced.slice(at).join('').trim();
  const text = (/^\{ ?return\b ?(.*?);? ?\}$/s.exec(block)?.[1] ?? block)
    // Compilers turn a call of an imported function into `(0, module.name)`.
    .replace(/\(0, ?[\w$]+\.([\w$.]+)\)/g, '$1');
  return { bindings, body: tokens.slice(at).flatMap(withinTemplate), text };
}

function withinTemplate(token: string): string | string[] {
  if (token[0] !== '`') return token;
  const code = token.match(/(?<=\$\{)[^}]*/g)?.join(';') ?? '';
  return [...Array.from(code.matchAll(TOKEN), ([, inner]) => inner ?? []).flat(), ';'];
}

/** The name of one parameter, or its position where the name is gone. */
export function parameterName(fn: Function | undefined, position: number): string {
  const binding = fn && readFunction(fn)?.bindings.find(({ keys }) => keys.length === 1 && keys[0] === position);
  return binding && !binding.isRest ? binding.name : `argument ${position + 1}`;
}

/** Reads a predicate, unless its text would say nothing: coverage counters, or one-letter names without spaces. */
export function readPredicate(check: Function): FunctionText | undefined {
  const read = readFunction(check);
  if (!read || /\b_*cov_\w+(\(\))?\.[fs]\[/.test(read.text)) return undefined;
  const looksMinified = !/\s/.test(read.text) && /^[^ ]*(=>|\)\{)[^ ]/.test(String(check).replace(/^function /, ''));
  return looksMinified && check.name.length > 2 && read.bindings.every(({ name }) => name.length < 2)
    ? undefined
    : read;
}

// A string, which is skipped; a comma; or an operator that touches the operand before it.
const UNSPACED =
  /(["'`])(?:\\[^]|(?!\1)[^\\])*\1|(,)(?! )|(?<=[\w$)\]"'`])(?<!\de(?=[-+]))([=!]==?|=>|[<>]+=?|&&|\|\||\?\?|[-+*%](?![-+*=])) ?/g;

/** Puts back the spaces that tsx drops. Text with a slash is left alone, as it may hold a regular expression. */
function withSpaces(text: string): string {
  if (text.includes('/')) return text;
  return text.replace(UNSPACED, (all, _, comma, operator) => (comma ? ', ' : operator ? ` ${operator} ` : all));
}

/** A predicate as a condition: its expression, or else its name. */
export function conditionOf(check: Function): string {
  const text = withSpaces(readPredicate(check)?.text ?? '');
  return (text.startsWith('{') ? check.name || text : text || check.name) || UNREADABLE;
}
