import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { explore } from 'ts-proviso/testing';
import { failureOf, paste } from '../testing/support';
import { bugs, type Bug } from './bugs';

const compiled = new Map<string, string>();

/** Loads samples afresh, with a bug planted if one is given. */
function loadSamples(bug?: Bug) {
  const modules = new Map<string, any>();
  return function load(file: string) {
    if (modules.has(file)) return modules.get(file);
    let source = readFileSync(join(__dirname, '../../samples', file), 'utf8');
    if (file === bug?.file) {
      const pattern = typeof bug.right === 'string' ? bug.right : new RegExp(bug.right, 'g');
      let places = 0;
      source.replaceAll(pattern, () => String(places++));
      expect({ bug: bug.name, places }).toEqual({ bug: bug.name, places: 1 });
      source = source.replace(bug.right, bug.wrong);
    }
    if (!compiled.has(source)) {
      compiled.set(source, ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS }));
    }
    const exports = {};
    const resolve = (name: string) =>
      name.startsWith('.') ? load(`${posix.join(file, '..', name)}.ts`) : require(name);
    new Function('exports', 'require', compiled.get(source)!)(exports, resolve);
    modules.set(file, exports);
    return exports;
  };
}

const key = fc.nat(5);
const id = fc.constantFrom('A-1', 'A-2', 'A-3');
const cents = fc.constantFrom(0, 1000, 2000, 5000);
const ledgerCalls = { place: [id, cents], cancel: [id], pay: [id, cents], due: [id], unpaid: [] };

/** Explores the sample in a file, with the default runs and calls. */
function exploration(file: string, bug?: Bug) {
  const load = loadSamples(bug);
  const { SandboxGateway } = load('ledger/gateway.ts');
  const gateway = fc
    .constantFrom(1500, 9000)
    .map((limit) =>
      Object.assign(new SandboxGateway(limit), { [fc.toStringMethod]: () => `new SandboxGateway(${limit})` }),
    );
  const [name, options] = {
    'cache/lru-cache.ts': [
      'LruCache',
      { construct: [fc.nat(4)], calls: { set: [key, fc.nat()], get: [key], peek: [key], delete: [key], keys: [] } },
    ],
    'ledger/ledger.ts': ['Ledger', { construct: [gateway], calls: ledgerCalls }],
    'ledger/instalment-ledger.ts': [
      'InstalmentLedger',
      { construct: [gateway], calls: ledgerCalls, partialOverrides: true },
    ],
  }[file] as [string, any];
  const type = load(file)[name];
  return { scope: { [name]: type, SandboxGateway }, result: explore(type, { ...options, seed: 1 }) };
}

test.each(['cache/lru-cache.ts', 'ledger/ledger.ts', 'ledger/instalment-ledger.ts'])(
  '%s raises no alarm as it is',
  async (file) => {
    const tallies = await exploration(file).result;
    for (const { ran } of Object.values(tallies)) expect(ran).toBeGreaterThan(10);
  },
);

// The table in docs/testing.md is the record of which bugs are found, and this holds it to the truth.
const page = readFileSync(join(__dirname, '../../docs/testing.md'), 'utf8');
const isListedAsFound = ({ name }: Bug) =>
  new RegExp(`^\\| ${name} +\\| (found|missed)`, 'mi').exec(page)![1] === 'found';
const found = bugs.filter(isListedAsFound);

test('the docs give the count', () => {
  expect(page).toContain(`find ${found.length} of the ${bugs.length}`);
});

test.each(found)('found, with code that shows it again: $name', async (bug) => {
  const { scope, result } = exploration(bug.file, bug);
  const report = await failureOf(result);
  const { target, condition } = report.cause;
  await expect(paste(report, scope)).rejects.toMatchObject({ target, condition });
});

test.each(bugs.filter((bug) => !found.includes(bug)))('missed: $name', async (bug) => {
  await expect(exploration(bug.file, bug).result).resolves.toHaveProperty('constructor.ran');
});
