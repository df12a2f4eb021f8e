import type { Finding, Verdict } from '../findings';
import type { Notice } from '../notices';
import { needsAction } from '../verdicts';
import { codeFrame } from './code-frame';
import { inSourceOrder, type Place } from './places';

/** What the command prints for people: what needs action, or everything if `verbose`, and then the counts. */
export function toPlainText(findings: readonly Finding[], notices: readonly Notice[], verbose: boolean): string {
  const shown = inSourceOrder(findings).filter(({ verdict }) => verbose || needsAction(verdict));
  return [...shown.map(describe), ...notices.map(({ message }) => message), counts(findings, verbose)].join('\n\n');
}

function describe(finding: Finding & Place): string {
  const { file, line, column, verdict, target, kind, condition, rule, reason, assumptions, counterexample } = finding;
  // Not every mistake is about one condition, and its code frame shows the one that it is about.
  const subject = rule ? `${target} (${rule})` : `${target} ${kind} ${condition}`;
  const details = [
    needsAction(verdict) && codeFrame(finding.node),
    reason,
    ...(assumptions ?? []).map((assumption) => `Assumes: ${assumption}`),
    ...(finding.leansOn ?? []).map((it) => `Leans on: ${it.target} ${it.kind} ${it.condition} (${it.verdict})`),
    counterexample && `This breaks it:\n${indented(counterexample)}`,
  ];
  const heading = `${file}:${line}:${column}: ${verdict}: ${subject}`;
  return [heading, ...details.flatMap((detail) => (detail ? [indented(detail)] : []))].join('\n');
}

function counts(findings: readonly Finding[], verbose: boolean): string {
  const count = (verdict: Verdict): number => findings.filter((it) => it.verdict === verdict).length;
  const mistakes = `${count('mistake')} ${count('mistake') === 1 ? 'mistake' : 'mistakes'}`;
  // Where nothing was put to the solver, four zeros would suggest that it had looked.
  if (count('mistake') === findings.length) return `${mistakes}.`;
  const obligations = (['refuted', 'edge', 'unknown', 'proved'] as const).map((it) => `${count(it)} ${it}`);
  const hint = !verbose && count('unknown') > 0 ? ' --verbose says what is unknown, and why.' : '';
  return `${[mistakes, ...obligations].join(', ')}.${hint}`;
}

function indented(text: string): string {
  return text.trimEnd().replace(/^(?=.)/gm, '  ');
}
