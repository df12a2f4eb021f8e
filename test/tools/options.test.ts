import { join } from 'node:path';
import { loadCompiler } from '../../src/tools/source/syntax/compiler';
import { parseOptions } from '../../src/tools/rewrite/options';
import { writeProject } from './harness';

describe('options', () => {
  test.each([
    [undefined, false],
    ['', false],
    ['0', false],
    ['false', false],
    ['1', true],
    [' TRUE ', true],
  ])('PROVISO_STRIP=%s makes strip %s, unless the option is given', (PROVISO_STRIP, strip) => {
    expect(parseOptions(undefined, { PROVISO_STRIP })).toEqual({
      strip,
      keep: undefined,
      inline: false,
      strict: false,
      nullChecks: false,
      sourceText: true,
    });
    expect(parseOptions({ strip: !strip }, { PROVISO_STRIP }).strip).toBe(!strip);
  });

  test.each([
    [{ stirp: true }, {}, "unknown option 'stirp'. Use strip, keep, inline, strict, nullChecks, sourceText."],
    [{ toString: true }, {}, "unknown option 'toString'"],
    [{ strip: 'false' }, {}, "option 'strip' must be true or false, not 'false'."],
    [{ keep: 'all' }, {}, "option 'keep' must be 'requires' or 'ensures', not 'all'."],
    [true, {}, 'options must be an object'],
    [null, {}, 'options must be an object'],
    [{}, { PROVISO_STRIP: 'yes' }, "PROVISO_STRIP must be 1, true, 0 or false, not 'yes'."],
  ])('%j with %j is refused', (options, env, message) => {
    expect(() => parseOptions(options, env)).toThrow(message);
  });
});

describe('the compiler', () => {
  function loadFrom(installed: Record<string, string>) {
    const files = Object.entries(installed).flatMap(([name, version]) => [
      [`node_modules/${name}/package.json`, JSON.stringify({ name, version })],
      [`node_modules/${name}/index.js`, `exports.version = '${version}';`],
    ]);
    return loadCompiler(join(writeProject(Object.fromEntries(files)), 'packages', 'app')).version;
  }

  test("is the project's own if that has the classic API", () => {
    expect(loadFrom({ typescript: '5.4.5', '@typescript/typescript6': '6.0.1' })).toBe('5.4.5');
  });

  test('is the one installed beside TypeScript 7', () => {
    expect(loadFrom({ typescript: '7.0.0', '@typescript/typescript6': '6.0.1' })).toBe('6.0.1');
  });

  test.each([
    ['7.0.0', 'typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7'],
    ['5.3.3', '@typescript/typescript6'],
  ])('is asked for, with the command, where there is only %s', (typescript, packages) => {
    expect(() => loadFrom({ typescript })).toThrow(
      new RegExp(`found typescript ${typescript} .* npm install --save-dev ${packages}$`),
    );
  });
});
