// Puts each obligation of an analysed unit to the solver.
import type TS from 'typescript';
import { append, groupBy } from '../../source/syntax/collections';
import { isWithin } from '../../source/syntax/walk';
import { and, not } from '../logic/formulas';
import { type Gap, partsOf, type Term } from '../logic/terms';
import { isGenerator } from '../model/functions';
import type { ClassModel } from '../program/classes';
import { assertionsOf, promisesOf } from '../program/entries';
import type { Obligation } from '../program/obligations';
import { isExcused } from '../program/scopes';
import type { Occurrence } from '../state/records';
import type { Analysis } from './analysis';
import { assumptionsOf } from './assumptions';
import type { Trace } from './traces';

export type Judgement =
  | { readonly status: 'proved'; readonly assumptions: readonly string[] }
  | { readonly status: 'unproved'; readonly gap?: Gap | undefined; readonly isTooHard?: boolean }
  /** It fails whenever it is reached in this way. */
  | { readonly status: 'doomed'; readonly trace: Trace; readonly occurrence: Occurrence; readonly path: Term };

/** Each time that an obligation comes due in a unit, and what became of it. */
export async function judge(analysis: Analysis, model: ClassModel | undefined): Promise<Map<Obligation, Judgement[]>> {
  const judgements = new Map<Obligation, Judgement[]>();
  for (const trace of analysis.traces) {
    const { reader, obligations } = trace.run.world;
    const due = groupBy(trace.run.occurrences, ({ obligation }) => obligation);
    const owed = [...promisesOf(reader, trace.entry), ...assertionsOf(reader, trace.entry.node)];
    for (const obligation of new Set([...owed.map((it) => obligations.of(it)), ...due.keys()])) {
      if (isExcused(reader, obligation.node)) continue;
      append(judgements, obligation, await judgeIn(analysis, trace, obligation, due.get(obligation) ?? []));
    }
  }
  // Another entry may have got through the code that one could not, by another way.
  for (const { failure, entry } of analysis.traces) {
    const code = new Set<TS.Node>(
      entry.kind === 'constructor' ? model!.chain.flatMap(constructingParts) : [entry.node],
    );
    for (const [{ node }, list] of judgements)
      if (failure && isWithin(node, code)) list.push({ status: 'unproved', gap: failure });
  }
  return judgements;

  function constructingParts(node: TS.ClassLikeDeclaration): TS.Node[] {
    const { ts } = analysis.traces[0]!.run;
    return node.members.filter((it) => ts.isConstructorDeclaration(it) || ts.isPropertyDeclaration(it));
  }
}

async function judgeIn(
  analysis: Analysis,
  trace: Trace,
  obligation: Obligation,
  due: readonly Occurrence[],
): Promise<Judgement> {
  const { induction } = analysis;
  const { solver } = induction;
  const assumptions = assumptionsOf(trace, (it) => induction.isFact(it));
  // A fact holds at every end of a call, and at every `yield`.
  const isFact = [...trace.assumed.used.keys()].some(
    (it) => it.invariant && it.invariant === obligation.check && induction.isFact(it),
  );
  if (isFact && !trace.failure && !trace.entry.doubt) return { status: 'proved', assumptions };
  const gap = trace.failure ?? (due.length === 0 ? whyNotDue(trace, obligation) : undefined);
  if (gap) return { status: 'unproved', gap };
  const wasChecked = obligation.kind === 'invariant' ? analysis.holdsForOutsiders : analysis.holdsForAll;
  for (const occurrence of due) {
    const [path, holds] = induction.settled(trace, [occurrence.path, occurrence.holds], wasChecked) as [Term, Term];
    const fails = and(path, not(holds));
    const quick = await solver.decide(fails);
    if (quick.status === 'impossible') continue;
    // More arithmetic seldom makes up for code that is not modelled.
    const thorough = latestGapIn(holds) ? quick : await solver.withShare(0.5, () => solver.decideThoroughly(fails));
    if (thorough.status === 'impossible') continue;
    if (obligation.kind === 'requires' && (await solver.decide(and(path, holds))).status === 'impossible') {
      return { status: 'doomed', trace, occurrence, path };
    }
    const isTooHard = quick.status === 'undecided' || thorough.status === 'undecided';
    return { status: 'unproved', gap: latestGapIn(holds) ?? (isTooHard ? undefined : latestGapIn(path)), isTooHard };
  }
  return { status: 'proved', assumptions };
}

/** What has kept a run from an obligation. Undefined if there is no way to it, so that it cannot fail. */
function whyNotDue({ entry }: Trace, { kind, check, node }: Obligation): Gap | undefined {
  if (kind === 'assert') return undefined;
  const hasSteps = isGenerator(entry.node) || check!.clause.form === 'ensures.yields';
  return entry.doubt ?? (hasSteps ? { node, what: 'the steps of a generator' } : undefined);
}

function latestGapIn(term: Term): Gap | undefined {
  return partsOf([term]).findLast(({ gap }) => gap)?.gap;
}
