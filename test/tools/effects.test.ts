import { execFileSync } from 'node:child_process';
import { build, expectTwin, METADATA, strip, tools } from './harness';

const API = `import { assert, defined, requires, withContract } from 'ts-proviso';\n`;

describe.each(tools)('the %s', (tool) => {
  test.each([
    ['a property that may be a getter', 'const value = input.next;'],
    ['a getter of the class', 'const value = this.next;'],
    ['a field that another decorator may have turned into one', 'const value = this.watched;'],
    ['the length of what may not be an array', 'const value = input.length;'],
    ['destructuring', 'const { value } = input;'],
    ['a spread', 'const value = { ...input };'],
    ['a dynamic import', 'const value = await import(input);'],
    ['a dynamic import of a harmless module', `const value = await import('other');`],
    ['a computed require', 'const value = require(input);'],
    ['a decorator in a class', 'class value { @watch static m() {} }'],
    ['a computed key', 'const value = { [input()]() {} };'],
    ['a class that only shares the name of a built-in', 'const { Map } = input, value = new Map();'],
    ['whatever a direct eval can see', 'const value = 1; eval(input);'],
  ])('keeps %s, although only an assert uses it', (_, statement) => {
    const text = (check) => `declare const watch; export class A {
      @watch watched = 0; get next() { return 1; } async m(input) { ${statement} ${check} } }`;
    return expectTwin(tool, API + text('assert(value);'), text(''), { experimentalDecorators: true });
  });

  test.each([
    ['a field', 'const value = this.count + this.given + other.#own;'],
    ['the size of a collection', 'const value = this.items.length + this.ids.size + text.length;'],
    [
      'a property of a literal',
      'const limits = { max: Number.MAX_VALUE }, { max } = limits, value = { ...limits, max };',
    ],
    ['a call that is marked pure', 'const value = /* @__PURE__ */ other.make();'],
  ])('removes the read of %s', (_, statement) => {
    const text = (body) => `export class A {
      count = 0; #own = 0; items: number[] = []; ids = new Set(); constructor(private given: number) {}
      m(text: string, other) { ${body} return this.#own; } }`;
    return expectTwin(tool, API + text(`${statement} assert(value);`), text(''));
  });

  test.each([
    ['if (n > 0) assert(n < 9);', ''],
    ['if (n) { assert(n < 9); assert(n > 1); } else if (items) assert(items[0]);', ''],
    ['for (const item of items) if (item) assert(item > n);', ''],
    ['if (input()) assert(n);', 'if (input()) {}'],
    ['for (const item of input) assert(item);', 'for (const item of input) {}'],
    ['for (const { a } of items) assert(a);', 'for (const { a } of items) {}'],
  ])('removes a branch with its asserts only if its head has no effect: %s', (statement, twin) => {
    const text = (body) => `export function f(n: number, items: any[], input) { ${body} }`;
    return expectTwin(tool, API + text(statement), text(twin));
  });

  test.each(['(x) => x', 'async (x) => x', 'Math.abs'])(
    'exports withContract(%s) by default with no brackets',
    async (fn) => {
      const { output } = await strip(
        tool,
        `${API} export default withContract(${fn}, requires(() => true));`,
        {},
        { module: 'esnext' },
      );
      expect(output['main.js'].trim()).toBe(`export default ${fn};`);
    },
  );

  describe('where only contracts use an import', () => {
    const main = (header) => `${header} import './last'; export class A { m(x: Money) {} }`;
    const contracted = main(`${API} import { Money } from './lib';`).replace(
      'm(',
      '@requires((x) => x instanceof Money) m(',
    );

    test.each([
      ['a statement', 'console.log(1);'],
      ['a call', 'export const id = register();'],
      ['a static block', 'class Registry { static { register(); } }'],
      ['a bare import', `import 'other';`],
      ['an import of such a module', `export * from './last';`],
      ['an import that cannot be resolved', `export * from 'virtual:thing';`],
    ])('still loads a module that has %s, in its turn', (_, statement) => {
      const files = {
        'main.ts': contracted,
        'lib.ts': `${statement} export class Money {}`,
        'last.ts': 'console.log(2);',
      };
      return expectTwin(tool, files, main(`import './lib';`));
    });

    test('no longer loads a module that only declares things', () => {
      const lib = `${API} import { helper } from 'other'; import { Shape } from './last'; export * from './lib';
        export enum Kind { A } export const KINDS = new Set([Kind.A]); export const area = (it: Shape) => helper(it);
        export class Money { static zero = 0; cents = helper(); @requires(() => true) add() {} }`;
      const last = 'console.log(2); export interface Shape {}';
      return expectTwin(tool, { 'main.ts': contracted, 'lib.ts': lib, 'last.ts': last }, main(''));
    });
  });

  test('keeps an import that the decorator of a parameter uses, whose name the parameter shares', async () => {
    const text = (clause) => `import { limits } from './lib'; declare const inject;
      export class A { constructor(@inject(limits.key) private limits) {} ${clause} m(n) {} }`;
    const files = { 'lib.ts': 'export const limits = { key: 1 };', 'main.ts': API + text('@requires(() => limits)') };
    await expectTwin(tool, files, text(''), { experimentalDecorators: true });
  });

  describe('Symbol.metadata, which loading the library defines,', () => {
    const tag = `const note = (context) => { context.metadata.tagged = context.name; };
      export const tag = (_, context) => note(context);`;

    test('is still there for a decorator that uses it', async () => {
      const { output } = await strip(
        tool,
        `${API} ${tag} class A { @tag @requires(() => false) m() {} } console.log(A[Symbol.metadata].tagged);`,
      );
      expect(execFileSync(process.execPath, ['-e', output['main.js']], { encoding: 'utf8' })).toBe('m\n');
    });

    test('is defined in a file that had it from a module with contracts', () => {
      const main = `import './model'; import { tag } from './tag'; export class B { @tag m() {} }`;
      return expectTwin(tool, { 'main.ts': main, 'tag.ts': tag, 'model.ts': `${API} assert(1);` }, METADATA + main);
    });

    test('is not defined for a decorator that can be seen not to use it', () => {
      const text = (clause) =>
        `const log = (_, { name }) => console.log(name); export class A { @log ${clause} m() {} }`;
      return expectTwin(tool, API + text('@requires(() => true)'), text(''));
    });
  });

  describe('does not run out of stack on', () => {
    const lines = (write) => Array.from({ length: 3000 }, (_, index) => write(index)).join('\n');
    const clause = '@requires((n) => n > 0)';

    test.each([
      ['a long sum', `export const f = (s) => { assert(false); return ${lines(() => 's +')} 1; };`],
      ['a long sum that starts with a contract', `export const f = (s) => defined(s, 's') + ${lines(() => 's +')} 1;`],
      ['a long sum in an assert', `export const f = (s) => { assert(${lines(() => 's +')} s < 0); };`],
      [
        'a chain of aliases',
        `export const f = () => a0(false); ${lines((i) => `var a${i} = a${i + 1};`)} var a3000 = assert;`,
      ],
      [
        'a chain of functions that return a clause',
        `${lines((i) => `function h${i}() { return h${i + 1}(); }`)} function h3000() { return requires(() => false); }
         class A { @h0() m() {} } export const f = () => new A().m();`,
      ],
      [
        'a chain of base classes',
        `export function f() {} export function later() { class A extends C2999 { ${clause} m(n) {} } }
         class C0 {} ${lines((i) => (i > 0 ? `class C${i} extends C${i - 1} {}` : ''))}`,
      ],
    ])('%s', async (_, code) => {
      const { output, warnings } = await strip(tool, API + code, {}, { noCheck: true });
      expect(warnings).toEqual([]);
      expect(output['main.js']).not.toContain('ts-proviso');
    });
  });
});

describe('the transformer', () => {
  const rest = 'export const f = () => 1;\n';

  test.each([
    ['a comment right above the import', '/* Copyright */\n'],
    ['line comments', '// Copyright\n// Licence\n'],
    ['a comment that a blank line sets apart', '/** Copyright */\n\n'],
    ['both', '/*! Copyright */\n\n/**\n * About this file.\n */\n'],
    ['a shebang and a comment', '#!/usr/bin/env node\n// Copyright\n'],
  ])('keeps a header that is %s', async (_, header) => {
    for (const module of ['esnext', 'commonjs']) {
      const { output } = await strip('transformer', `${header}${API}assert(1);\n${rest}`, {}, { module });
      const comments = (text) => text.match(/^#!.*|\/\/.*|\/\*[^]*?\*\//g);
      expect(comments(output['main.js'])).toEqual(comments(header));
    }
  });

  test('keeps a header above the imports that it adds', async () => {
    const source = `// Copyright\n${API}export class A { @requires(() => true) m(a: string) {} }`;
    const { output } = await build('transformer', source, { nullChecks: true }, { module: 'esnext' });
    expect(output['main.js'].match(/^(?:\/\/.*|import)/gm)).toEqual(['// Copyright', 'import', 'import']);
  });

  test('drops the header under removeComments, unless it is pinned', async () => {
    const emit = async (header) =>
      (await strip('transformer', header + API + rest, {}, { removeComments: true })).output['main.js'];
    expect(await emit('// Copyright\n')).not.toContain('Copyright');
    expect(await emit('/*! Copyright */\n\n')).toContain('Copyright');
  });
});
