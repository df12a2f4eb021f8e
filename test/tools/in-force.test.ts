import { join } from 'node:path';
import { contractOfClass, contractOfFunction, contractOfMember } from '../../src/tools/source/contracts/in-force';
import { Toolchain } from '../../src/tools/source/files/toolchain';
import { Project } from '../../src/tools/source/project';
import { descendants } from '../../src/tools/source/syntax/walk';
import { type Files, writeProject } from './harness';

const API = `import { contracted, ensures, interfaceContract, invariant, obeys, requires, withContract } from 'ts-proviso';\n`;

/** Asks about the last class or call of main.ts. */
function ask(files: Files, question: (view, last) => any) {
  const root = writeProject({ 'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }', ...files });
  const project = new Project(new Toolchain({ root }), { allDependencies: true });
  const { result, dependencies } = project.read(project.scan(join(root, 'main.ts'), files['main.ts']), (view) => {
    const statement: any = view.source.statements.at(-1);
    return question(view, statement.expression ?? statement);
  });
  return { answer: result, dependencies: dependencies.map((path) => path.slice(root.length + 1)).sort() };
}

const shown = (clauses) => clauses.map(({ from, call }) => `${from.name}: ${call.getText()}`);
const shop = {
  'base.ts': `${API} export const Stock = interfaceContract<any>('Stock', { take: [ensures(done)] });
    @obeys(Stock) @invariant(sane) export class Base { @requires(small) @requires(whole, { always: true }) take(n) {} }`,
  'main.ts': `${API} import { Base } from './base'; class Sub extends Base { other() {} @requires(large) take(n: number) {} }`,
};

test("a class's contract has each clause's node, and where it came from", () => {
  const { isComplete, contract } = ask(shop, contractOfClass).answer;
  const [take] = contract.members;
  expect([isComplete, contract.name, contract.members.length]).toEqual([true, 'Sub', 1]);
  expect(shown(contract.invariants)).toEqual(['Base: invariant(sane)']);
  expect(take.alternatives.map(shown)).toEqual([
    ['Sub: requires(large)'],
    ['Base: requires(small)', 'Base: requires(whole, { always: true })'],
  ]);
  expect(shown(take.binding)).toEqual(['Base: requires(whole, { always: true })']);
  expect(shown(take.postconditions)).toEqual(['Stock: ensures(done)']);
  expect(take.postconditions[0].from.node.getSourceFile().fileName).toMatch(/base\.ts$/);
});

test('a member has its share of it, which may be nothing, and the answer is worked out once', () => {
  const { answer } = ask(shop, (view, node) => ({
    members: node.members.map((member) => contractOfMember(view, member)),
    isSame: contractOfClass(view, node) === contractOfClass(view, node),
  }));
  expect(answer.members[0]).toEqual({ isComplete: true, contract: [] });
  expect(answer.members[1].contract.map(({ name, kind }) => `${kind} ${name}`)).toEqual(['method take']);
  expect(answer.isSame).toBe(true);
});

test('a function has a contract too', () => {
  const { contract } = ask(
    { 'main.ts': `${API} withContract(function half(n) {}, requires(even));` },
    contractOfFunction,
  ).answer;
  expect(contract.alternatives.map(shown)).toEqual([['half: requires(even)']]);
});

test.each([
  [`import { Base } from 'nowhere'; class A extends Base {}`, 'ancestor', 'unresolved', 'Base'],
  [`let Base; class A extends Base {}`, 'ancestor', 'computed', 'Base'],
  [`import { rule } from 'nowhere'; class A { @rule m() {} }`, 'decorator', 'unresolved', '@rule'],
  [`class A { @both(requires(ok)) m() {} }`, 'decorator', 'computed', '@both(requires(ok))'],
  [`@obeys(pick()) class A {}`, 'clauses', 'computed', '@obeys(pick())'],
  [`@obeys(interfaceContract('I', { m: [pick()] })) class A {}`, 'clauses', 'computed', 'pick()'],
  [`class A { @requires(ok, pick()) m() {} }`, 'options', 'computed', '@requires(ok, pick())'],
  [`withContract(() => 1, pick());`, 'clauses', 'computed', 'pick()'],
])('the answer for %s has no contract, only a part and the doubt', (code, about, why, text) => {
  const question = code.startsWith('withContract') ? contractOfFunction : contractOfClass;
  const { answer } = ask({ 'main.ts': API + code }, question);
  expect(Object.keys(answer)).toEqual(['isComplete', 'partial', 'doubts']);
  expect(answer.doubts.map((doubt) => [doubt.about, doubt.why, doubt.node.getText()])).toEqual([[about, why, text]]);
});

test('an answer rests on the files along its way, also those with no contracts, and not on the rest of an index', () => {
  const files = {
    'main.ts': `import { Middle } from './index'; import './unused'; class A extends Middle {}`,
    'index.ts': `export * from './middle'; export * from './unused';`,
    'middle.ts': `import { Root } from './root'; export class Middle extends Root {}`,
    'root.ts': 'export class Root {}',
    'unused.ts': 'export const unused = 1;',
  };
  expect(ask(files, contractOfClass).dependencies).toEqual(['index.ts', 'middle.ts', 'root.ts']);
});

test('the type of a node can be asked for, and rests on all that the file imports, on globals and on the tsconfig', () => {
  const files = {
    'main.ts': `${API} import { Id } from './id'; class A { m(id: Id) {} }`,
    'id.ts': `export { Key as Id } from './key';`,
    'key.ts': 'export type Key = Global;',
    'globals.d.ts': 'type Global = string;',
    'unrelated.ts': 'export {};',
  };
  const typeOfParameter = (view, node) => {
    const { program, typed } = view.sources.typesOf(view.source);
    const checker = program.getTypeChecker();
    return checker.typeToString(checker.getTypeAtLocation(typed(descendants(node, view.ts.isParameter)[0])));
  };
  expect(ask(files, typeOfParameter)).toEqual({
    answer: 'string',
    dependencies: ['globals.d.ts', 'id.ts', 'key.ts', 'tsconfig.json'],
  });
});
