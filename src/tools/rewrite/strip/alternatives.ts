// Inherited preconditions are alternatives. If one stays while another goes, the stripped build refuses calls that the
// checked build accepts.
import { type Ancestry, linksOf } from '../../source/contracts/ancestry';
import type { StatedClass } from '../../source/contracts/classes';
import type { ClauseKind } from '../../source/contracts/clauses';
import { heritageOf } from '../../source/contracts/heritage';
import { memberKey } from '../../source/contracts/keys';
import { groupBy } from '../../source/syntax/collections';
import { diagnosticAt, SourceError } from '../../source/syntax/diagnostics';
import type { Stripping } from './stripping';

/** Whether a clause is, or may be, a precondition that another can be an alternative to. */
export function isAlternative({ form, always }: ClauseKind): boolean {
  return form.startsWith('requires') && !always;
}

/** Throws where an alternative has to stay because of its options, and another goes. */
export function refuseSplitAlternatives({ keep }: Stripping, chain: Ancestry): void {
  if (keep || !chain.clauseKinds.some((it) => isAlternative(it) && it.always === undefined)) return;
  const alternatives = [...linksOf(chain)]
    .flatMap(({ stated }) => [...stated.statements])
    .flatMap(([key, statements]) => statements.map((it) => ({ ...it, key, clauses: it.clauses.filter(isAlternative) })))
    .filter(({ clauses }) => clauses.length > 0);
  for (const [key, group] of groupBy(alternatives, (it) => it.key)) {
    const staying = group.flatMap(({ clauses }) => clauses).find(({ always }) => always === undefined);
    const going = group.find(({ clauses }) => clauses.every(({ always }) => always === false));
    if (!staying || !going) continue;
    const message =
      `The options of this precondition cannot be read at build time, so it would stay while its alternative in ` +
      `${going.from} is stripped, and '${key}' would refuse valid calls. Write the options in place or in a constant.`;
    throw new SourceError(diagnosticAt(staying.site.getSourceFile(), staying.site.getStart(), message));
  }
}

/** Warns of each decorator that may be such an alternative, where the one that it inherits goes. */
export function warnOfDoubtfulAlternatives(stripping: Stripping, stated: StatedClass, above: Ancestry): void {
  const { ts, view, plan } = stripping;
  for (const { node, about } of stated.doubts) {
    const key = about === 'decorator' && ts.isClassElement(node.parent) ? memberKey(view, node.parent) : undefined;
    const inherited = key === undefined ? [] : heritageOf(view, above, key).clauseKinds;
    if (!inherited.some((it) => isAlternative(it) && !stripping.binds(it))) continue;
    plan.warn(
      node,
      `If this applies a precondition, '${key}' may refuse valid calls: it stays, and the alternative that it inherits ` +
        'is stripped. Apply the clause directly, or name it with const.',
    );
  }
}
