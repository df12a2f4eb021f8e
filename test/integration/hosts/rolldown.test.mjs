import assert from 'node:assert/strict';
import { beforeEach, describe, test } from 'node:test';
import projects from '../../tools/plugins/projects.cjs';
import { reportOf } from '../bundlers/setups.mjs';
import {
  bankFiles,
  bankReports,
  closeFrame,
  explanation,
  insistOnDecorators,
  makeUnreadable,
  printExplanation,
  TRACE_OF_LIBRARY,
  useLegacyDecorators,
} from './bank.mjs';
import { afterEdit, eventually } from './server.mjs';
import { Starter, stripping } from './starter.mjs';

const starter = new Starter('tsdown');
const tools = {
  Rolldown: { config: 'rolldown.config.mjs', command: 'rolldown -c rolldown.config.mjs', main: 'dist/main.js' },
  tsdown: { config: 'tsdown.config.mjs', command: 'tsdown', main: 'dist/main.mjs' },
};

beforeEach(() => starter.reset(bankFiles({ main: true })));

for (const [name, { config, command, main }] of Object.entries(tools)) {
  function assertBuilds(env, report) {
    const output = starter.run(command, env);
    const printed = starter.run(`node --enable-source-maps ${main}`);
    assert.deepEqual(reportOf(printed), report);
    assert.match(printed, closeFrame);
    return output;
  }

  function assertChecksAndStrips() {
    assertBuilds({}, bankReports.checked);
    assert.match(starter.scriptsIn('dist'), TRACE_OF_LIBRARY);
    assert.doesNotMatch(assertBuilds(stripping, bankReports.stripped), /stripped|proviso\]/);
    assert.doesNotMatch(starter.scriptsIn('dist'), TRACE_OF_LIBRARY);
  }

  describe(name, () => {
    test('checks and strips standard decorators', assertChecksAndStrips);

    test('checks and strips legacy decorators, one of which reads a #private field', () => {
      useLegacyDecorators(starter);
      assertChecksAndStrips();
      starter.edit('src/account.ts', '  greet(', '#isOpen = true; @requires.state((self) => self.#isOpen) greet(');
      assertBuilds({}, bankReports.checked);
    });

    test('works with the Rollup plugin', () => {
      starter.edit(config, 'ts-proviso/rolldown', 'ts-proviso/rollup');
      assertChecksAndStrips();
    });

    test('reports the condition as written from a minified build', () => {
      starter.write(printExplanation);
      starter.run(`${command} --minify`);
      assert.doesNotMatch(starter.scriptsIn('dist'), /deposit\(amount\)/);
      assert.deepEqual(reportOf(starter.run(`node ${main}`)), explanation);
    });

    test('warns of what stays', () => {
      const warning = makeUnreadable(starter);
      assert.match(assertBuilds(stripping, bankReports.keepingRequires), warning);
    });

    test('keeps the name of a decorated class', () => {
      starter.write(projects.namedClass);
      starter.run(command);
      assert.match(starter.run(`node ${main}`), /Gauge/);
    });

    if (name === 'Rolldown') {
      test('strips a file anew under a watcher when one that it rests on changes', async (context) => {
        starter.write(projects.heir);
        starter.start(context, `${command} --watch`, stripping);
        const printed = () => starter.attempt(`node ${main}`).stdout;
        await eventually(printed, '-1\n');
        await afterEdit(() => starter.write(projects.basePays), printed, 'refused\n');
      });

      test('needs no TypeScript to check legacy decorators, and says what to install for standard ones', (context) => {
        starter.hidePackage(context, 'typescript');
        assert.match(starter.fail(command), /npm install --save-dev @typescript\/typescript6/);
        useLegacyDecorators(starter);
        starter.edit('src/main.ts', 'const report', 'console.assert(`{ @media print {} }`);\nconst report');
        assert.match(starter.run(command), /Reports will lack their text/);
        assert.deepEqual(reportOf(starter.run(`node ${main}`)), bankReports.checked);
      });

      test('follows its own option for legacy decorators', () => {
        starter.edit(config, 'plugins:', 'transform: { decorator: { legacy: true } }, plugins:');
        insistOnDecorators(starter, 'legacy');
        assertChecksAndStrips();
      });
    }
  });
}

test('tsdown writes the same declarations with checks and without', () => {
  const [checked, stripped] = [{}, stripping].map((env) => {
    starter.run('tsdown', env);
    return starter.read('dist/account.d.mts');
  });
  assert.match(checked, /deposit\(amount: number\): number;/);
  assert.equal(stripped, checked);
});
