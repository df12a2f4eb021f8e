import { symlinkSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { parseOptions } from '../../src/tools/rewrite/options';
import { createRewriter } from '../../src/tools/plugins/shared/rewriter';
import { build, type Files, strip, writeProject } from './harness';

function open(files: Files, options: object = { strip: true }) {
  const root = writeProject(files);
  const rewriter = createRewriter(parseOptions(options), { root });
  return { root, rewriter, rewrite: (name, resolve?) => rewriter.rewrite(files[name], join(root, name), resolve) };
}

const ACCOUNT = `import { invariant, requires, rule, defined } from 'ts-proviso';
@invariant((self) => self.n >= 0)
export class Account {
  @rule((n) => n >= 0) n = 0;
  @requires(
    (x) => x > 0,
  )
  @requires((x) => x < 9, { always: true })
  @requires((x) => x !== 5) take(x) { throw defined(new Error('here'), 'error'); }
}`;

test('counts the clauses that it removed and kept', async () => {
  expect(await open({ 'a.ts': ACCOUNT }).rewrite('a.ts')).toMatchObject({ removed: 4, kept: 2 });
});

test('keeps line numbers, and maps columns back', async () => {
  const { code, map } = (await open({ 'a.ts': ACCOUNT }).rewrite('a.ts')).change!;
  const find = (text) =>
    text.split('\n').flatMap((line, index) => (line.includes('new E') ? [index, line.indexOf('new E')] : []));
  const [line, column] = find(code);
  const { originalLine, originalColumn } = new SourceMap(JSON.parse(map)).findEntry(line, column) as any;
  expect([originalLine, originalColumn]).toEqual(find(ACCOUNT));
  expect(line).toBe(originalLine);
  expect(column).not.toBe(originalColumn);
});

test('leaves the faults of a file that needs no change to the host', async () => {
  const { rewrite } = open({
    'a.ts': `${ACCOUNT}\nimport './broken';`,
    'broken.ts': `import { Account } from './a'; @requires() assert( this is not TypeScript`,
  });
  expect((await rewrite('broken.ts')).change).toBeUndefined();
  expect((await rewrite('a.ts')).removed).toBe(4);
});

test('loads no compiler until a file needs it', async () => {
  const { root, rewrite } = open({
    'node_modules/typescript/package.json': '{ "version": "7.0.0" }',
    'plain.ts': `import './other'; import 'node:fs';`,
    'other.ts': '',
    'a.ts': ACCOUNT,
  });
  expect((await rewrite('plain.ts', async () => join(root, 'other.ts'))).change).toBeUndefined();
  await expect(rewrite('a.ts')).rejects.toThrow('npm install --save-dev typescript@npm:@typescript/typescript6');
});

test("asks the bundler's resolver for an alias", async () => {
  const { root, rewrite } = open({
    'main.ts': `import { check } from '~dbc'; check(1);`,
    'dbc.ts': `export { assert as check } from 'ts-proviso';`,
  });
  const result = await rewrite('main.ts', async ({ specifier }) =>
    specifier === '~dbc' ? join(root, 'dbc.ts') : undefined,
  );
  expect(result).toMatchObject({ removed: 1, dependencies: [join(root, 'dbc.ts')] });
});

test('names the files that it depended on, and sees their changes in the next build', async () => {
  const { root, rewriter, rewrite } = open({
    'main.ts': `import { contracted } from 'ts-proviso'; import { Base } from './base'; @contracted class A extends Base {}`,
    'base.ts': `import { requires } from 'ts-proviso'; export class Base { @requires(() => true) m() {} }`,
  });
  const before = await rewrite('main.ts');
  expect(before.change!.code).not.toContain('stripped');
  expect(before.dependencies).toEqual([join(root, 'base.ts')]);
  writeFileSync(join(root, 'base.ts'), ACCOUNT.replace('Account', 'Base'));
  rewriter.startBuild(false);
  expect((await rewrite('main.ts')).change!.code).toContain('stripped');
});

describe('for a host that keeps results', () => {
  const files = {
    'a.ts': `import { check } from './index'; check(1);`,
    'b.ts': `import { check } from './index'; check(2);`,
    'index.ts': `export * from './checks'; export * from './unrelated';`,
    'checks.ts': `import './unrelated'; export function check(x) {}`,
    'unrelated.ts': 'export {};',
  };

  test('a file with no contracts rests on those that could give it some, whichever file asked first', async () => {
    const { root, rewriter, rewrite } = open(files);
    rewriter.startBuild(true);
    for (const name of ['a.ts', 'b.ts']) {
      const { change, dependencies } = await rewrite(name);
      expect([change, dependencies.toSorted()]).toEqual([undefined, [join(root, 'checks.ts'), join(root, 'index.ts')]]);
    }
  });
});

test("another text under a file's path, as for ?raw, does not change what other files see of it", async () => {
  const { root, rewriter, rewrite } = open({
    'dbc.ts': `export { assert } from 'ts-proviso';`,
    'main.ts': `import { assert } from './dbc'; assert(1);`,
  });
  await rewriter.rewrite('export default "text";', join(root, 'dbc.ts'));
  expect((await rewrite('main.ts')).removed).toBe(1);
});

test('follows a chain of 3,000 imports without running out of stack', async () => {
  const chain = Array.from({ length: 3000 }, (_, index) => [`${index}.ts`, `import './${index + 1}';`]);
  const { rewrite } = open({ ...Object.fromEntries(chain), '3000.ts': ACCOUNT });
  expect((await rewrite('0.ts')).change).toBeUndefined();
});

test('comes to an end in a circle of 3,000 aliases', async () => {
  const circle = Array.from({ length: 3000 }, (_, index) => `var a${index} = a${(index + 1) % 3000};`).join('');
  const { rewrite } = open({ 'a.ts': `import { assert } from 'ts-proviso'; ${circle} a0(assert(1));` });
  expect((await rewrite('a.ts')).removed).toBe(1);
});

describe('the tsconfig', () => {
  const main = `import { contracted } from 'ts-proviso'; @contracted export class A { m(a: string) {} }`;
  const strict =
    '{ /* a comment */ "compilerOptions": { "strict": true, "lib": ["es5"], "types": [], }, "include": ["src"] }';
  const loose = '"compilerOptions": { "strict": false }';

  test.each([
    [
      'may have an option from a newer compiler',
      { 'tsconfig.json': '{ "extends": "./base.json", "compilerOptions": { "newer": 1 } }' },
    ],
    ['may have comments and extend another', { 'tsconfig.json': '{ "extends": "./base.json" } // end' }],
    [
      'may leave the file to one that it refers to',
      { 'tsconfig.json': `{ ${loose}, "files": [], "references": [{ "path": "./base.json" }] }` },
    ],
  ])('%s', async (_, files) => {
    const { rewrite } = open({ ...files, 'base.json': strict, 'src/main.ts': main }, { nullChecks: true });
    expect((await rewrite('src/main.ts')).change!.code).toContain('nullChecked(["a"])');
  });

  test('is an error with its line if it is faulty', async () => {
    const { rewrite } = open(
      { 'tsconfig.json': '{\n"compilerOptions": { "strict": 1 } }', 'main.ts': main },
      { nullChecks: true },
    );
    await expect(rewrite('main.ts')).rejects.toThrow(/tsconfig\.json\(2,32\): error TS5024/);
  });
});

describe('a loader that type-checks the rewritten text', () => {
  const config = {
    noUnusedLocals: true,
    noUnusedParameters: true,
    verbatimModuleSyntax: true,
    module: 'esnext',
    lib: ['es2022'],
  };
  const library = {
    'library.d.ts': `declare module 'ts-proviso' {
      export function requires(check: (...args: any[]) => boolean): any;
      export function assert(condition: unknown): asserts condition;
      export function defined<T>(value: T, name: string): NonNullable<T>;
      export function unchecked<T>(run: () => T): T;
    }`,
  };
  const errorsIn = ({ program }) =>
    program.getSemanticDiagnostics(program.getSourceFiles().at(-1)).map(({ messageText }) => messageText);

  test.each([
    ['defined', 'export const f = (x?: string) => defined(x, "x").length;', false],
    ['requires', 'type T = 1; const ok = (x: T) => x > 0; export class A { @requires(ok) m() {} }', false],
    ['assert', 'export function f(x: number) { assert(x > 0 && x < 9); return x; }', false],
    ['assert', 'export function f(x?: string) { assert(x); return x.length; }', true],
    ['assert', 'export function f(x: number) { assert(x > 0); }', true],
    ['assert', 'export function f() { let n = 0; n++; assert(n > 0); }', true],
    ['assert', 'const name = 1; assert(name > 0); new Array(name);', true],
    ['requires', 'export class A { @requires(() => new A().ok()) m() {} private ok() { return true; } }', true],
    ['unchecked', 'export function f(o: { x: 1 | 2 }) { o.x = 1; unchecked(() => { if (o.x === 2) f(o); }); }', true],
  ])('finds no error after %s in: %s', async (name, code, isExempt) => {
    const files = { ...library, 'main.ts': `import { ${name} } from 'ts-proviso'; ${code}` };
    expect(errorsIn(await build(undefined, files, {}, config))).toEqual([]);
    const stripped = await strip('rewriter', files, {}, config);
    expect(errorsIn(stripped)).toEqual([]);
    expect(stripped.texts['main.ts'].startsWith('// @ts-nocheck')).toBe(isExempt);
  });
});

test('a minified bundle of many files is byte for byte that of the twin', async () => {
  // Lines that end in // are the contracts.
  const files = {
    'dbc.ts': `export * from 'ts-proviso'; export * from 'ts-proviso/guards'; //`,
    'contracts.ts': `
      import { between, interfaceContract, invariant, requires } from './dbc'; //
      export const small = requires.args([between(0, 9)]); //
      export const Sized = interfaceContract<any>('Sized', { add: [small] }, invariant((self) => self.size >= 0)); //`,
    'bag.ts': `
      import { assert, obeys } from './dbc'; //
      import { Sized, small } from './contracts'; //
      @obeys(Sized) //
      export class Bag {
        size = 0;
        @small //
        add(count: number) {
          assert(count !== 3); //
          return (this.size += count);
        }
      }`,
    'main.ts': `import { Bag } from './bag'; class Sack extends Bag { add() { return 1; } } console.log(new Sack().add());`,
  };
  const bundle = (texts) => {
    const root = writeProject({ ...texts, 'node_modules/.keep': '' });
    symlinkSync(join(__dirname, '../..'), join(root, 'node_modules/ts-proviso'), 'junction');
    const settings = {
      entryPoints: ['main.ts'],
      absWorkingDir: root,
      bundle: true,
      minify: true,
      write: false as const,
    };
    return buildSync(settings).outputFiles[0].text;
  };
  const { texts, warnings } = await strip('rewriter', files);
  const twin = Object.entries(files).map(([name, text]) => [name, text.replace(/.* \/\/$/gm, '')]);
  expect(bundle(texts)).toBe(bundle(Object.fromEntries(twin)));
  expect(warnings).toEqual([]);
});
