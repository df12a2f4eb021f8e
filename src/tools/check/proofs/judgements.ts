// Puts each obligation of an analysed unit to the solver. Nothing is proved because a run did not come to it.
import type TS from 'typescript';
import { cached, groupBy } from '../../source/syntax/collections';
import { and, not } from '../logic/formulas';
import { FALSE, type Gap, partsOf, type Term } from '../logic/terms';
import type { ClassModel } from '../program/classes';
import { promisesOf } from '../program/entries';
import { isExcused, type Obligation } from '../program/obligations';
import { TOO_MUCH } from '../state/limits';
import type { Occurrence } from '../state/records';
import type { Analysis } from './analysis';
import { assumptionsOf } from './assumptions';
import { coverageOf } from './coverage';
import type { Trace } from './traces';
import { isVacuous } from './vacuity';

export type Judgement =
  | { readonly status: 'proved'; readonly assumptions: readonly string[]; readonly leansOn: readonly Obligation[] }
  /** No call gets in, so that anything would follow. */
  | { readonly status: 'vacuous' }
  | Unproved
  /** It fails whenever it is reached in this way. */
  | { readonly status: 'doomed'; readonly trace: Trace; readonly occurrence: Occurrence; readonly path: Term };

export interface Unproved {
  readonly status: 'unproved';
  readonly gap?: Gap | undefined;
  /** Whether a limit on the work may be the reason. */
  readonly isTooHard?: boolean;
  /** Code outside the class that may change what the claim rests on. */
  readonly writer?: TS.Node | undefined;
}

/** What became of each obligation in each run of a unit. One that turns out not to arise has no judgements. */
export async function judge(analysis: Analysis, model: ClassModel | undefined): Promise<Map<Obligation, Judgement[]>> {
  const judgements = new Map<Obligation, Judgement[]>();
  for (const trace of analysis.traces) {
    const { reader, obligations, sites } = trace.run.world;
    const due = groupBy(trace.run.occurrences, ({ obligation }) => obligation);
    const code = new Set([...(trace.failure ? codeOf(trace, model) : []), ...trace.run.visited]);
    const owed = [...promisesOf(reader, trace.entry), ...[...code].flatMap((it) => sites.in(it))];
    for (const obligation of new Set([...owed.map((it) => obligations.of(it)), ...due.keys()])) {
      if (isExcused(reader, obligation)) continue;
      const judgement = await judgeIn(analysis, trace, obligation, due.get(obligation) ?? []);
      cached(judgements, obligation, () => []).push(...(judgement ? [judgement] : []));
    }
  }
  return judgements;
}

/** What an entry is meant to run, however far it got. */
function codeOf({ entry, run: { ts } }: Trace, model: ClassModel | undefined): TS.Node[] {
  const constructs = (it: TS.Node): boolean => ts.isConstructorDeclaration(it) || ts.isPropertyDeclaration(it);
  return entry.kind === 'constructor'
    ? model!.chain.flatMap(({ members }) => members.filter(constructs))
    : [entry.node];
}

/** Undefined for the precondition of something that the run has shown a call not to be of. */
async function judgeIn(
  analysis: Analysis,
  trace: Trace,
  obligation: Obligation,
  due: readonly Occurrence[],
): Promise<Judgement | undefined> {
  const { induction } = analysis;
  const { entry, run, failure } = trace;
  if (failure) return { status: 'unproved', gap: failure };
  // A fact holds at every end of a call, and at every `yield`.
  const isFact = [...trace.assumed.used.keys()].some(
    (it) => it.invariant && it.invariant === obligation.check && induction.isFact(it),
  );
  const open = isFact && !entry.doubt ? [] : due;
  const coverage = isFact && !entry.doubt ? 'complete' : coverageOf(trace, obligation, due.length > 0);
  if (coverage === 'other callee') return undefined;
  if (coverage !== 'complete') return { status: 'unproved', gap: coverage };

  const wasChecked = obligation.kind === 'invariant' ? analysis.holdsForOutsiders : analysis.holdsForAll;
  for (const occurrence of open) {
    const objection = await objectionTo(analysis, trace, occurrence, wasChecked);
    if (objection) return objection;
  }
  if (await isVacuous(analysis, trace, wasChecked)) return { status: 'vacuous' };
  const [unread] = run.world.survey.unread;
  if (unread && run.trustsProject) return { status: 'unproved', writer: unread };
  const earlier = open.flatMap(({ path, passed }) =>
    run.passed.slice(0, passed).filter((it) => and(it.path, path) !== FALSE),
  );
  const leansOn = earlier.map((it) => it.obligation).filter((it) => it !== obligation);
  return { status: 'proved', assumptions: assumptionsOf(trace, (it) => induction.isFact(it)), leansOn };
}

/** Undefined if the obligation holds that time. */
async function objectionTo(
  analysis: Analysis,
  trace: Trace,
  occurrence: Occurrence,
  wasChecked: boolean,
): Promise<Judgement | undefined> {
  const { induction } = analysis;
  const { solver } = induction;
  const [path, holds] = induction.settled(trace, [occurrence.path, occurrence.holds], wasChecked) as [Term, Term];
  const fails = and(path, not(holds));
  const quick = await solver.decide(fails);
  if (quick.status === 'impossible') return undefined;
  // More arithmetic seldom makes up for code that is not modelled.
  const thorough = latestGapIn(holds)
    ? quick
    : await solver.budget.withShare(0.5, () => solver.decideThoroughly(fails));
  if (thorough.status === 'impossible') return undefined;
  if (occurrence.obligation.kind === 'requires' && (await solver.decide(and(path, holds))).status === 'impossible')
    return { status: 'doomed', trace, occurrence, path };
  if (trace.isShallow) return { status: 'unproved', gap: { node: trace.entry.node, what: TOO_MUCH } };
  if (quick.status === 'undecided' || thorough.status === 'undecided' || analysis.wasCutShort)
    return { status: 'unproved', isTooHard: true };
  return { status: 'unproved', gap: latestGapIn(holds) ?? latestGapIn(path), writer: writerBehind(trace, occurrence) };
}

/** Goes by the names in the code, which is good enough for a hint. */
function writerBehind({ run, entry }: Trace, { obligation }: Occurrence): TS.Node | undefined {
  const model = run.subject?.model;
  const words = new Set(`${obligation.condition} ${entry.node.getText()}`.split(/[^\w$#]+/));
  const named = model?.fields.filter(({ name }) => words.has(name)) ?? [];
  return named.flatMap((it) => run.world.survey.outsideWrite(model!, it) ?? []).find((it) => !run.ts.isDecorator(it));
}

function latestGapIn(term: Term): Gap | undefined {
  return partsOf([term]).findLast(({ gap }) => gap)?.gap;
}
