// Generates classes with many claims each. Every claim has a line to itself, and its number as its message.
import { Random } from './random';

const CONSTANTS = ['0', '1', '1', '2', '3', '10', '100', '-1', '0.5', '0.1'];
const COMPARISONS = ['<', '<=', '<=', '>=', '>=', '>', '===', '!=='];
const DOMAINS = [
  'true',
  '# > 0',
  '# >= 0',
  '# >= 0 && # <= 100',
  'Number.isFinite(#)',
  'Number.isFinite(#) && # > 0',
  'Number.isInteger(#)',
  'Number.isInteger(#) && # > 0',
  'Number.isSafeInteger(#) && # >= 0',
  'Number.isInteger(#) && # >= 1 && # <= 1000',
  '!(# < 0)',
];

export interface Claim {
  kind: 'invariant' | 'ensures' | 'assert';
  condition: string;
}

export interface Generated {
  claims: Claim[];
  /** The source, without some of the claims. */
  source(dropped: ReadonlySet<number>): string;
}

class Generator extends Random {
  readonly claims: Claim[] = [];

  number(atoms: string[], depth: number): string {
    if (depth === 0) return this.pick(this.below(4) === 0 ? CONSTANTS : atoms);
    const part = () => this.number(atoms, this.below(depth));
    const binary = () => `(${part()} ${this.pick(['+', '+', '-', '-', '*', '/', '%'])} ${part()})`;
    return this.oneOf(
      binary,
      binary,
      binary,
      binary,
      () => `Math.${this.pick(['min', 'max'])}(${part()}, ${part()})`,
      () => `Math.${this.pick(['abs', 'floor', 'ceil', 'round', 'trunc', 'sign'])}(${part()})`,
      () => `(${this.test(atoms)} ? ${part()} : ${part()})`,
    );
  }

  test(atoms: string[], subject = this.pick(atoms)): string {
    const others = atoms.filter((it) => it !== subject);
    // TypeScript would take `a < (b > (c))` for a call with a type argument.
    const comparison = () =>
      `${subject} ${this.pick(COMPARISONS)} ${this.number(others, this.below(3) === 0 ? 1 : 0)}`.replace('< (', '< +(');
    return this.oneOf(comparison, comparison, comparison, comparison, () =>
      this.pick([`Number.isInteger(${subject})`, `Number.isFinite(${subject})`, `${subject} === ${subject}`]),
    );
  }

  claim(kind: Claim['kind'], condition: string, write: (message: string) => string) {
    return `\n${write(`'claim ${this.claims.push({ kind, condition }) - 1}'`)}\n`;
  }

  statement(method: number, depth: number): string {
    const atoms = ['x', 'y', 'local', 'this.a', 'this.b', 'this.list.length', 'this.keys.size'];
    const value = () => this.number(atoms, this.below(3));
    const place = () => this.pick(['this.a', 'this.b', 'local']);
    const assign = () => `${place()} ${this.pick(['=', '=', '+=', '-='])} ${value()};`;
    const inner = () => (depth > 0 ? this.statement(method, depth - 1) : assign());
    const assertion = () => {
      const condition = this.test(atoms);
      return this.claim('assert', condition, (message) => `assert(${condition}, ${message});`);
    };
    const collections = [
      'this.list.push(x);',
      'this.list.pop();',
      'local = this.list.shift() ?? 0;',
      'this.list.splice(x, y);',
      'this.list = this.list.slice(x);',
      'this.list = this.list.filter((it) => it > x);',
      'local = [x, y].reduce((sum, it) => sum + it, local);',
      'local = this.list.indexOf(y);',
      'this.keys.add(x);',
      'if (x > y) this.list = []; this.list.push(y);',
      'if (x > y) this.keys = new Set(); this.keys.add(y);',
      'local = JSON.stringify([x, y]).length; this.list.push(x);',
      'if (this.keys.delete(y)) local++;',
      'for (const item of this.list) local += item;',
    ];
    return this.oneOf(
      assign,
      assign,
      assign,
      assign,
      assertion,
      assertion,
      () => `${place()}${this.pick(['++', '--'])};`,
      () => `if (${this.test(atoms)}) { ${inner()} } else { ${inner()} }`,
      () => `if (${this.test(atoms)}) ${this.pick(['return local', 'throw new RangeError()'])};`,
      () => this.pick(collections),
      () => this.pick(collections),
      () =>
        this.oneOf(
          () => 'callback();',
          () =>
            `other.m${this.below(3)}(y, x, () => {}, this);`.replace(
              new RegExp(`^other.m[${method}-9].*`),
              'local = other.a;',
            ),
          () => (method > 0 ? `local = this.m${this.below(method)}(${value()}, y, callback, other);` : assign()),
          () => `this.step(${value()});`,
          () => `[x, y].forEach((it) => { this.b += it; });`,
          () => `for (let i = 0; i < ${this.pick(['3', 'Math.min(y, 5)'])}; i++) { ${inner()} }`,
          () => `try { ${inner()} callback(); } ${this.pick(['catch', 'finally'])} { ${assign()} }`,
        ),
    );
  }

  domain(name: string) {
    return this.pick(DOMAINS).replaceAll('#', name);
  }

  method(index: number) {
    const atoms = ['result', 'x', 'y', 'old', 'self.a', 'self.b', 'self.list.length', 'self.keys.size'];
    const postconditions = this.times(16, () => {
      const condition = this.test(atoms, this.pick(['result', 'result', 'self.a', 'self.b', 'self.list.length']));
      const predicate = `(result, { self, old, args: [x, y] }) => ${condition}`;
      return this.claim('ensures', condition, (message) => `@ensures.old((self) => self.a, ${predicate}, ${message})`);
    });
    return `
      @requires((x, y) => ${this.domain('x')} && ${this.domain('y')})
      @requires.state((self, x, y) => ${this.below(2) ? 'true' : this.test(['x', 'y', 'self.a', 'self.b'])})
      ${postconditions.join('')}
      m${index}(x: number, y: number, callback: () => void, other: Subject): number {
        let local = 0;
        ${this.times(this.below(4), () => this.statement(index, 1)).join('\n')}
        return ${this.number(['x', 'y', 'local', 'this.a', 'this.b'], 2)};
      }`;
  }

  /** No state, and many short methods, so that more of the claims turn on arithmetic alone. */
  calculator() {
    const methods = this.times(12, (index) => {
      const domain = this.pick(DOMAINS.slice(1));
      const postconditions = this.times(5, () => {
        const condition = this.test(['x', 'y'], 'result');
        return this.claim(
          'ensures',
          condition,
          (message) => `@ensures((result, { args: [x, y] }) => ${condition}, ${message})`,
        );
      });
      return `
        @requires((x, y) => ${domain.replaceAll('#', 'x')} && ${domain.replaceAll('#', 'y')})
        ${postconditions.join('')}
        m${index}(x: number, y: number): number { return ${this.number(['x', 'y'], 1 + this.below(2))}; }`;
    });
    return `import { ensures, requires } from 'ts-proviso';
      export class Subject { ${methods.join('')} }`;
  }

  class() {
    // A finding on an invariant is known by its condition, so none may be repeated.
    const conditions = new Set(
      this.times(8, () => this.test(['self.a', 'self.b', 'self.list.length', 'self.keys.size'])),
    );
    const invariants = [...conditions].map((condition) =>
      this.claim('invariant', condition, (message) => `@invariant((self) => ${condition}, ${message})`),
    );
    return `import { assert, ensures, invariant, requires } from 'ts-proviso';
      @requires((x) => ${this.domain('x')})
      ${invariants.join('')}
      export class Subject {
        a: number;
        b = ${this.pick(CONSTANTS)};
        list: number[] = [];
        keys = new Set<number>();
        constructor(x: number) { this.a = ${this.number(['x'], this.below(2))}; }
        ${this.times(3, (index) => this.method(index)).join('\n')}
        private step(by: number): void { this.a = ${this.number(['by', 'this.a', 'this.b'], 1)}; }
      }`;
  }
}

export function generate(seed: number): Generated {
  const generator = new Generator(seed);
  const lines = (seed % 2 === 0 ? generator.class() : generator.calculator()).split('\n');
  const numberOf = (line: string) => Number(/'claim (\d+)'/.exec(line)?.[1]);
  return {
    claims: generator.claims,
    source: (dropped) => lines.filter((line) => !dropped.has(numberOf(line))).join('\n'),
  };
}
