// From what proofs and searches found, to what is said.
import type TS from 'typescript';
import type { Finding } from './findings';
import { placeShownFor } from './output/places';
import type { Obligation } from './program/obligations';
import type { Judgement } from './proofs/judgements';
import type { Refutation } from './search/refute';
import { TOO_MUCH, TYPE_ALONE } from './state/limits';

/** The verdict on an obligation in one class or function. */
export interface Outcome extends Pick<Finding, 'verdict' | 'reason' | 'assumptions' | 'counterexample'> {
  readonly leansOn?: readonly Obligation[];
  /** Whether it stands only if no other class or function has anything to say. */
  readonly isFallback?: boolean;
}

const WORST_FIRST = ['refuted', 'edge', 'unknown'];

const unknown = (reason: string): Outcome => ({ verdict: 'unknown', reason });

/** What each obligation starts as. */
export const UNREACHED: Outcome = { ...unknown('The checker found no way to it.'), isFallback: true };
export const HANDED_ON = unknown('The checker does not follow this use to a call.');
export const UNCHECKED_CHANGE = unknown(
  'What the invariant reads may be changed from here, and no check follows. The next call may find it broken.',
);
// Another class may well reach an inherited member that this one cannot.
const VACUOUS: Outcome = {
  ...unknown('No call can meet the preconditions and the invariant, so there is nothing to prove.'),
  isFallback: true,
};

export function outcomeOf(
  { node }: Obligation,
  all: readonly Judgement[],
  refutation: Refutation | undefined,
): Outcome {
  if (typeof refutation === 'object') {
    const counterexample = refutation.snippet.codeFor(node.getSourceFile());
    const reason = 'Only NaN, an infinity, overflow or rounding was found to break it.';
    return refutation.isEdge ? { verdict: 'edge', reason, counterexample } : { verdict: 'refuted', counterexample };
  }
  const judgements = all.filter(({ status }) => status !== 'vacuous');
  const proofs = judgements.filter((it) => it.status === 'proved');
  if (judgements.length === 0) return VACUOUS;
  return proofs.length < judgements.length ? unknown(whyUnknown(judgements, !!refutation)) : allProved(proofs);
}

function whyUnknown(judgements: readonly Judgement[], hasLead: boolean): string {
  if (judgements.some(({ status }) => status === 'doomed')) {
    return 'This call fails if it is ever made, but it could not be run apart from the rest of the program.';
  }
  const unproved = judgements.filter((it) => it.status === 'unproved');
  const tooMuch = unproved.find((it) => it.gap?.what === TOO_MUCH)?.gap;
  if (tooMuch) return `The code at ${at(tooMuch.node)} has ${TOO_MUCH}.`;
  if (unproved.some(({ isTooHard }) => isTooHard))
    return 'It was not decided within the limit on the work for one class.';
  const writer = unproved.find((it) => it.writer)?.writer;
  if (writer && !writer.parent)
    return `${placeShownFor(writer).file} may change what it depends on, and the checker does not read components.`;
  const gap = unproved.find((it) => it.gap)?.gap;
  if (gap?.what === TYPE_ALONE) return 'Only a declared type says so, and `defined` is for where a type may lie.';
  if (gap) return `It depends on ${gap.what} (${at(gap.node)}), which the checker does not follow.`;
  if (writer) return `It depends on a field that other code may change (${at(writer)}).`;
  if (hasLead) return 'It may be false, but the calls that seem to break it could not be run, or did not.';
  return 'It does not follow from the preconditions and the invariant, and no short program was found to break it.';
}

function at(node: TS.Node): string {
  const { file, line } = placeShownFor(node);
  return `${file}:${line}`;
}

/** An obligation of an inherited member comes due in several classes, and is proved only if it is in each. */
export function verdictOf(all: readonly Outcome[]): Outcome {
  const outcomes = all.filter(({ isFallback }) => !isFallback);
  const [worst] = WORST_FIRST.flatMap((verdict) => outcomes.filter((it) => it.verdict === verdict));
  return outcomes.length === 0 ? all.at(-1)! : (worst ?? allProved(outcomes));
}

function allProved(proofs: readonly Pick<Outcome, 'assumptions' | 'leansOn'>[]): Outcome {
  return {
    verdict: 'proved',
    assumptions: [...new Set(proofs.flatMap(({ assumptions }) => assumptions!))],
    leansOn: [...new Set(proofs.flatMap(({ leansOn }) => leansOn!))],
  };
}
