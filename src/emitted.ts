// What the build tools write into the code that they emit. None of it is meant to be written by hand.
import { classDecorator } from './decorators/contracted';

export { nullChecked, nullCheckConstructor } from './decorators/null-checks';

/** Stands in for stripped class decorators: kept clauses still bind every override, but rules are not enforced. */
export const stripped: (target: Function, context?: unknown) => void = /* @__PURE__ */ classDecorator(
  'stripped',
  (declarations) => (declarations.stripped = true),
);
