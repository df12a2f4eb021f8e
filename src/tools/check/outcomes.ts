// From what proofs and searches found, to what is said.
import type { Finding } from './findings';
import { placeShownFor } from './output/places';
import type { Obligation } from './program/obligations';
import type { Judgement } from './proofs/judgements';
import type { Refutation } from './search/refute';
import { TOO_MUCH } from './state/limits';

/** The verdict on an obligation in one class or function. */
export type Outcome = Pick<Finding, 'verdict' | 'reason' | 'assumptions' | 'counterexample'>;

const WORST_FIRST = ['refuted', 'edge', 'unknown'];

export const UNSEEN_CALL: Outcome = {
  verdict: 'unknown',
  reason: 'The checker does not follow this use to a call, or found no way to it.',
};
export const UNCHECKED_CHANGE: Outcome = {
  verdict: 'unknown',
  reason: 'This changes what the invariant reads, and no check follows. The next call may find it broken.',
};

export function outcomeOf(
  { node }: Obligation,
  judgements: readonly Judgement[],
  refutation: Refutation | undefined,
): Outcome {
  if (typeof refutation === 'object') {
    const counterexample = refutation.snippet.codeFor(node.getSourceFile());
    const reason = 'Only NaN, an infinity, overflow or rounding was found to break it.';
    return refutation.isEdge ? { verdict: 'edge', reason, counterexample } : { verdict: 'refuted', counterexample };
  }
  const proofs = judgements.filter((it) => it.status === 'proved');
  if (proofs.length < judgements.length) return { verdict: 'unknown', reason: whyUnknown(judgements, !!refutation) };
  return { verdict: 'proved', assumptions: proofs.flatMap(({ assumptions }) => assumptions) };
}

function whyUnknown(judgements: readonly Judgement[], hasLead: boolean): string {
  if (judgements.some(({ status }) => status === 'doomed')) {
    return 'This call fails if it is ever made, but it could not be run apart from the rest of the program.';
  }
  const unproved = judgements.filter((it) => it.status === 'unproved');
  const gap = unproved.find((it) => it.gap)?.gap;
  if (gap) {
    const { file, line } = placeShownFor(gap.node);
    if (gap.what === TOO_MUCH) return `The code at ${file}:${line} has ${TOO_MUCH}.`;
    return `It depends on ${gap.what} (${file}:${line}), which the checker does not follow.`;
  }
  if (hasLead) return 'It may be false, but the calls that seem to break it could not be run, or did not.';
  if (unproved.some(({ isTooHard }) => isTooHard)) return "It was not decided within the solver's limit.";
  return 'It does not follow from the preconditions and the invariant, and no short program was found to break it.';
}

/** An obligation of an inherited member comes due in several classes, and is proved only if it is in each. */
export function verdictOf(outcomes: readonly Outcome[]): Outcome {
  const [worst] = WORST_FIRST.flatMap((verdict) => outcomes.filter((it) => it.verdict === verdict));
  return worst ?? { verdict: 'proved', assumptions: [...new Set(outcomes.flatMap(({ assumptions }) => assumptions!))] };
}
