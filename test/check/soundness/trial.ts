import { falseAlarms, isForeseen, runInNode } from '../oracle';
import type { useChecker } from '../support';
import { claimIn, generateProgram } from './programs';

const bare = (text: string) => text.replace(/\s/g, '');

/** Checks a generated program, runs it in Node, and gives what the two disagree on. */
export async function trial(seed: number, check: ReturnType<typeof useChecker>) {
  const { claims, files, scripts } = generateProgram(seed);
  const findings = await check.alone(files);
  const runs = runInNode(scripts.map((code) => ({ files, main: 'main.ts', code })));
  const violations = runs.flatMap((it) => it.violations);
  const missed = violations.filter((violation) => {
    const claim = claims[claimIn(violation.message)];
    return !isForeseen(
      violation,
      claim ? findings.filter((it) => bare(it.condition) === bare(claim.condition)) : findings,
    );
  });
  const faults = [
    ...runs.flatMap(({ error }) => (error ? [`the script ended early: ${error}`] : [])),
    ...new Set(missed.map(({ message }) => `not foreseen: ${message.split('\n')[0]}`)),
    ...falseAlarms(files, findings).map(({ counterexample }) => `false refutation: ${counterexample}`),
  ];
  return {
    seed,
    files,
    faults,
    proved: findings.filter(({ verdict }) => verdict === 'proved').length,
    refuted: findings.filter(({ counterexample }) => counterexample).length,
    broken: new Set(violations.map(({ message }) => claimIn(message))).size,
  };
}
