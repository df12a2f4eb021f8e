import assert from 'node:assert/strict';
import { beforeEach, describe, test } from 'node:test';
import { bankFiles, bankReports, TRACE_OF_LIBRARY } from './bank.mjs';
import { openPage } from './pages.mjs';
import { serveFolder } from './server.mjs';
import { Starter, stripping } from './starter.mjs';

const angular = new Starter('angular');
const OUTPUT = 'dist/bank/browser';
const checked = { ...bankReports.checked, service: 'InvariantViolation', component: 'PreconditionViolation' };
const unchecked = { ...bankReports.stripped, service: 'passed', component: 0.5 };

async function shown(context) {
  return (await openPage(context, await serveFolder(context, `${angular.cwd}/${OUTPUT}`))).json('pre');
}

function usePlugin() {
  angular.write({ 'proviso.mjs': "import proviso from 'ts-proviso/esbuild';\nexport default proviso();\n" });
  angular.edit('angular.json', '@angular/build:', '@angular-builders/custom-esbuild:');
  angular.edit('angular.json', '"browser":', '"plugins": ["proviso.mjs"], "browser":');
}

describe('Angular', () => {
  beforeEach(() => angular.reset(bankFiles()));

  test('checks services and components with no set-up', async (context) => {
    angular.run('ng build');
    assert.deepEqual(await shown(context), checked);
    assert.match(angular.scriptsIn(OUTPUT), TRACE_OF_LIBRARY);
  });

  test('checks them with the esbuild plugin', async (context) => {
    usePlugin();
    assert.doesNotMatch(angular.run('ng build'), /plugin ts-proviso/);
    assert.deepEqual(await shown(context), checked);
  });

  test('fails if that plugin is asked to strip, and names the ways round', () => {
    usePlugin();
    const output = angular.fail('ng build', stripping);
    assert.match(output, /Angular's compiler reads its files before any plugin can.*src\/account\.ts/);
    assert.match(output, /PROVISO_LEVEL.*proviso build --strip/);
    assert.doesNotMatch(output, /Put proviso\(\) first/);
  });

  test('switches the checks off with `define`', async (context) => {
    angular.run('ng build --configuration unchecked');
    assert.deepEqual(await shown(context), unchecked);
  });

  test('has no trace of the contracts in a library that was stripped', async (context) => {
    const compilerOptions = { rootDir: 'bank', outDir: 'built', declaration: true };
    angular.reset({
      ...bankFiles({ folder: 'bank' }),
      'tsconfig.bank.json': { extends: './tsconfig.json', compilerOptions, include: ['bank'] },
      'src/app/app.ts': `import { Component } from '@angular/core';
        import { report } from '../../built/report';
        @Component({ selector: 'app-root', templateUrl: './app.html' })
        export class App { shown = () => JSON.stringify(report); }`,
    });
    angular.run('proviso build --strip -p tsconfig.bank.json');
    angular.run('ng build');
    assert.deepEqual(await shown(context), bankReports.stripped);
    assert.doesNotMatch(angular.scriptsIn(OUTPUT), TRACE_OF_LIBRARY);
  });
});
