import { loweredForm, type Lowered } from './lowered';
import { indexesWithin, isString, partnerOf, tokensOf, unquoted } from './tokens';

/** How a class's text declares one of its members. */
export interface Heading {
  /** `undefined` for a computed key whose value the text does not show. */
  readonly key: string | symbol | undefined;
  /** Of `static`, `async`, `*`, `get`, `set` and `accessor`. */
  readonly modifiers: string[];
  /** Where the parameter list opens, if it has one. */
  readonly parametersAt: number | undefined;
  readonly lowered: Lowered | undefined;
}

const MODIFIERS: unknown[] = ['static', 'async', '*', 'get', 'set', 'accessor'];

// A method may be called `class` too.
export const isClassText = (tokens: string[]): boolean => tokens[0] === 'class' && tokens[1] !== '(';

function keyAt(tokens: string[], at: number): Heading['key'] {
  if (tokens[at] !== '[') return unquoted(tokens[at]!);
  let last = partnerOf(tokens, at) - 1;
  // Compilers put work of their own before a key: `[(work(), "name")]`.
  while (tokens[last] === ')') last--;
  if (isString(tokens[last])) return unquoted(tokens[last]!);
  return tokens[last - 2] === 'Symbol' ? Reflect.get(Symbol, tokens[last]!) : undefined;
}

/** The methods, getters, setters and `#private` members that a class declares. */
export function headingsIn(tokens: string[]): Heading[] {
  if (!isClassText(tokens)) return [];
  return indexesWithin(tokens, partnerOf(tokens, tokens.length - 1)).flatMap((at) => {
    const after = partnerOf(tokens, at) + 1;
    const bodyAt = partnerOf(tokens, after) + 1;
    const hasBody = tokens[after] === '(' && tokens[bodyAt] === '{';
    if (!hasBody && !tokens[at]!.startsWith('#')) return [];
    let start = at;
    while (MODIFIERS.includes(tokens[start - 1])) start--;
    const isInInitializer = ['function', '=', '.'].includes(tokens[start - 1]!);
    if (isInInitializer) return [];
    return {
      key: keyAt(tokens, at),
      modifiers: tokens.slice(start, at),
      parametersAt: hasBody ? after : undefined,
      lowered: hasBody ? loweredForm(tokens, bodyAt) : undefined,
    };
  });
}

const headings = new WeakMap<Function, Heading[]>();

export function headingsOf(type: Function): Heading[] {
  if (!headings.has(type)) headings.set(type, headingsIn(tokensOf(type)));
  return headings.get(type)!;
}
