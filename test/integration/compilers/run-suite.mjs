// Compiles the behaviour suite and the probes ahead of time, then has Jest run the JavaScript as it is.
import fs from 'node:fs';
import { join, relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { attempt, nodeBinary, project, scratch, tool, writeFiles } from '../support.mjs';
import { compilers } from './compilers.mjs';

const tests = join(project, 'test');
const builds = new Map();

// The generated tests call the decorators by hand, so one compiler is as good as another, and they are the slow ones.
const isGenerated = (file) => /^behaviour\/(model\/|rendering\.)/.test(file);

function sourcesFor(compiler, mode) {
  const otherMode = mode === 'legacy' ? '.standard.' : '.legacy.';
  return ['behaviour', 'integration/compilers/probes']
    .filter((folder) => fs.existsSync(join(tests, folder)))
    .flatMap((folder) => fs.readdirSync(join(tests, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !file.includes(otherMode))
    .filter((file) => compiler === 'tsc 6' || !isGenerated(file));
}

function build(compiler, mode) {
  const sources = sourcesFor(compiler, mode);
  const folder = scratch(`${compiler.replaceAll(' ', '')}-${mode}`, {
    'jest.config.json': { transform: {}, globals: { decoratorMode: mode } },
  });
  const outputs = compilers[compiler](
    sources.map((file) => join(tests, file)),
    mode,
  );
  outputs.forEach(({ code, error }, index) => {
    // A file that the compiler refuses is reported in the same way as one that does not load.
    const text = code ?? `throw new Error(${JSON.stringify(`Does not compile: ${error}`)});`;
    writeFiles(folder, { [sources[index].replace(/\.ts$/, '.js')]: text });
  });
  return folder;
}

/**
 * One `{ id, failure }` for each test, where `id` is 'file > describe > title' and `failure` is unset if it passed.
 * A file that does not compile or load has one result, 'file > (loads)'.
 */
export function runSuite({ compiler, mode, node }) {
  const key = `${compiler} ${mode}`;
  if (!builds.has(key)) builds.set(key, build(compiler, mode));
  const cwd = builds.get(key);
  const report = join(cwd, `node-${node}.json`);
  const flags = ['--runInBand', '--no-watchman', '--no-cache', '--testTimeout=120000', '--json'];
  const { output } = attempt(nodeBinary(node), [tool('jest/bin/jest.js'), ...flags, `--outputFile=${report}`], { cwd });
  if (!fs.existsSync(report)) throw new Error(`Jest wrote no report.\n${output}`);

  return JSON.parse(fs.readFileSync(report, 'utf8')).testResults.flatMap(
    ({ name, status, message, assertionResults }) => {
      const file = relative(cwd, name).replace(/^integration\/compilers\/|^behaviour\/|\.test\.js$/g, '');
      const results = assertionResults.map(({ ancestorTitles, title, status, failureMessages }) => ({
        id: [file, ...ancestorTitles, title].join(' > '),
        failure: status === 'passed' ? undefined : stripVTControlCharacters(failureMessages[0] ?? status),
      }));
      const failedAsWhole = status === 'failed' && !results.some(({ failure }) => failure);
      return failedAsWhole
        ? [...results, { id: `${file} > (loads)`, failure: stripVTControlCharacters(message) }]
        : results;
    },
  );
}
