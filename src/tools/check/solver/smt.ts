// The text of SMT-LIB, which is what the solver reads and writes.

const call =
  (name: string) =>
  (...operands: string[]): string =>
    `(${name} ${operands.join(' ')})`;

/** `and` or `or`. What is settled is left out, as the solver takes as long to read a query as to answer it. */
const junction =
  (name: string, neutral: string, decisive: string) =>
  (...terms: string[]): string => {
    const open = terms.filter((it) => it !== neutral);
    if (open.includes(decisive)) return decisive;
    return open.length > 1 ? call(name)(...open) : (open[0] ?? neutral);
  };

export const all = junction('and', 'true', 'false');
export const any = junction('or', 'false', 'true');
export const no = (term: string): string => (term === 'true' ? 'false' : term === 'false' ? 'true' : `(not ${term})`);
export const when = (premise: string, conclusion: string): string => any(no(premise), conclusion);
export const pick = call('ite');
export const same = call('=');
export const below = call('<');
export const upTo = call('<=');
export const plus = call('+');
export const minus = call('-');
export const times = call('*');
export const over = call('/');
export const size = (term: string): string => pick(below(term, '0.0'), minus(term), term);

/** The exact value of a finite double. */
export function numeral(value: number): string {
  if (value < 0) return minus(numeral(-value));
  let denominator = 1n;
  // Doubling is exact, and ends within 1,074 steps.
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return denominator === 1n ? `${BigInt(value)}.0` : over(`${BigInt(value)}.0`, `${denominator}.0`);
}

/** The commands of one query. */
export class Script {
  readonly #commands = new Set<string>();

  declare(name: string, sort: 'Bool' | 'Real' | 'Int'): string {
    this.#commands.add(`(declare-const ${name} ${sort})`);
    return name;
  }

  /** A name for an expression, so that it is written once. */
  define(name: string, sort: 'Bool' | 'Real', expression: string): string {
    if (!expression.includes(' ')) return expression;
    this.#commands.add(`(define-const ${name} ${sort} ${expression})`);
    return name;
  }

  assert(...facts: string[]): void {
    for (const fact of facts) if (fact !== 'true') this.#commands.add(`(assert ${fact})`);
  }

  toString(): string {
    return [...this.#commands].join('\n');
  }
}

type Tree = string | Tree[];

/** The values in an answer to `get-value`, in order. An irrational one is NaN. */
export function parseValues(answer: string): (boolean | number)[] {
  const open: Tree[][] = [[]];
  for (const token of answer.match(/[()]|[^\s()]+/g) ?? []) {
    if (token === '(') open.push([]);
    else if (token === ')') open.at(-2)!.push(open.pop()!);
    else open.at(-1)!.push(token);
  }
  return (open[0]![0] as Tree[][]).map(([, value]) => valueIn(value!));
}

function valueIn(tree: Tree): boolean | number {
  if (typeof tree === 'string') return tree === 'true' || (tree !== 'false' && Number(tree));
  const [first = NaN, second = NaN] = tree.slice(1).map(valueIn) as number[];
  return tree[0] === '-' ? -first : tree[0] === '/' ? first / second : NaN;
}
