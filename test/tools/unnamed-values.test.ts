// Notes show what a plain build cannot. Where such a value has no name to judge it by, a string shows only its length.
import type { ContractViolation } from 'ts-proviso';
import { build, toolsAndModes } from './harness';

const SECRET = 'Zq7hunter2';

const HIDDEN = [
  "assert(settings[name] === '')",
  "assert(settings[name].trim().toUpperCase() === '')",
  "assert(`<${settings[name]}>`.slice(1) === '')",
  "assert(store.get(name) === '')",
  "assert(setting(name) === '')",
  "assert(settings[name] === 'x'.repeat(50) + settings[name])",
  'assert(!Object.values(settings))',
  'assert(![...store].concat())',
  "assert(Object.entries(settings).every(([, it]) => it === ''))",
  "assert(Object.values(settings).every((it) => { return it === '' || (it = it) === ''; }))",
  'assert(!Object.values(settings).some(Boolean))',
  "assert(store.values().next().value === '')",
  "for (const [key, it] of Object.entries(settings)) assert(it === '', `${key} is malformed`)",
  "for (const pair of store) assert(pair[1] === '')",
  "for (const key in settings) assert(settings[key] === '')",
  "store.forEach((it) => assert(it === ''))",
  "{ const found = store.get(name), copy = found.trim(); assert(copy === '') }",
  "{ const { [name]: found } = settings; assert(found === '') }",
  "{ const [first] = Object.values(settings); assert(first === '') }",
  '{ let found; found = setting(name); assert(!new Box(found).content()) }',
  'class App { @requires((names) => names.every((it) => !settings[it])) boot(names) {} } new App().boot([name])',
  'class App { @requires((all) => [...all].every(([, it]) => !it)) send(all) {} } new App().send(store)',
];

const SHOWN = [
  "assert(users[at].email === '')",
  "for (const { email } of users) assert(email === '')",
  "{ const slug = String(users[0].email).replace('@', '@'); assert(slug === '') }",
  "assert(emailOf(at) === '')",
  "assert(new Map([['email', users[0].email]]).get('email') === '')",
  "class App { @requires((list, i) => list[i] === '') pick(list, i) {} } new App().pick(['ann@a.example'], 0)",
  "class App { @requires((text) => unescape(text) === '') pick(text) {} } new App().pick('ann@a.example')",
];

const programWith = (bodies: string[]) => `import { assert, requires } from 'ts-proviso';
  // Like process.env, it is a global, which a report does not show.
  declare const settings: Record<string, string>;
  const name = 'STRIPE', at = 0;
  const store = new (class { #all = new Map([[name, '${SECRET}']]); get(key) { return this.#all.get(key); }
    values() { return this.#all.values(); } entries() { return this.#all.entries(); }
    forEach(visit) { this.#all.forEach(visit); } [Symbol.iterator]() { return this.entries(); } })();
  const setting = (key) => settings[key], users = [{ email: 'ann@a.example' }], emailOf = (i) => users[i].email;
  class Box { #it; constructor(it) { this.#it = it; } content() { return this.#it; } }
  export const calls = [${bodies.map((body) => `() => { ${body} }`).join(',\n')}];`;

beforeAll(() => void Object.assign(globalThis, { settings: { STRIPE: SECRET } }));

describe.each(toolsAndModes)('with the %s and %s decorators', (tool, _, config) => {
  async function reportsOf(bodies: string[]) {
    const { run } = await build(tool, programWith(bodies), {}, config);
    return run().calls.map((call) => {
      try {
        call();
      } catch (error) {
        return (error as ContractViolation).message;
      }
    }) as string[];
  }

  test('a string that has no known name shows only its length', async () => {
    const reports = await reportsOf(HIDDEN);
    expect(reports.filter((it) => /hunter/i.test(it) || !it.includes('[string of length'))).toEqual([]);
  });

  test('one whose name is known is shown', async () => {
    expect(
      (await reportsOf(SHOWN)).filter((it) => it.includes('[string of length') || !it.includes('"ann@a.example"')),
    ).toEqual([]);
  });
});
