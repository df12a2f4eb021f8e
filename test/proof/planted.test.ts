import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { explore } from 'ts-proviso/testing';
import { failureOf, paste } from '../testing/support';
import { bugs, laterClauses, type Bug } from './bugs';

const compiled = new Map<string, string>();

function replaceOnce(source: string, right: string | RegExp, wrong: string) {
  let places = 0;
  source.replaceAll(typeof right === 'string' ? right : new RegExp(right, 'g'), () => String(places++));
  expect({ right, places }).toEqual({ right, places: 1 });
  return source.replace(right, wrong);
}

/** 'first' is without the clauses that were written with the bugs in mind, and with one call at a time. */
type Round = 'first' | 'second';

/** Loads samples afresh, with a bug planted if one is given. */
function loadSamples(round: Round, bug?: Bug) {
  const modules = new Map<string, any>();
  return function load(file: string) {
    if (modules.has(file)) return modules.get(file);
    let source = readFileSync(join(__dirname, '../../samples', file), 'utf8');
    if (round === 'first') for (const clause of laterClauses[file] ?? []) source = replaceOnce(source, clause, '');
    if (file === bug?.file) source = replaceOnce(source, bug.right, bug.wrong);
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
function exploration(round: Round, file: string, bug?: Bug) {
  const load = loadSamples(round, bug);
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
  const concurrency = round === 'second' && file.startsWith('ledger') ? 2 : 1;
  return { scope: { [name]: type, SandboxGateway }, result: explore(type, { ...options, concurrency, seed: 1 }) };
}

test.each(['cache/lru-cache.ts', 'ledger/ledger.ts', 'ledger/instalment-ledger.ts'])(
  '%s raises no alarm as it is',
  async (file) => {
    const tallies = await exploration('second', file).result;
    for (const { ran } of Object.values(tallies)) expect(ran).toBeGreaterThan(10);
    expect(console.warn).not.toHaveBeenCalled();
  },
);

// The table in docs/testing.md is the record of which bugs are found, and this holds it to the truth.
const page = readFileSync(join(__dirname, '../../docs/testing.md'), 'utf8');

// With calls pending, a false invariant is first a warning.
beforeAll(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));
afterAll(() => jest.restoreAllMocks());

describe.each(['first', 'second'] as const)('the %s round', (round) => {
  const isListedAsFound = ({ name }: Bug) =>
    new RegExp(`^\\| ${name} +\\|(?<first>.*?)\\|(?<second>.*?)\\|`, 'mi').exec(page)!.groups![round].trim() !==
    'missed';
  const found = bugs.filter(isListedAsFound);

  test('the docs give the count', () => {
    expect(page).toMatch(new RegExp(`${round} round finds ${found.length} of the ${bugs.length}`));
  });

  test.each(bugs)('is as the docs say, with code that shows it again: $name', async (bug) => {
    const { scope, result } = exploration(round, bug.file, bug);
    if (!found.includes(bug)) return expect(result).resolves.toHaveProperty('constructor.ran');
    const report = await failureOf(result);
    const { target, condition } = report.cause;
    await expect(paste(report, scope)).rejects.toMatchObject({ target, condition });
  });
});
