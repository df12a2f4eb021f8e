// Runs the rules on many small files in one project, which shares the cost of its types among them.
import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { applyRule, RULES } from '../../../src/tools/check/mistakes';
import { loadProject } from '../../../src/tools/cli/load-project';
import { writeProject } from '../harness';

export const checkout = resolve(__dirname, '../../..');

export const IMPORTS = `import { assert, contracted, ensures, interfaceContract, invariant, obeys, once, requires, rule, withContract } from 'ts-proviso';
import { allOf, anyOf, between, each, eachValue, finite, instanceOf, integer, lengthBetween, matches, nonNegative, not, notBlank, notEmpty, notNull, oneOf, optional, positive, valid } from 'ts-proviso/guards';
`;

/** A project in which the library resolves, with its types. */
export function projectWith(files: Record<string, string>, options = {}) {
  const compilerOptions = {
    target: 'es2022',
    lib: ['es2023'],
    module: 'preserve',
    types: [],
    skipLibCheck: true,
    strict: true,
    ...options,
  };
  const root = writeProject({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'node_modules/.keep': '',
    ...files,
  });
  symlinkSync(checkout, join(root, 'node_modules/ts-proviso'), 'junction');
  return root;
}

export function applyEdits(text: string, edits: readonly { start: number; end: number; text: string }[]) {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  sorted.forEach((edit, index) => expect(edit.start).toBeGreaterThanOrEqual(sorted[index - 1]?.end ?? 0));
  return sorted.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

export function findIn(root: string) {
  const { project } = loadProject(root);
  return (name: string) => {
    const file = project.graph.files.get(join(root, name));
    const all = (view) => RULES.flatMap((rule) => applyRule(rule, view).map((it) => ({ ...it, rule: rule.name })));
    return project.read(file, all).result ?? [];
  };
}

/** Code in which «…» marks each place that must be reported; then a part of the reason, and of what its first fix writes. */
export type Case = string | [code: string, reason: string, fixed?: string];

/**
 * Tests that a rule reports the marked places, that no rule reports anything else, and that after each fix the code
 * compiles and has fewer mistakes.
 */
export function testRule(rule: string, cases: Case[], { files = {}, options = {} } = {}) {
  const entries = cases.map((entry, index) => {
    const [code, reason = '', fixed] = typeof entry === 'string' ? [entry] : entry;
    const marked = code.includes("from 'ts-proviso'") ? code : IMPORTS + code;
    return { code, reason, fixed, marked, name: `case${index}.ts`, text: marked.replace(/[«»]/g, '') };
  });
  let find: ReturnType<typeof findIn>;
  beforeAll(() => {
    find = findIn(projectWith({ ...files, ...Object.fromEntries(entries.map((it) => [it.name, it.text])) }, options));
  });

  test.each(entries.map((it) => [it.code.replace(/\s+/g, ' '), it] as const))(
    '%s',
    (_, { name, text, marked, reason, fixed }) => {
      const found = find(name);
      const marks = found.flatMap(({ node }) => [
        { start: node.getStart(), end: node.getStart(), text: '«' },
        { start: node.end, end: node.end, text: '»' },
      ]);
      expect(applyEdits(text, marks).replace(IMPORTS, '')).toBe(marked.replace(IMPORTS, ''));
      for (const mistake of found) expect(mistake.rule).toBe(rule);
      if (reason) expect(found[0].reason).toContain(reason);
      if (fixed) expect(applyEdits(text, found[0].fixes[0].edits)).toContain(fixed);
    },
  );

  test('each fix leaves code that compiles, with a mistake less', () => {
    const fixed = entries.flatMap(({ name, text }) =>
      find(name).flatMap(({ fixes }) =>
        fixes.map(({ edits }) => ({ text: applyEdits(text, edits), before: find(name).length })),
      ),
    );
    const root = projectWith(
      { ...files, ...Object.fromEntries(fixed.map(({ text }, index) => [`fixed${index}.ts`, text])) },
      options,
    );
    const findAgain = findIn(root);
    expect(fixed.length).toBeGreaterThan(0);
    expect(fixed.filter(({ before }, index) => findAgain(`fixed${index}.ts`).length >= before)).toEqual([]);

    const config = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys as any)!;
    const program = ts.createProgram(config.fileNames, config.options);
    const errors = config.fileNames.flatMap((name) => {
      const text = readFileSync(name, 'utf8');
      // A comment mends no type error that the mistake is.
      const source = program.getSourceFile(name);
      const diagnostics = [
        ...program.getSyntacticDiagnostics(source),
        ...(text.includes('proviso-ignore') ? [] : program.getSemanticDiagnostics(source)),
      ];
      return diagnostics.map(
        (it) => `${ts.flattenDiagnosticMessageText(it.messageText, ' ')} in ${text.replace(IMPORTS, '')}`,
      );
    });
    expect(errors).toEqual([]);
  });
}
