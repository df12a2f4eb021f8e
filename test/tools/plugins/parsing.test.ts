import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { lowerLeftovers } from '../../../src/tools/plugins/shared/lowering';
import { createProject } from './workspace';

const { halving } = require('./projects.cjs');

const plain = `import { rate } from './rate';
/**
 * Write to support@example.com.
 * @param net the price before tax
 */
export class Till {
  /** @deprecated */ total(net: number) {
    return net * rate;
  }
}
`;

/** Strips in a process of its own, and tells whether that needed TypeScript. */
function loadsTheCompiler(files: Record<string, string>) {
  const script = `require('esbuild')
    .build({
      absWorkingDir: process.argv[1],
      entryPoints: ['src/main.ts'],
      bundle: true,
      write: false,
      external: ['ts-proviso'],
      plugins: [require('ts-proviso/esbuild').proviso({ strip: true, nullChecks: true })],
    })
    .then(() => console.log(String(require.resolve('typescript') in require.cache)))`;
  const cwd = join(__dirname, '../../..');
  return JSON.parse(execFileSync(process.execPath, ['-e', script, createProject(files)], { cwd, encoding: 'utf8' }));
}

test('files that never mention the library are not parsed: the parser is not even loaded', () => {
  const files = { 'src/main.ts': plain, 'src/rate.ts': 'export const rate = 1.2;\n' };
  expect(loadsTheCompiler(files)).toBe(false);
  expect(loadsTheCompiler({ ...files, 'src/main.ts': halving() })).toBe(true);
});

describe('what Vite leaves', () => {
  const lower = (code: string) => lowerLeftovers(code, '/project/module.js', process.cwd());

  test.each([
    '@sealed class A {}',
    'export default @sealed class {}',
    'const A = @(sealed) class {};',
    'class A { /** One. */ @bound a() {} /** Two. */ }',
    'class A {\n  *a() {} @bound b() {}\n}',
    'class A {\n  * a() {} @bound b() {}\n}',
    'class A { a = "/*"; @bound b() {} c = "*/"; }',
    'class A { @überall a() {} }',
    'class A { @ bound a() {} }',
    'class A { accessor #a = 1; }',
    'class A { static accessor[key] = 1; }',
  ])('is lowered in %j', (code) => {
    expect(lower(code)?.code).toMatch(/__esDecorate|accessor_storage/);
  });

  test('is not touched where a string only looks like a decorator', () => {
    expect(lower('class A { css = " @media print {}"; }')).toBeUndefined();
  });
});
