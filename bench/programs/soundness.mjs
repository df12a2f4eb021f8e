// The invariant that a package's classes are given. It costs next to nothing, so what is timed is the library.
import { invariant } from 'ts-proviso';

const world = { isSound: true };

export const soundnessInvariant = () => invariant(() => world.isSound);

/** A workload's `run`, in which a negative input makes every invariant false. */
export const asRun = (work) => (inputs) => {
  world.isSound = inputs[0] >= 0;
  return work(inputs);
};

/** A whole run over the 500 inputs counts as one call. */
export const callsPerInput = 1 / 500;
