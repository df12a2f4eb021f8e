import { expectTwin, strip, tools } from './harness';

const SOURCE = `import { assert, invariant, requires } from 'ts-proviso';
@invariant((self) => self.größe >= 0, 'größer als 0 🙂')
export class Maß {
  größe = '日本語 🙂';
  // before
  @requires((x) => x > 0) // after
  /* between */ @requires(
    // inside
    (x) => x < 9,
  )
  /** doc */
  ändern(x: number) {
    assert(x !== 5, \`two
      lines\`);
    return x;
  }
}
`;
const TWIN = `export class Maß { größe = '日本語 🙂'; ändern(x) { return x; } }`;
const SHEBANG = '#!/usr/bin/env node\n';

describe.each(tools)('the %s', (tool) => {
  test.each([
    ['comments and non-ASCII text', SOURCE, TWIN],
    ['a byte-order mark', `\uFEFF${SOURCE}`, TWIN],
    ['CRLF', SOURCE.replaceAll('\n', '\r\n'), TWIN],
    ['CR', SOURCE.replaceAll('\n', '\r'), TWIN],
    ['a shebang', SHEBANG + SOURCE, SHEBANG + TWIN],
    ['a byte-order mark, a shebang and CRLF', `\uFEFF${SHEBANG}${SOURCE}`.replaceAll('\n', '\r\n'), SHEBANG + TWIN],
    ['a comment in the import', SOURCE.replace(`from 'ts-proviso'`, 'from /** a*b */ // c\n "ts-proviso"'), TWIN],
    ['no spaces in the import', SOURCE.replace(` } from 'ts`, `}from'ts`), TWIN],
    [
      "a comment that quotes 'from'",
      `/* from 'here */ ${SOURCE}`.replace(
        '*/ import { assert, invariant, requires } from ',
        '*/ import {assert,invariant,requires} from',
      ),
      TWIN,
    ],
  ])('strips a file with %s', (_, source, twin) => expectTwin(tool, source, twin));

  test.each(['main.tsx', 'main.mts', 'main.js', 'main.jsx', 'main.mjs'])('strips %s', (name) => {
    const jsx = name.endsWith('x') ? "<a>it's {defined(x, 'x')}</a>" : "defined(x, 'x')";
    const source = `import { defined } from 'ts-proviso'; export const f = (x) => ${jsx};`;
    return expectTwin(tool, { [name]: source }, source.replace(/^.*?; /, '').replace("defined(x, 'x')", 'x'));
  });

  test.each(['main.ts', 'main.js'])('keeps tokens apart in a minified %s', (name) =>
    expectTwin(
      tool,
      {
        'lib.ts': 'export default { b: 1 }; export const a = 1;',
        [name]: `import*as p from"ts-proviso";import one,{a}from"./lib";const{b}=one,c=2;
          export@p.invariant(()=>a>b)class A{}
          export function f(x,y){if(p.defined(x,"x")==y)return(0,p.defined)(y,"y");return p.defined(c,"c")in one}`,
      },
      `import one from './lib'; const c = 2; export class A {}
       export function f(x, y) { if (x == y) return y; return c in one; }`,
    ),
  );

  test('follows imports through folders and files with spaces and non-ASCII names', () =>
    expectTwin(
      tool,
      {
        'main.ts': SOURCE.replace('ts-proviso', './my  lib/verträge'),
        'my  lib/verträge.ts': `\uFEFFexport * from 'ts-proviso';\r\n`,
      },
      TWIN,
    ));

  test('gives the file, line and column of a syntax error', async () => {
    await expect(strip(tool, SOURCE.replace('return x;', 'return x +;'))).rejects.toThrow(
      /main\.ts:15:15: Syntax error: Expression expected\./,
    );
  });
});
