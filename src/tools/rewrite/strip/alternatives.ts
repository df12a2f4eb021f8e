import { type ClassModel, memberKey } from '../../source/contracts/classes';
import type { Clause } from '../../source/contracts/clauses';
import { diagnosticAt, SourceError } from '../../source/syntax/diagnostics';
import type { Stripping } from './stripping';

/**
 * Inherited preconditions are alternatives. If one stayed while another went, the stripped build would refuse calls
 * that the checked build accepts, so that is an error.
 */
export function refuseSplitAlternatives(stripping: Stripping, chain: readonly ClassModel[]): void {
  if (stripping.keep) return;
  const alternatives = chain.flatMap((model) => alternativesIn(stripping, model));
  for (const { member, clauses } of alternatives) {
    const staying = clauses.find(({ always }) => always === undefined);
    const going =
      staying && alternatives.find((it) => it.member === member && it.clauses.every(({ always }) => always === false));
    if (!going) continue;
    const message =
      `The options of this precondition cannot be read at build time, so it would stay while its alternative in ` +
      `${going.from} is stripped, and '${member}' would refuse valid calls. Write the options in place or in a constant.`;
    throw new SourceError(diagnosticAt(staying.site.getSourceFile(), staying.site.getStart(), message));
  }
}

interface Alternative {
  readonly from: string;
  readonly member: string;
  readonly clauses: readonly Clause[];
}

function alternativesIn({ ts }: Stripping, { node, name, placed }: ClassModel): Alternative[] {
  const own = node.members.flatMap((member) => {
    const key = memberKey(ts, member);
    const clauses = placed.flatMap((it) => (it.member === member && it.clause ? [it.clause] : []));
    return key === undefined ? [] : [{ from: name, member: key, clauses }];
  });
  const obeyed = placed.flatMap(
    ({ contract }) =>
      contract?.members.map(({ name = '', entries }) => ({
        from: contract.name,
        member: name,
        clauses: entries.flatMap(({ clauses = [] }) => clauses),
      })) ?? [],
  );
  return [...own, ...obeyed]
    .map((it) => ({ ...it, clauses: it.clauses.filter(({ form, always }) => form.startsWith('requires') && !always) }))
    .filter(({ clauses }) => clauses.length > 0);
}
