// An app and its dependencies may each bring a release of their own.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { configure } from 'ts-proviso';
import 'ts-proviso/jest';
import { transformer } from 'ts-proviso/transformer';
import { attempt, programPath } from './run';

const OLDER = ['26b5d8e', '433b9ba'];
const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };

const AS_WITH_ONE_COPY = {
  validation: {
    line: ['qty must satisfy qty > 0'],
    order: ['lines[0].qty must satisfy qty > 0', 'boxes[1] must be an integer', "tags[0] must satisfy tag !== ''"],
    always: 'requires',
    mixedGuards: ['counts[2] must be positive'],
    ruleCallsMethod: [],
  },
  settings: {
    observed: 0,
    heard: ['Counter.add'],
    off: 0,
    offForClass: 0,
    unchecked: 0,
    inPredicate: 'passed',
    afterwards: 'requires',
  },
  inheritance: { outcomes: [5, 0, 'requires', 'ensures'], standIn: 'RangeError', isListed: true },
  invariants: {
    plain: [17, 'invariant', 'invariant', 'passed'],
    decorated: [17, 'invariant', 'invariant', 'invariant'],
    isBaseUntouched: true,
  },
};

describe.each(['standard', 'legacy'])('with %s decorators', (mode) => {
  const { outputText } = ts.transpileModule(readFileSync(programPath('releases.ts'), 'utf8'), {
    compilerOptions: { ...compilerOptions, experimentalDecorators: mode === 'legacy' },
  });
  const pairs = OLDER.flatMap((older) => [
    [older, 'current'],
    ['current', older],
  ]);

  test.each([
    ['current', 'current', 'current'],
    ...pairs.flatMap(([library, app]) => [`${library} ${app}`, `${app} ${library}`].map((it) => [library, app, it])),
    ['26b5d8e', 'current', '26b5d8e 433b9ba current'],
    ['26b5d8e', 'current', '433b9ba 26b5d8e current'],
    ['433b9ba', 'current', 'current 26b5d8e 433b9ba'],
    ['26b5d8e', 'current', 'reflect-metadata current 26b5d8e'],
    ['26b5d8e', 'current', '26b5d8e current reflect-metadata'],
  ])('a library on %s and an app on %s act as one, loaded as: %s', (library, app, order) => {
    // The first release knows no other way with overlapping calls.
    const env = { PROVISO_OVERLAP: library === app ? 'ignore' : 'check' };
    const { stdout, stderr } = attempt('releases.cjs', {
      args: [outputText, library!, app!, ...order!.split(' ')],
      env,
    });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual(AS_WITH_ONE_COPY);
  });
});

/** What a bundle prints, in which `older` is that release. It is loaded when it is first required. */
function printedByBundle(older: string, source: string, { inline = false, env = {} } = {}) {
  const { outputText } = ts.transpileModule(source, {
    fileName: join(__dirname, 'main.ts'),
    compilerOptions: { ...compilerOptions, module: ts.ModuleKind.ESNext, experimentalDecorators: true },
    transformers: { before: inline ? [transformer({ strip: true, keep: 'requires', inline })] : [] },
  });
  const [{ text }] = buildSync({
    stdin: { contents: outputText, resolveDir: __dirname },
    alias: { older: join(__dirname, `releases/${older}.min.cjs`) },
    tsconfigRaw: {},
    bundle: true,
    platform: 'node',
    write: false,
  }).outputFiles;
  return JSON.parse(execFileSync(process.execPath, { input: text, encoding: 'utf8', env }));
}

describe.each(OLDER)('bundled beside %s', (older) => {
  const failing = `const fails = (run) => { try { run(); return false; } catch { return true; } };`;

  test('an app with no weaver validates, is validated, and configures', () => {
    const source = `import { configure, rule, unchecked, validate } from 'ts-proviso';
      ${failing}
      const older = require('older');
      class Theirs { @older.rule(older.positive) qty = 0; @older.requires(older.positive) add(n) {} }
      class Ours { @rule(older.positive) qty = 0; }
      const add = () => new Theirs().add(0);
      const seen = [fails(() => unchecked(add)), validate(new Theirs()).length, older.validate(new Ours()).length, fails(add)];
      configure(Theirs, { level: 'off' });
      console.log(JSON.stringify([...seen, fails(add)]));`;
    expect(printedByBundle(older, source)).toEqual([false, 1, 1, true, false]);
  });

  test('it validates a class from further up, once the bundle has loaded', () => {
    const source = `import { rule } from 'ts-proviso';
      class Ours { @rule((qty) => qty > 0) qty = 0; }
      const { validate } = require('older');
      setImmediate(() => console.log(validate(new Ours()).length));`;
    expect(printedByBundle(older, source)).toBe(1);
  });

  test('its settings reach inlined code', () => {
    const source = `import * as older from 'older';
      import { requires } from 'ts-proviso';
      ${failing}
      const isSmall = (n) => n < 5;
      class Till { @requires((n) => isSmall(n)) add(n) {} }
      const add = () => new Till().add(9);
      const under = (undo) => [fails(add), undo()][0];
      setImmediate(() => {
        const seen = [under(older.configure({ level: 'off' })), under(older.configure(Till, { level: 'off' }))];
        console.log(JSON.stringify([...seen, fails(() => older.unchecked(add)), fails(add)]));
      });`;
    expect(printedByBundle(older, source, { inline: true })).toEqual([false, false, false, true]);
  });

  test.each([
    [`import { configure } from 'older'; configure({ level: 'off' });`, 'older'],
    [`import { configure } from 'ts-proviso'; configure({ level: 'off' });`, 'current'],
  ])('settings outlast the loading of another copy: %s', (start) => {
    const source = `${start} ${failing}
      const copies = [require('ts-proviso'), require('older')];
      console.log(JSON.stringify(copies.map(({ assert }) => fails(() => assert(false)))));`;
    expect(printedByBundle(older, source)).toEqual([false, false]);
  });

  test('PROVISO_OVERLAP outlasts its loading', () => {
    const source = `import { invariant } from 'ts-proviso';
      ${failing}
      require('older').configure({ values: 'hide' });
      @invariant((self) => !self.isOpen) class Door { isOpen = false; knock() {}
        async pass() { this.isOpen = true; await null; this.isOpen = false; } }
      const door = new Door();
      door.pass();
      console.log(fails(() => door.knock()));`;
    expect(printedByBundle(older, source, { env: { PROVISO_OVERLAP: 'check' } })).toBe(true);
  });
});

test.each(OLDER)('toViolate hears what %s only observes', (older) => {
  const { assert } = require(`./releases/${older}.min.cjs`);
  const undo = configure({ mode: 'observe', onViolation() {} });
  expect(() => assert(false)).toViolate('assert');
  undo();
});

// An older release reads and writes what has no version in its name. A new name is safe; a new shape needs a version.
test('what is shared with older releases under their own names is known', () => {
  const script = (entry: string) => `require(${JSON.stringify(entry)});
    console.log(JSON.stringify(Object.getOwnPropertySymbols(Reflect).map((key) => key.description)));`;
  const namesOf = (entry: string): string[] =>
    JSON.parse(execFileSync(process.execPath, ['-e', script(entry)], { cwd: __dirname, encoding: 'utf8' }));
  const older = namesOf('./releases/433b9ba.min.cjs');
  const common = namesOf('ts-proviso').filter((name) => name.startsWith('ts-proviso.') && older.includes(name));
  expect(common.map((name) => name.slice('ts-proviso.'.length)).sort()).toEqual([
    'class notes',
    'condition notes',
    'declarations',
    'disguised',
    'evidence',
    'inlined',
    'members',
    'mixins',
    'once wrapped',
    'rules',
    'running',
    'scoped',
    'scopes',
    'settings',
    'stand-ins',
    'witnesses',
  ]);
});
