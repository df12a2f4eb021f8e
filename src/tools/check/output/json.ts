import type { Finding } from '../findings';
import type { Notice } from '../notices';
import { inSourceOrder, placeShownFor } from './places';

/** What `--json` prints. A field that does not apply is left out. */
export function toJson(findings: readonly Finding[], notices: readonly Notice[]): string {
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
    leansOn: it.leansOn?.map(({ node, target, kind, condition, verdict }) => ({
      ...placeShownFor(node),
      target,
      kind,
      condition,
      verdict,
    })),
    counterexample: it.counterexample,
    rule: it.rule,
  }));
  const said = notices.length > 0 ? notices.map(({ kind, message }) => ({ kind, message })) : undefined;
  return JSON.stringify({ findings: entries, notices: said }, undefined, 2);
}
