// Statements that change something, or call something guarded, each in a way that a careless checker would miss.
import type { Random } from './random';

/** Declarations in other files, by the name that code uses them by. */
export const HELPERS = {
  merge: 'export function merge<T extends object>(to: T, from: Partial<T>) { Object.assign(to, from); }',
  put: 'export function put<T, K extends keyof T>(to: T, key: K, value: T[K]) { to[key] = value; }',
  poke: 'export class Point { a = 0; }\nexport function poke(it: Point) { it.a = -1; }',
  grow: 'export function grow(it: { list: number[] }) { it.list.push(7, 8); }',
  bump: 'export function bump(it: { n: number }) { it.n += 5; }',
  current: 'export function current() { return TABLE; }',
  same: 'export const same = <T>(it: T) => it;',
  pay: 'export function pay(it: { spend(n: number): void }) { it.spend(-1); }',
  press: `export function press(it: { spend(n: number): void }, key: 'spend') { it[key](-1); }`,
};

const NUMBERS = ['x', 'x', '0', '1', '2', '-1', '7'];
const MAYBE = ['y', 'y', 'undefined', ...NUMBERS];
const TESTS = [
  '(it) => it > x',
  '(it, at) => at < 1',
  '(it, _, all) => all.pop() === it',
  '() => ++local > 1',
  '() => --this.a > 0',
];

/** The lists of arguments of each method. `n` is a number, `?` one that may be undefined, `...` a spread and `f` a callback. */
export const SIGNATURES = {
  Array: {
    'push unshift concat': ['', 'n', 'n, n', '...', 'n, ...', '..., n'],
    'pop shift reverse toReversed flat keys values entries toString toLocaleString join': [''],
    'splice toSpliced': ['n', 'n, ?', 'n, n, n', 'n, n, ...'],
    fill: ['n', 'n, ?', 'n, ?, ?'],
    copyWithin: ['n, n', 'n, n, ?'],
    'sort toSorted': ['', '(p, q) => q - p', '() => --this.a'],
    slice: ['', '?', '?, ?'],
    at: ['n'],
    with: ['0, n'],
    'includes indexOf lastIndexOf': ['n', 'n, ?'],
    'every some find findIndex findLast findLastIndex filter map flatMap forEach': ['f'],
    'reduce reduceRight': [
      '(sum, it) => sum + it',
      '(sum, it, _, all) => sum + all.push(it), 0',
      '(sum) => sum + --this.a, n',
    ],
  },
  Set: {
    'add delete has': ['n'],
    'clear keys values entries': [''],
    forEach: ['(it, _, all) => all.delete(it)', '() => --this.a', '() => ++local'],
  },
  Map: {
    set: ['n, n'],
    'get delete has': ['n'],
    'clear keys values entries': [''],
    forEach: ['(_, key, all) => all.delete(key)', '() => --this.a', '() => ++local'],
  },
};

const RECEIVERS = { Array: ['this.list', 'items'], Set: ['this.keys'], Map: ['this.table'] };

function builtInCall(random: Random) {
  const type = random.pick(['Array', 'Array', 'Array', 'Array', 'Set', 'Map'] as const);
  const groups = Object.entries<string[]>(SIGNATURES[type]);
  const methods = groups.flatMap(([names, signatures]) => names.split(' ').map((name) => ({ name, signatures })));
  const writers = methods.filter(({ name }) =>
    /^(?:push|unshift|pop|shift|splice|fill|copyWithin|sort|reverse|add|set|delete|clear)$/.test(name),
  );
  const { name, signatures } = random.pick(random.below(3) === 0 ? methods : writers);
  const pools = { n: NUMBERS, '?': MAYBE, '...': ['...more', '...[x, 9]', '...new Set(more)'], f: TESTS };
  const args = random
    .pick(signatures)
    .replace(/(?<=^|, )(?:n|\?|\.\.\.|f)(?=,|$)/g, (it) => random.pick(pools[it as 'n']));
  const receiver = random.pick(RECEIVERS[type]);
  const call = `${receiver}${random.below(6) === 0 ? `['${name}']` : `.${name}`}(${args})`;
  return random.oneOf(
    () => `${call};`,
    () => `${call};`,
    () => `local = [${call}].flat().length;`,
  );
}

const from =
  (...statements: string[]) =>
  (random: Random) =>
    random.pick(statements);

/** What a hazard does, by the default of the checker that it tests. */
export const ACTIONS = {
  'built-ins': builtInCall,
  constants: from(
    ...[
      'bump(TABLE);',
      'current().n++;',
      'same(TABLE).list.pop();',
      'grow(TABLE);',
      'Object.values(TABLE).forEach((it) => Array.isArray(it) && it.pop());',
    ],
    ...[
      '{ const { list } = TABLE; list.length = 0; }',
      '[TABLE].forEach((it) => it.n--);',
      'TABLE.list.reverse();',
      `put(TABLE, 'n', 9);`,
    ],
  ),
  writes: from(
    ...[
      'merge<{ a: number }>(this, { a: -1 });',
      'poke(this);',
      'grow(this);',
      `put<{ a: number }, 'a'>(this, 'a', -2);`,
      'Object.assign(this, { a: -1 });',
    ],
    ...[
      `this[x > 9 ? 'list' : 'spare'].pop(); this[x > 9 ? 'spare' : 'list'].pop();`,
      `Reflect.set(this, 'a', 9);`,
      'same(this).a--;',
      `this[x > 9 ? 'b' : 'a'] = -3;`,
    ],
    ...[
      '{ const { list } = this; list.pop(); }',
      '({ ...this }).list.pop();',
      'other.a = -1;',
      'other.list.length = 0;',
    ],
  ),
  locals: from('local = -5;', 'local += 3;', 'local--;', 'items.pop();'),
  fields: from('this.a = -1;', 'this.a += 4;', 'this.list = more;', 'this.keys.clear();'),
  calls: from(
    ...[
      'pay(this);',
      `press(other, 'spend');`,
      'this.spend.call(other, -1);',
      'makeTill().take(-1);',
      '[-1].forEach(half);',
      'new (same(Box))(-1);',
    ],
    ...[
      '(other as Spender).spend(-1);',
      `Object.assign(new Box(1), { size: -1 });`,
      '{ const { take } = makeTill(); take(-1); }',
    ],
  ),
  narrowing: from('flip();'),
  // These change nothing where the platform's globals are there.
  platform: from(
    `try { this.a = btoa('a').length / 4; } catch { this.a = -1; }`,
    `try { local = btoa('a').length - 4; } catch { local = -1; }`,
    `this.a = typeof btoa === 'function' ? btoa('a').length / 4 : -1;`,
  ),
};

/** Ways to have a statement run. `#` stands for it. */
export const WRAPPERS = {
  direct: [
    '#',
    '#',
    '#',
    'if (x > 1) { # }',
    'try { callback(); } finally { # }',
    'for (const _ of more) { # }',
    'if (Math.random() < 0.6) { # }',
  ],
  closures: [
    '(() => { # })();',
    '{ const work = () => { # }; work(); }',
    'more.forEach(() => { # });',
    '[1].map(() => { # });',
    '((work: () => void) => work())(() => { # });',
    '((_ = (() => { # })()) => {})();',
  ],
  implicit: [
    '{ const work = () => { # }; const source = { get now() { work(); return 1; } }; void { ...source }; }',
    '{ const work = () => { # }; const source = { get now() { work(); return 1; } }; const { now } = source; void now; }',
    '{ const work = () => { # }; const sink: Record<string, number> = { set k1(_: number) { work(); } }; sink[`k${x}`] = 1; }',
    '{ const text = { toString: () => { # return ""; } }; void `${text}`; }',
    '{ const text = { toString: () => { # return ""; } }; void [text].join(); }',
    '{ const number = { valueOf: () => { # return 1; } }; void +number; }',
    '{ const work = () => { # }; for (const _ of (function* () { try { yield 1; } finally { work(); } })()) break; }',
    '{ const work = () => { # }; const [] = [...{ *[Symbol.iterator]() { work(); } }]; }',
  ],
};
