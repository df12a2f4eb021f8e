// `proviso check` must not cry wolf: here it reads code that we did not write, and its claims meet a real package.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { attempt, node, project, scratch, tool } from '../support.mjs';

const cli = join(project, 'node_modules/ts-proviso/dist/cli.cjs');

function findingsIn(cwd) {
  const { status, stdout, stderr } = attempt(process.execPath, [cli, 'check', '--json'], { cwd });
  assert.ok(stdout.startsWith('{') && status <= 1, stderr);
  return JSON.parse(stdout).findings;
}

const mistakesIn = (cwd) => findingsIn(cwd).filter(({ verdict }) => verdict === 'mistake');

/** Contracts as someone might write them for a member, so that each rule has something to read. */
function clausesFor(member, fields) {
  const required = member.parameters.findIndex((it) => !it.initializer && !it.questionToken && !it.dotDotDotToken);
  const defaulted = member.parameters.findIndex((it) => it.initializer);
  const [field] = fields;
  return [
    required === 0 && 'requires((first) => first !== undefined)',
    defaulted >= 0 &&
      `requires.args([${'undefined, '.repeat(defaulted)}(value) => value === undefined || value !== null])`,
    field && `ensures.old((self) => self.${field}, (_, { self, old }) => old === self.${field} || old !== undefined)`,
    `ensures((_, { args }) => [...args].reverse().length === args.length)`,
  ].flatMap((clause) => (clause ? `@contracts.${clause} ` : []));
}

function withContracts(text, counts) {
  const file = ts.createSourceFile('module.ts', text, ts.ScriptTarget.Latest, true);
  const insertions = file.statements.filter(ts.isClassDeclaration).flatMap((owner) => {
    const isInstance = (it) => !(ts.getCombinedModifierFlags(it) & ts.ModifierFlags.Static);
    const fields = owner.members
      .filter((it) => ts.isPropertyDeclaration(it) && isInstance(it))
      .map((it) => it.name.getText());
    const methods = owner.members.filter((it) => ts.isMethodDeclaration(it) && it.body && isInstance(it));
    counts.classes++;
    counts.methods += methods.length;
    return [
      [owner.getStart(), '@contracts.invariant((self) => self !== undefined) '],
      ...methods.map((it) => [it.getStart(), clausesFor(it, fields).join('')]),
    ];
  });
  if (insertions.length === 0) return text;
  const decorated = insertions.reduceRight((result, [at, code]) => result.slice(0, at) + code + result.slice(at), text);
  return `import * as contracts from 'ts-proviso';\n${decorated}`;
}

test("rxjs's source with contracts added has no mistake, until one is planted", (t) => {
  const source = tool('rxjs/src');
  const counts = { classes: 0, methods: 0 };
  const names = fs.readdirSync(source, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const files = names.map((name) => [name, withContracts(fs.readFileSync(join(source, name), 'utf8'), counts)]);
  const compilerOptions = { target: 'es2022', module: 'preserve', strict: true, types: [] };
  const cwd = scratch('check', { ...Object.fromEntries(files), 'tsconfig.json': { compilerOptions } });
  assert.equal(counts.classes, 33);
  t.diagnostic(`${names.length} files, ${counts.methods} methods`);

  // The solver is installed under another name, so that only this run finds it and takes the time.
  const solver = join(cwd, 'node_modules/z3-solver');
  fs.mkdirSync(dirname(solver));
  fs.symlinkSync(tool('z3'), solver, 'junction');
  const findings = findingsIn(cwd);
  fs.unlinkSync(solver);
  const byVerdict = (verdict) => findings.filter((it) => it.verdict === verdict);
  t.diagnostic(['proved', 'refuted', 'edge', 'unknown'].map((it) => `${byVerdict(it).length} ${it}`).join(', '));
  assert.deepEqual(byVerdict('mistake'), []);
  assert.ok(byVerdict('proved').length > 0);
  // Many of the preconditions are wrong for rxjs. The invariant is not.
  assert.ok(byVerdict('refuted').every(({ kind }) => kind !== 'invariant'));

  const subject = join(cwd, 'internal/Subject.ts');
  const planted = '@contracts.requires.state((self) => self.observers.pop() !== undefined) next(';
  fs.writeFileSync(subject, fs.readFileSync(subject, 'utf8').replace(/(?<=\) )next\(/, planted));
  assert.deepEqual(
    mistakesIn(cwd).map(({ rule, target }) => `${rule} ${target}`),
    ['side-effect Subject.next'],
  );
});

test('a mixin is reported exactly if ts-mixer leaves its invariant behind', () => {
  const parts = {
    Whole: '@invariant((self) => self.n > 0) class Whole { n = 1; f() {} }',
    NoMethod: '@invariant((self) => self.n > 0) class NoMethod { n = 1; }',
    NoDecorator: 'class NoDecorator { @rule((n) => n > 0) n = 1; f() {} }',
    OnMember: 'class OnMember { @invariant((self) => self.n > 0) n = 1; f() {} }',
    WithClause: 'class WithClause { @rule((n) => n > 0) n = 1; @requires(() => true) f() {} }',
  };
  const text = `import { Mixin } from 'ts-mixer';
    import { contracted, contractsOf, invariant, requires, rule } from 'ts-proviso';
    class Other { g() {} }
    ${Object.entries(parts)
      .map(
        ([name, code]) => `${code}
        @contracted class With${name} extends Mixin(Other, ${name}) {}
        new With${name}().g();
        if (contractsOf(With${name}).invariants.length === 0) console.log('${name}');`,
      )
      .join('\n')}`;
  for (const experimentalDecorators of [false, true]) {
    const compilerOptions = { target: 'es2022', module: 'commonjs', experimentalDecorators };
    const cwd = scratch('mixins', {
      'main.ts': text,
      'main.cjs': ts.transpileModule(text, { compilerOptions }).outputText,
      'tsconfig.json': { compilerOptions },
    });
    assert.deepEqual(
      mistakesIn(cwd).map(({ target }) => target),
      node(['main.cjs'], { cwd }).trim().split('\n'),
    );
  }
});
