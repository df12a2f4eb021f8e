// What the build tools note of async methods, in code that then runs with no text to read.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import babel from '@babel/core';
import ts from 'typescript';
import { transformer } from 'ts-proviso/transformer';
import { node, scratch } from '../support.mjs';

const NO_TEXT = "Function.prototype.toString = () => 'function () { [bytecode] }';";
const PLUGINS = [
  createRequire(import.meta.url).resolve('ts-proviso/babel'),
  ...['async-generator-functions', 'async-to-generator', 'modules-commonjs'].map((name) => `@babel/transform-${name}`),
];

const lowerWithBabel = (source) => babel.transformSync(source, { configFile: false, plugins: PLUGINS }).code;
const printedBy = (code) => node(['main.cjs'], { cwd: scratch('kinds', { 'main.cjs': `${NO_TEXT}\n${code}` }) });

test("the transformer's notes make a refused first call a rejection", () => {
  const source = `
    import { requires, withContract } from 'ts-proviso';
    class Loader {
      @requires(() => false) async load() {}
      @requires(() => false) static async open() {}
    }
    const read = withContract(async () => {}, requires(() => false));
    Promise.allSettled([new Loader().load(), Loader.open(), read()]).then((all) => console.log(all.map((it) => it.status).join()));`;
  const fileName = join(scratch('kinds', { 'main.ts': source }), 'main.ts');
  for (const experimentalDecorators of [false, true]) {
    const compilerOptions = { target: 'ES2016', module: 'CommonJS', experimentalDecorators };
    const { outputText } = ts.transpileModule(source, {
      fileName,
      compilerOptions,
      transformers: { before: [transformer()] },
    });
    assert.equal(printedBy(outputText), 'rejected,rejected,rejected\n');
  }
});

test("Babel's plugin notes classes wherever they stand, and leaves their names", () => {
  const members = `{ async load() {} static *walk() {} async *[Symbol.asyncIterator]() {} plain() {} }`;
  const source = `
    export default class Exported ${members}
    const Bound = class ${members};
    const mix = (Base) => class extends Base ${members};
    function inFunction() { class Inner ${members} return Inner; }
    const holder = { Held: class ${members} };
    for (const Looped = class ${members}; ; ) break;
    for (const type of [Exported, Bound, mix(Object), inFunction(), [class Named ${members}][0], holder.Held]) {
      console.log(type.name, JSON.stringify(type[Symbol.for('ts-proviso.note')]?.kinds));
    }`;
  const kinds = JSON.stringify({
    load: 'async',
    'static walk': 'generator',
    '[Symbol.asyncIterator]': 'async generator',
  });
  const noted = ['Exported', 'Bound', '', 'Inner', 'Named'].map((name) => `${name} ${kinds}\n`);
  assert.equal(printedBy(lowerWithBabel(source)), `${noted.join('')}Held undefined\n`);
});

test("Babel's plugin finds the library under any name, and notes a call once", () => {
  const source = `
    import * as proviso from 'ts-proviso';
    import { requires as needs } from 'ts-proviso';
    const isLarge = (count) => count > 9;
    async function read(count) {}
    proviso.withContract(read, needs(isLarge, 'too few'))(1).catch((error) => console.log(error.message.split('\\n', 2).join()));`;
  const once = babel.transformSync(source, { configFile: false, plugins: [PLUGINS[0]] }).code;
  assert.equal(printedBy(lowerWithBabel(once)), 'read requires count > 9: too few,  count = 1\n');
});

test("Babel's plugin leaves a package alone that does not import the library", () => {
  const options = { configFile: false, plugins: [PLUGINS[0]], filename: 'node_modules/other/index.js' };
  assert.doesNotMatch(babel.transformSync('class Other { async load() {} }', options).code, /proviso/);
});
