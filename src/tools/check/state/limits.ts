// How far a run goes, and how it ends when it can go no further.
import type TS from 'typescript';
import type { Gap } from '../logic/terms';

/** Counts make the limits the same on any machine. */
export interface Reach {
  /** How many functions may be running. A call beyond that is known by its contract alone. */
  readonly depth: number;
  /** Whether to tell apart the unknown objects that one place may hold. Each multiplies the paths that follow. */
  readonly tellsObjectsApart: boolean;
  readonly work: number;
  readonly terms: number;
}

export const FULL_REACH: Reach = { depth: 16, tellsObjectsApart: true, work: 1_000_000, terms: 40_000 };
export const TOO_MUCH = 'more branches and calls than fit in the limits for one class';
export const TYPE_ALONE = 'a declared type';

/** Code that the model cannot even pass over. */
export class NotModelled extends Error {
  constructor(readonly gap: Gap) {
    super(gap.what);
  }
}

/** Does some work on the model. Gives what stopped it, if anything did. */
export function attempt(node: TS.Node, work: () => void): Gap | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof NotModelled) return error.gap;
    if (error instanceof RangeError) return { node, what: 'code that nests deeper than the checker follows' };
    throw error;
  }
}
