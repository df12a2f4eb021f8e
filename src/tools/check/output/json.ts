import type { Finding } from '../findings';
import { inSourceOrder } from './places';

/** What `--json` prints. A field that does not apply is left out. */
export function toJson(findings: readonly Finding[]): string {
  const entries = inSourceOrder(findings).map((it) => ({
    file: it.file,
    line: it.line,
    column: it.column,
    target: it.target,
    kind: it.kind,
    condition: it.condition,
    verdict: it.verdict,
    reason: it.reason,
    assumptions: it.assumptions,
    counterexample: it.counterexample,
    rule: it.rule,
  }));
  return JSON.stringify({ findings: entries }, undefined, 2);
}
