import type TS from 'typescript';
import type { Reader } from '../../source/tracing/reader';
import type { Finding } from '../findings';
import { isMeant } from '../mistakes/meant';
import { preconditionsOf } from '../program/checks';
import type { Analysis } from './analysis';
import { hasImpossiblePrecondition } from './vacuity';

/** The lint rule of this name sees less, as it has no solver. */
const RULE = 'impossible-precondition';

/** Collects the preconditions that no call can meet, on an object of any class that has them. */
export class ImpossiblePreconditions {
  /** By the member or function. Undefined once a call is seen to get in. */
  readonly #found = new Map<TS.Node, Finding | undefined>();

  constructor(readonly reader: Reader) {}

  async examine(analysis: Analysis): Promise<void> {
    for (const trace of analysis.traces) {
      const { contract, target } = trace.entry;
      const check = contract && preconditionsOf(this.reader, contract).at(-1);
      if (!check) continue;
      const node = check.clause.site;
      const reason =
        trace.entry.invariants.length > 0
          ? 'No call can meet the preconditions while the invariant holds. Look for a limit that is off by one, or swapped.'
          : 'No call can meet these preconditions. Look for limits that are swapped, or that rule each other out.';
      const finding: Finding = {
        node,
        target,
        kind: 'requires',
        condition: check.condition,
        verdict: 'mistake',
        reason,
        rule: RULE,
      };
      const wasMet = this.#found.has(node) && !this.#found.get(node);
      this.#found.set(node, !wasMet && (await hasImpossiblePrecondition(analysis, trace)) ? finding : undefined);
    }
  }

  get findings(): Finding[] {
    return [...this.#found.values()].flatMap((it) => (it && !isMeant(this.reader.ts, it.node, RULE) ? [it] : []));
  }
}
