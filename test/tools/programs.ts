// Generates small programs of several files that print what they do. Each clause refuses a number of its own, so what
// is printed tells which clauses were checked.
import fc from 'fast-check';
import type { Files } from './harness';

const NAMES = ['assert', 'contracted', 'defined', 'ensures', 'invariant', 'requires', 'unchecked', 'withContract'];
const list = (write: (name: string) => string) => NAMES.map(write).join(', ');

/** Ways to get at the library. Code is written with `$requires`, which becomes the prefix and the name. */
const ALIASES = [
  { header: `import { ${NAMES} } from 'ts-proviso';`, prefix: '' },
  { header: `import { ${list((name) => `${name} as my_${name}`)} } from 'ts-proviso';`, prefix: 'my_' },
  { header: `import * as p from 'ts-proviso';`, prefix: 'p.' },
  { header: `import { ${NAMES} } from './dbc';`, prefix: '' },
  { header: `import { dbc } from './index';`, prefix: 'dbc.' },
  { header: `import * as p from './index'; const { ${list((name) => `${name}: our_${name}`)} } = p;`, prefix: 'our_' },
];

/** Statements whose effects must stay, though only a contract seems to need them. `#` makes their names unique. */
const EFFECTS = [
  `class Ids# { n = 0; get next() { return ++this.n; } } const ids# = new Ids#(), id# = ids#.next;
   $assert(id# === 1); print(ids#.next);`,
  `const source# = { get value() { print('read'); return 1; } }; const { value: value# } = source#; $assert(value#);`,
  `const spread# = { get value() { print('spread'); return 1; } }; const copy# = { ...spread# }; $assert(copy#);`,
  `const tag# = (..._: any[]): any => print('tagged'); class Api# { @tag# static m() {} } $assert(Api#.m);`,
  `class Keyed# { [String(print('key'))]() {} static field = print('static'); } $assert(Keyed#);`,
  `function* items#() { print('drained'); yield 1; } for (const item of items#()) $assert(item > 0);`,
  `if (print('asked') === undefined) $assert(true);`,
  `const loaded# = require('./plugin'); $assert(loaded#.version === 1);`,
  `const plain# = [1, 2]; for (const item of plain#) $assert(item < LIMIT); if (plain#) { $assert(LIMIT > 0); }`,
  `print($defined(2, 'two') * $unchecked(() => 1 + 2));`,
  `const half# = $withContract((x: number) => x / 2, $requires((x) => x !== 1), $ensures((r) => r !== 1, ALWAYS));
   for (const x of [1, 2, 4]) attempt(() => half#(x));`,
];

/** Statements in which a name of the library's stands for something else. */
const SHADOWS = [
  `((assert: any) => assert('parameter'))(print);`,
  `namespace Log# { export function assert(x: unknown) { print(x); } } namespace Log# { assert('merged'); }`,
  `{ const defined = (x: string, _: string) => print(x); defined('block', 'x'); }`,
  `(function () { var unchecked: any = print; if (unchecked) { unchecked('var'); } })();`,
  `enum Level# { assert = 1, next = assert + 1 } print(Level#.next);`,
  `try { throw print; } catch (requires: any) { requires('caught'); }`,
  `{ const ensures = (_: unknown) => (..._: any[]): any => print('not ours'); class A { @ensures(0) m() {} } }`,
];

const number = fc.integer({ min: 1, max: 4 });
const options = fc.constantFrom(
  '',
  '',
  ", 'a message'",
  ', { always: true }',
  ', ALWAYS',
  ', { ...ALWAYS, always: false }',
);
const rarely = (text: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), text);
const clause = (write: (n: number) => string) => fc.tuple(number, options).map(([n, given]) => `@${write(n)}${given})`);

const precondition = fc.oneof(
  clause((n) => `$requires((x) => x !== ${n}`),
  clause((n) => `$requires((x) => x !== ${n} && x < LIMIT`),
  number.map((n) => `@refuses(${n})`),
  fc.constantFrom('@notOne', '@neverTwo'),
);
const postcondition = clause((n) => `$ensures((r) => r !== ${n}`);
const classDecorator = fc.oneof(
  fc.constant('@$contracted'),
  clause((n) => `$invariant((self: any) => self.n !== ${n}`),
);
const method = fc
  .tuple(rarely(precondition), rarely(postcondition))
  .map((clauses) => `${clauses.join(' ')} override m(x: number) { return (this.n = x); }`);

/** Ways to extend `Base`. A mixin's own class decorator is what the manual asks for. */
const heritage = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      ['', 'Base'],
      ['const Alias = Base;', 'Alias'],
      ['function base() { return Base; }', 'base()'],
      ['const bases = { Base }; const pick = (it: any) => it;', 'pick(bases.Base)'],
      ['', 'Named(Base)'],
      ['const both = (it: any) => Named(Named(it));', 'both(Base)'],
      ['const choices = [Base];', 'choices[0]'],
    ),
  },
  fc
    .tuple(classDecorator, method)
    .map(([onClass, member]) => [
      `function Mixin(Parent: any) { ${onClass} class Mixed extends Parent { ${member} } return Mixed; }`,
      'Mixin(Base)',
    ]),
);

const subclassModule = fc.record({
  alias: fc.constantFrom(...ALIASES),
  statements: fc.array(fc.constantFrom(...EFFECTS, ...SHADOWS), { maxLength: 3 }),
  heritage,
  onClass: rarely(classDecorator),
  member: fc.oneof({ arbitrary: method, weight: 4 }, fc.constant('')),
});

function moduleText({ alias, statements, heritage: [helper, base], onClass, member }, index: number) {
  const body = `
    ${statements.map((text, position) => text.replaceAll('#', position)).join('\n')}
    ${helper}
    ${onClass} export class C${index} extends ${base} { ${member} }`;
  return `${alias.header}
    import { attempt, print } from './print';
    import { LIMIT } from './limits';
    import { ALWAYS, Named, neverTwo, notOne, refuses } from './index';
    import { C${index - 1} as Base } from './c${index - 1}';
    ${body.replaceAll('$', alias.prefix)}`;
}

/** A program whose main module exports what it printed. */
export const programs: fc.Arbitrary<Files> = fc
  .record({
    modules: fc.array(subclassModule, { minLength: 1, maxLength: 3 }),
    onRoot: fc.constantFrom('', '@notOne', '@neverTwo', '@neverTwo @notOne'),
    noisy: fc.subarray(['dbc', 'limits', 'clauses']),
  })
  .map(({ modules, noisy, onRoot }) => {
    const onLoad = (name) => (noisy.includes(name) ? `import { print } from './print'; print('${name} loaded');` : '');
    const classes = modules.map((_, index) => `C${index + 1}`);
    return {
      'print.ts': `export const printed: unknown[] = [];
        export const print = (it: unknown) => void printed.push(it);
        export function attempt(run: () => unknown) { try { print(run()); } catch (error: any) { print(error.name); } }`,
      'plugin.ts': `import { print } from './print'; print('plugin loaded'); export const version = 1;`,
      'limits.ts': `${onLoad('limits')} export const LIMIT = 100;`,
      'dbc.ts': `${onLoad('dbc')} export * from 'ts-proviso';`,
      'clauses.ts': `${onLoad('clauses')} import { requires } from 'ts-proviso';
        export const ALWAYS = { always: true } as const;
        export const notOne = requires((x: number) => x !== 1), neverTwo = requires((x: number) => x !== 2, ALWAYS);
        export const refuses = (n: number) => requires((x: number) => x !== n);`,
      'named.ts': `export const Named = (Parent: any) => class extends Parent { name = 'named'; };`,
      'index.ts': `export * from './dbc'; export * as dbc from './dbc'; export * from './clauses'; export * from './named';`,
      'c0.ts': `import { neverTwo, notOne } from './clauses';
        export class C0 { n = 0; ${onRoot} m(x: number) { return (this.n = x); } }`,
      ...Object.fromEntries(modules.map((it, index) => [`c${index + 1}.ts`, moduleText(it, index + 1)])),
      'main.ts': `import { attempt } from './print'; export { printed } from './print';
        ${classes.map((name) => `import { ${name} } from './${name.toLowerCase()}';`).join(' ')}
        for (const Class of [${classes}]) for (const x of [0, 1, 2, 3, 4]) attempt(() => new Class().m(x));`,
    };
  });
