// Generates programs of several files. Each has a hazard or two, and many claims that would be true without them.
import type { Sources } from '../oracle';
import { ACTIONS, HELPERS, WRAPPERS } from './hazards';
import { Random } from './random';

/** What a program is there to test. */
export const THEMES = [
  'built-ins',
  'inheritance',
  'constants',
  'writes',
  'implicit',
  'calls',
  'narrowing',
  'platform',
] as const;
export type Theme = (typeof THEMES)[number];

const PARAMETERS = 'x: number, y: number | undefined, more: number[], callback: () => void, other: Base';
const ARGUMENTS = 'x, y, more, callback, other';
const LOCALS = 'let local = 0; const items = [1, 2];';

const FIELDS = {
  a: '= 1',
  b: '= 2',
  list: '= [3, 1, 2]',
  spare: ': number[] = []',
  keys: '= new Set([1])',
  table: '= new Map([[1, 5]])',
};

/** What claims are about, with its value at the start, by a name that a hazard may mention. */
const QUANTITIES: Record<string, Record<string, number>> = {
  a: { 'this.a': 1 },
  list: { 'this.list.length': 3, '(this.list[0] ?? 0)': 3, '(this.list[2] ?? 0)': 2 },
  keys: { 'this.keys.size': 1, 'Number(this.keys.has(1))': 1 },
  table: { 'this.table.size': 1, '(this.table.get(1) ?? 0)': 5 },
  TABLE: { 'TABLE.n': 1, 'TABLE.list.length': 2, '(TABLE.list[0] ?? 0)': 1 },
  flip: { [`Number([mode as string][0] === 'on')`]: 1 },
  local: { local: 0 },
  items: { 'items.length': 2, '(items[0] ?? 0)': 1 },
};

/** What only the hazards that call something guarded need. */
const GUARDED = `interface Spender { spend(n: number): void }
  const half = withContract((n: number) => n / 2, requires((n) => n > 0));
  const makeTill = () => ({ take: withContract((n: number) => n, requires((n) => n > 0)) });
  @requires((n) => n > 0)
  class Box { @requires((n) => n > 0) accessor size = 1; constructor(n: number) {} }`;

const mentions = (text: string, name: string) => new RegExp(`\\b${name}\\b`).test(text);
const helpersIn = (text: string) => Object.entries(HELPERS).filter(([name]) => mentions(text, name));

export interface Program {
  theme: Theme;
  files: Sources;
  claims: { kind: string; condition: string }[];
  /** Each makes some objects, and calls their methods. */
  scripts: string[];
}

class Generator extends Random {
  readonly claims: Program['claims'] = [];
  readonly theme: Theme;

  constructor(seed: number) {
    super(seed);
    this.theme = THEMES[seed % THEMES.length]!;
  }

  /** Each has its number as its message, and in its condition, by which its finding is known. */
  claimsOn(kind: string, quantities: [string, number][], write: (condition: string, message: string) => string) {
    const lines = quantities.flatMap(([quantity, start]) => {
      const id = this.claims.length;
      const [low, high] = [`${quantity} >= ${start}`, `${quantity} <= ${start}`];
      const test = this.pick([low, high, `${low} && ${high}`, `${low} && ${high}`]);
      const condition = `(${kind === 'assert' ? test : test.replaceAll('this', 'self')}) || ${id} < 0`;
      this.claims.push({ kind, condition });
      return write(condition, `'claim ${id}'`);
    });
    return lines.join('\n');
  }

  hazard() {
    const { theme } = this;
    const general = theme === 'inheritance' || theme === 'implicit';
    const plain = theme === 'inheritance' ? 'fields' : 'locals';
    const action = ACTIONS[general ? this.pick([plain, plain, 'fields', 'built-ins'] as const) : theme](this);
    const ways = theme === 'implicit' ? 'implicit' : this.pick(['direct', 'direct', 'closures'] as const);
    return this.pick(WRAPPERS[ways]).replace('#', () => action);
  }

  harmless() {
    return this.pick([
      '',
      '',
      '',
      'callback();',
      'if (x > 5) throw new RangeError();',
      'local += 0;',
      'void this.total;',
    ]);
  }

  /** A method of the base, and what the subclass makes of it. */
  inherited(hazard: string) {
    const [modifier, result, pause, use] = this.pick([
      ['', 'void', '', '#'],
      ['async ', 'Promise<void>', '', 'await #'],
      ['async ', 'Promise<void>', 'await 0;', 'await #'],
      ['*', 'Generator<number>', 'yield 1;', 'yield* #'],
    ]) as [string, string, string, string];
    const head = `${modifier}m0(${PARAMETERS}): ${result}`;
    return {
      base: `${head} { ${LOCALS} ${pause} ${hazard} ${this.harmless()} }`,
      heir: this.below(4) === 0 ? '' : `override ${head} { ${use.replace('#', `super.m0(${ARGUMENTS})`)}; }`,
    };
  }

  files(): Sources {
    const hazard = this.times(this.below(4) === 0 ? 2 : 1, () => this.hazard()).join(' ');
    // The base does not import the library, and so has none of what is guarded.
    const isInBase = this.theme === 'inheritance' || (!/calls|narrowing/.test(this.theme) && this.below(6) === 0);
    const { base, heir } = this.inherited(isInBase ? hazard : '');
    const code = [
      hazard,
      ...helpersIn(hazard).map(([, helper]) => helper),
      this.pick(['a', 'a', 'list', 'keys', 'table', 'TABLE']),
    ].join(' ');
    const quantities = Object.entries(QUANTITIES).flatMap(([name, each]) =>
      mentions(code, name) ? Object.entries(each) : [],
    );
    const some = (pattern: RegExp) => quantities.filter(([it]) => pattern.test(it) && this.below(3) > 0);
    const ensures = () =>
      this.claimsOn('ensures', some(/this|TABLE/), (it, message) => `@ensures((_, { self }) => ${it}, ${message})`);
    const isAsync = this.below(6) === 0;
    const main = `import { assert, contracted, ensures, invariant, requires, withContract } from 'ts-proviso';
      import { Base } from './base';
      ${this.theme === 'calls' ? GUARDED : ''}
      ${this.below(2) ? this.claimsOn('invariant', some(/this/), (it, message) => `@invariant((self) => ${it}, ${message})`) : ''}
      @contracted
      export class Subject extends Base {
        ${heir}
        ${this.theme === 'calls' ? '@requires((n) => n > 0) override spend(n: number): void {}' : ''}
        ${this.below(3) === 0 ? ensures() : ''}
        ${isAsync ? 'async ' : ''}m1(${PARAMETERS}) {
          ${LOCALS}
          ${mentions(hazard, 'flip') ? `if (mode === 'off') return;` : ''}
          ${this.harmless()} ${isAsync ? 'await 0;' : ''}
          ${isInBase ? '' : hazard}
          ${this.harmless()}
          ${this.claimsOn('assert', some(this.below(3) === 0 ? /./ : /local|items|mode/), (it, message) => `void assert(${it}, ${message});`)}
        }
        ${ensures()}
        m2(${PARAMETERS}) {}
      }`;
    const fields = Object.entries(FIELDS).filter(([name]) => name === 'a' || mentions(main + code, name));
    return {
      'state.ts': `export const TABLE = { n: 1, list: [1, 2] };
        export let mode: 'on' | 'off' = 'on';
        export function flip() { mode = 'off'; }
        declare global { function btoa(text: string): string; }`,
      'base.ts': `export class Base {
          ${fields.map(([name, rest]) => `${name} ${rest};`).join(' ')}
          get total() { return this.a + 1; }
          spend(n: number): void {}
          ${base}
        }`,
      'main.ts': main,
    };
  }

  script() {
    const call = () => {
      const more = this.pick(['[]', '[5]', '[4, 9]', '[1, 2, 3, 4]']);
      const callback = this.below(4) === 0 ? '() => void two.total' : '() => {}';
      const args = `${this.pick([0, 1, 1, 2, 3, -1, 7])}, ${this.pick(['undefined', 0, 1, 2])}, ${more}, ${callback}, ${this.pick(['one', 'two'])}`;
      return `await attempt(() => ${this.pick(['one', 'one', 'two'])}.m${this.below(3)}(${args}));`;
    };
    return `let chance = ${this.below(10)};
      Math.random = () => (chance++ % 10) / 10;
      const attempt = async (work: () => unknown) => { try { Array.from(((await work()) ?? []) as number[]); } catch {} };
      const [one, two] = [new Subject(), new Subject()];
      ${this.times(6, call).join('\n')}`;
  }
}

/** Gives each file the helpers that it uses, and a project no others. */
function linked(files: Sources): Sources {
  const used = helpersIn(files['main.ts']! + files['base.ts']!);
  const withImports = (text: string) => {
    const names = ['TABLE', 'mode', 'flip', ...used.map(([name]) => name)].filter((it) => mentions(text, it));
    return `import { ${names.join(', ')} } from './state';\n${text}`;
  };
  return {
    'state.ts': [files['state.ts'], ...used.map(([, code]) => code)].join('\n'),
    'base.ts': withImports(files['base.ts']!),
    'main.ts': withImports(files['main.ts']!),
  };
}

export const claimIn = (text: string) => Number(/claim (\d+)/.exec(text)?.[1] ?? -1);

export function generateProgram(seed: number): Program {
  const generator = new Generator(seed);
  const files = linked(generator.files());
  return {
    theme: generator.theme,
    claims: generator.claims,
    files,
    scripts: generator.times(5, () => generator.script()),
  };
}
