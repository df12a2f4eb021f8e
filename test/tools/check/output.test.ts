import { join } from 'node:path';
import ts from 'typescript';
import { toJson } from '../../../src/tools/check/output/json';
import { toPlainText } from '../../../src/tools/check/output/plain';
import { fails } from '../../../src/tools/check/verdicts';

const text = 'first();\r\n\tsecond(\r\n  1);\r\nthird(); fourth();\r\nfifth();';
const source = ts.createSourceFile(join(process.cwd(), 'src/a.ts'), text, ts.ScriptTarget.Latest, true);
const finding = (index, verdict, more = {}) => ({
  node: source.statements[index],
  target: 'A.f',
  kind: 'requires',
  condition: 'n > 0',
  verdict,
  ...more,
});
const findings: any[] = [
  finding(4, 'mistake', { rule: 'some-rule', reason: 'Do this.' }),
  finding(3, 'edge', { counterexample: 'a.f(NaN);' }),
  finding(2, 'unknown', { reason: 'A loop.' }),
  finding(1, 'refuted', { counterexample: 'const a = new A();\na.f(0);' }),
  finding(0, 'proved', { assumptions: ['nothing else writes n'] }),
];

test('plain output shows what needs action, in source order, and then the counts', () => {
  expect(toPlainText(findings, [], false)).toBe(`src/a.ts:2:2: refuted: A.f requires n > 0
  2 | \tsecond(
    | \t^^^^^^^
  This breaks it:
    const a = new A();
    a.f(0);

src/a.ts:4:10: edge: A.f requires n > 0
  4 | third(); fourth();
    |          ^^^^^^^^^
  This breaks it:
    a.f(NaN);

src/a.ts:5:1: mistake: A.f (some-rule)
  5 | fifth();
    | ^^^^^^^^
  Do this.

1 mistake, 1 refuted, 1 edge, 1 unknown, 1 proved. --verbose says what is unknown, and why.`);
  expect(toPlainText([], [], false)).toBe('0 mistakes.');
});

test('verbose output adds unknowns and proofs', () => {
  const printed = toPlainText(findings, [], true);
  expect(printed).toContain('src/a.ts:1:1: proved: A.f requires n > 0\n  Assumes: nothing else writes n\n');
  expect(printed).toContain('src/a.ts:4:1: unknown: A.f requires n > 0\n  A loop.\n');
  expect(printed).toMatch(/1 proved\.$/);
});

test('JSON has every finding, with only the fields that apply', () => {
  const common = { file: 'src/a.ts', target: 'A.f', kind: 'requires', condition: 'n > 0' };
  expect(JSON.parse(toJson(findings, [])).findings).toStrictEqual([
    { ...common, line: 1, column: 1, verdict: 'proved', assumptions: ['nothing else writes n'] },
    { ...common, line: 2, column: 2, verdict: 'refuted', counterexample: 'const a = new A();\na.f(0);' },
    { ...common, line: 4, column: 1, verdict: 'unknown', reason: 'A loop.' },
    { ...common, line: 4, column: 10, verdict: 'edge', counterexample: 'a.f(NaN);' },
    { ...common, line: 5, column: 1, verdict: 'mistake', reason: 'Do this.', rule: 'some-rule' },
  ]);
});

test('an edge fails only a strict check', () => {
  const failing = (strict) => findings.map((it) => it.verdict).filter((it) => fails(it, strict));
  expect(failing(false)).toEqual(['mistake', 'refuted']);
  expect(failing(true)).toEqual(['mistake', 'edge', 'refuted']);
});
