import type TS from 'typescript';

/** What became of an obligation, or `mistake` for a contract that does not do what it seems to. */
export type Verdict = 'proved' | 'refuted' | 'edge' | 'unknown' | 'mistake';

/** One thing that `proviso check` has to say. */
export interface Finding {
  /** Where it is shown. */
  readonly node: TS.Node;
  /** As in a violation: `Account.withdraw`. At a call site, the callee. */
  readonly target: string;
  readonly kind: 'requires' | 'ensures' | 'invariant' | 'assert';
  readonly condition: string;
  readonly verdict: Verdict;
  /** What is wrong and how to mend it, or why nothing could be decided. */
  readonly reason?: string;
  /** What a proof takes for granted. */
  readonly assumptions?: readonly string[];
  /** The checks before it, which a proof takes to have passed. */
  readonly leansOn?: readonly Pick<Finding, 'node' | 'target' | 'kind' | 'condition' | 'verdict'>[];
  /** Statements to paste. They have been run, and broke the contract. */
  readonly counterexample?: string;
  /** The rule that found a mistake. */
  readonly rule?: string;
}
