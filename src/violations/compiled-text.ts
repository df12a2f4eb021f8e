// Takes out of a function's tokens what compilers and coverage tools have added.
import { depthChange, indexesWithin, isDot, isName, partnerOf, type Tokenized } from '../engine/tokens';

/** What tsc, esbuild, Vite and webpack call an imported module, and what tsc puts before an exported constant. */
const MODULE_NAME = /^(exports|(\w+)_\d+|import_(\w+?)\d*|__vi\w*_import_\d+__|\w+__WEBPACK_IMPORTED_MODULE_\d+__\w*)$/;
/** Those that bind less tightly than `&&`, `||` and `??`. */
const LOOSE_OPERATORS: unknown[] = ['?', '=>', ',', '='];

/** Collects changes to tokens, which all go by the indexes that the tokens had at first. */
class Revision {
  readonly #tokens: (string | undefined)[];
  readonly #isSpaced: boolean[];

  constructor({ tokens, isSpaced }: Tokenized) {
    this.#tokens = [...tokens];
    this.#isSpaced = [...isSpaced];
  }

  /** Drops the tokens from `start` up to `end`. The one at `end` takes the place of the first, with its spacing. */
  dropBefore(start: number, end: number): void {
    this.#tokens.fill(undefined, start, end);
    this.#isSpaced[end] = this.#isSpaced[start]!;
  }

  drop(start: number, end = start + 1): void {
    this.#tokens.fill(undefined, start, end);
  }

  replace(at: number, token: string): void {
    this.#tokens[at] = token;
  }

  get result(): Tokenized {
    return {
      tokens: this.#tokens.filter((token) => token !== undefined),
      isSpaced: this.#isSpaced.filter((_, at) => this.#tokens[at] !== undefined),
    };
  }
}

/** Where one of Istanbul's counters ends, such as `cov_1x2y().b[0][1]++`, if one starts here. */
function endOfCounter(tokens: string[], start: number): number | undefined {
  if (!/^_*cov_/.test(tokens[start] ?? '')) return undefined;
  const end = tokens.indexOf('++', start) + 1;
  return /^(\(\))?\.[fsb](\[\d+\])+\+\+$/.test(tokens.slice(start + 1, end).join('')) ? end : undefined;
}

/** Without Istanbul's counters, or the brackets and `return`s that it added to make room for them. */
export function withoutCounters(text: Tokenized): Tokenized {
  const { tokens } = text;
  const revision = new Revision(text);
  const blocks = new Set<number>();
  tokens.forEach((_, start) => {
    const end = endOfCounter(tokens, start);
    if (end === undefined) return;
    if (tokens[start - 1] === '{' && tokens[start - 2] === '=>') blocks.add(start - 1);
    const opener = start - 1;
    const isBracketed = tokens[end] === ',' && tokens[opener] === '(';
    if (isBracketed && !needsBrackets(tokens, opener, end)) {
      revision.dropBefore(opener, end + 1);
      revision.drop(partnerOf(tokens, opener));
    } else {
      revision.dropBefore(start, end + 1);
    }
  });
  for (const opener of blocks) restoreExpressionBody(tokens, opener, revision);
  return revision.result;
}

/** Whether the brackets around a counter and an expression would be there without the counter too. */
function needsBrackets(tokens: string[], opener: number, comma: number): boolean {
  const isOperand = [tokens[opener - 1], tokens[partnerOf(tokens, opener) + 1]].some((it) =>
    /^(&&|\|\||\?\?)$/.test(it!),
  );
  return isOperand && indexesWithin(tokens, opener).some((at) => at > comma && LOOSE_OPERATORS.includes(tokens[at]));
}

/** `=> { counter; counter; return x; }` was `=> x`. */
function restoreExpressionBody(tokens: string[], opener: number, revision: Revision): void {
  let first = opener + 1;
  for (let end; (end = endOfCounter(tokens, first));) first = end + 1;
  const closer = partnerOf(tokens, opener);
  if (tokens[first] !== 'return' || tokens[first + 1] === '{') return;
  revision.dropBefore(opener, first + 1);
  revision.drop(tokens[closer - 1] === ';' ? closer - 1 : closer, closer + 1);
}

/** Turns `module_1.name` and `(0, module.name)` back into `name`. `ownNames` are the function's parameters. */
export function withoutModules(text: Tokenized, ownNames: readonly string[]): Tokenized {
  const { tokens } = text;
  const revision = new Revision(text);
  tokens.forEach((token, at) => {
    if (!isName(token) || tokens[at + 1] !== '.' || isDot(tokens[at - 1])) return;
    let end = at + 1;
    while (tokens[end] === '.') end += 2;
    const isCallee = tokens.slice(at - 3, at).join('') === '(0,' && depthChange(tokens[end]) < 0;
    const module = ownNames.includes(token) || standsAlone(tokens, token) ? null : MODULE_NAME.exec(token);
    if (!isCallee && !module) return;
    revision.dropBefore(isCallee ? at - 3 : at, at + 2);
    if (isCallee) revision.drop(end);
    // A default import is most often named after its module.
    if (tokens[at + 2] === 'default') revision.replace(at + 2, module?.[2] ?? module?.[3] ?? 'default');
  });
  return revision.result;
}

/** A module is never used but for its properties, so a name that stands alone somewhere is something else. */
function standsAlone(tokens: string[], name: string): boolean {
  return MODULE_NAME.test(name) && tokens.some((token, at) => token === name && tokens[at + 1] !== '.');
}
