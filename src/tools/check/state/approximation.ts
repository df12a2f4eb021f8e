// All in which a proof and a search differ. A proof covers more than can happen, so that what it shows is true. A search
// covers less, and leaves the last word to the replay.
import { choose } from '../logic/formulas';
import { constant, FALSE, type Gap, type Term, variable } from '../logic/terms';
import { orNullish, type Shape } from '../program/shapes';

export interface Approximation {
  /** Whether something happens that the model cannot decide. */
  maybe(gap?: Gap): Term;
  /** What code that is not followed gives, for its declared type. That may hide null and undefined. */
  doubted(shape: Shape): Shape;
  /** The value of chance or a clock. `earlier` is what the same source gave before. */
  draw(source: string, gap: Gap, earlier: Term | undefined): Term;
  /** Whether code that is not modelled is taken to do nothing. */
  readonly skipsUnknownCode: boolean;
  /** Whether a run answers for the code that it calls, or leaves that to a run of its own. */
  readonly judgesCallees: boolean;
  /** Whether an async function runs to its end when it is called. */
  readonly awaitsAtOnce: boolean;
  /** How often a loop that may end is gone round, and whether one more pass then stands for all the rest. */
  readonly loops: { readonly passesInDoubt: number; readonly summarises: boolean };
  /** The length to which a list is held where its items are needed. Undefined if they are then not listed. */
  readonly longestList: number | undefined;
  /** Whether a `Map` or `Set` holds only what the run has put in it. */
  readonly seesAllInsertions: boolean;
}

export const FOR_PROOF: Approximation = {
  maybe: (gap) => variable('boolean', { gap }),
  doubted: orNullish,
  draw: (_, gap) => variable('number', { gap }),
  skipsUnknownCode: false,
  judgesCallees: false,
  awaitsAtOnce: false,
  loops: { passesInDoubt: 0, summarises: true },
  longestList: undefined,
  seesAllInsertions: false,
};

const CHANCES = [0.999, 0.5, 0].map(constant);

export const FOR_SEARCH: Approximation = {
  maybe: () => FALSE,
  doubted: (shape) => shape,
  // One value for each source is what a line of code to paste can fix.
  draw: (source, _, earlier) =>
    earlier ??
    (source === 'Math.random'
      ? CHANCES.reduce((rest, it) => choose(variable('boolean'), it, rest))
      : variable('number')),
  skipsUnknownCode: true,
  judgesCallees: true,
  awaitsAtOnce: true,
  loops: { passesInDoubt: 6, summarises: false },
  longestList: 4,
  seesAllInsertions: true,
};
