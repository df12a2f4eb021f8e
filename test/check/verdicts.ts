import { useChecker } from './support';

export const IMPORTS = `import { assert, contracted, defined, ensures, interfaceContract, invariant, late, obeys, once, requires, rule, unchecked, withContract } from 'ts-proviso';
import { allOf, between, each, integer, nonNegative, notBlank, notEmpty, notNull, oneOf, optional, positive } from 'ts-proviso/guards';
`;

const WORST_FIRST = ['refuted', 'edge', 'unknown', 'proved'];

/**
 * Tests programs in which a comment gives the worst verdict on its line: `// proved`, `// refuted: some of the
 * counterexample`, `// unknown: some of the reason`, `// unproved` for any of the other three, or `// none`.
 */
export function testVerdicts(programs: Record<string, string>, compilerOptions = {}) {
  const check = useChecker();

  test.each(Object.entries(programs))('%s', async (_, code) => {
    const text = IMPORTS + code;
    const findings = await check.alone({ 'main.ts': text }, compilerOptions);
    const lines = text.split('\n');
    const found = lines.map((line, at) => {
      const [comment, expected, detail = ''] =
        /\/\/ (proved|refuted|edge|unknown|unproved|none)(?:: (.*))?$/.exec(line) ?? [];
      const here = findings.filter((it) => it.line === at + 1);
      const [worst] = WORST_FIRST.flatMap((verdict) => here.filter((it) => it.verdict === verdict));
      const verdict = worst?.verdict ?? 'none';
      const said = (worst?.counterexample ?? worst?.reason ?? '').replaceAll('\n', ' ');
      // A line with no comment must raise no alarm.
      if (!comment) return /refuted|edge/.test(verdict) ? `${line} // ${verdict}: ${said}` : line;
      const agrees =
        expected === 'unproved' ? !/proved|none/.test(verdict) : verdict === expected && said.includes(detail);
      return agrees ? line : line.replace(comment, `// ${verdict}: ${said}`);
    });
    expect(text).toMatch(/\/\/ (?:proved|refuted|edge|unknown|unproved|none)/);
    expect(found.join('\n')).toBe(text);
  });
}
