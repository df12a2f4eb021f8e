import type TS from 'typescript';
import type { Unknown } from '../tracing/values';

/** Code that may bear on a contract, and could not be traced. */
export interface Doubt {
  readonly node: TS.Node;
  /** What the node is: a base class, a decorator, an entry of a list of clauses, or a clause with unreadable options. */
  readonly about: 'ancestor' | 'decorator' | 'clauses' | 'options';
  readonly why: Unknown['why'];
}

/** All of a contract, or a part and the reasons for doubt. The names differ so that no caller can take one for the other. */
export type Traced<Contract> =
  | { readonly isComplete: true; readonly contract: Contract }
  | { readonly isComplete: false; readonly partial: Contract; readonly doubts: readonly Doubt[] };

/** What was found, whether or not it is complete. */
export function foundIn<Contract>(result: Traced<Contract>): Contract {
  return result.isComplete ? result.contract : result.partial;
}

/** What was found, which is complete only if there is no doubt. */
export function traced<Contract>(found: Contract, doubts: readonly Doubt[]): Traced<Contract> {
  return doubts.length === 0 ? { isComplete: true, contract: found } : { isComplete: false, partial: found, doubts };
}
