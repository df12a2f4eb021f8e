// Decides whether an override's precondition is written to refuse calls that its base accepts.
import { type Path, startsWith } from '../reading/paths';
import { all, evaluate, type Formula, mapTests, not, type Test, testsOf } from './formula';
import {
  type Candidates,
  everyValueButNumerals,
  type Example,
  exampleOf,
  isFiniteNumber,
  midpoints,
  search,
  withCounts,
} from './search';
import { HUGE } from './tests';

/** An override's own precondition, and what stands beside it. */
export interface Alternatives {
  readonly own: Formula;
  /** What the nearest ancestor that states a precondition accepts. */
  readonly nearest: Formula;
  /** What any ancestor accepts. */
  readonly inherited: Formula;
  /** What must hold whichever alternative does. */
  readonly binding: Formula;
}

/**
 * A call that the ancestors accept although `part` of the override's own precondition refuses it. Undefined if the
 * override widens or restates, adds cases apart from its ancestors', or may do so for all that can be told.
 */
export function refusedInVain(alternatives: Alternatives, part: Formula): Example | undefined {
  const { own, nearest, inherited, binding } = alternatives;
  const candidates = ordinaryValues(alternatives);
  if (!exampleOf(all(nearest, not(own)), candidates)) return undefined;
  if (!exampleOf(all(inherited, own), withoutSharedLimits(candidates, alternatives))) {
    // Only where it adds nothing at all is a single shared value an overlap.
    if (!hasNoEffect(alternatives) || !exampleOf(own, candidates)) return undefined;
  }
  const judged = hasNoEffect(alternatives) ? part : asFarAsSure(part, alternatives);
  return exampleOf(all(inherited, binding, not(judged)), candidates);
}

/** A call that the override accepts although its ancestors surely refuse it. */
export function newlyAccepted(alternatives: Alternatives): Example | undefined {
  const { own, inherited, binding } = alternatives;
  const sure = mapTests(inherited, (test) => (test.kind === 'value' ? test : undecided(test)));
  return exampleOf(all(own, binding, not(sure)), ordinaryValues(alternatives));
}

function hasNoEffect({ own, inherited }: Alternatives): boolean {
  return search(all(own, not(inherited)), withCounts(everyValueButNumerals)) === 'none';
}

/**
 * The values that the authors had in mind. `n > 0` and `n >= 1` differ on fractions, and `!== 'c'` and
 * `oneOf('a', 'b')` on other strings, but where no test names such a value the types may well rule it out.
 */
function ordinaryValues(alternatives: Alternatives): Candidates {
  const { own, inherited } = alternatives;
  const withStandIns = (formula: Formula): Test[] => testsOf(formula).flatMap((it) => [it, it.onArgument ?? it]);
  const [ownTests, inheritedTests] = [withStandIns(own), withStandIns(inherited)];
  // `finite` in place of `positive` widens, for all that it drops Infinity. Beside `positive`, that is all it is for.
  const addsCalls = !hasNoEffect(alternatives);
  const isOrdinary = (value: unknown): boolean =>
    typeof value === 'number' ? !addsCalls || Number.isFinite(value) : isPresent(value);
  return withCounts((tests) => {
    const [{ subject, kind, landmarks }] = tests;
    if (kind !== 'value') return landmarks;
    const namedBy = (some: Test[]): unknown[] => some.flatMap((it) => (it.subject === subject ? it.landmarks : []));
    const named = [...namedBy(ownTests).filter(isOrdinary), ...namedBy(inheritedTests)];
    const numbers = named.filter(isFiniteNumber);
    const fractions = numbers.every(Number.isInteger) ? [] : midpoints(numbers);
    const isFree = !ownTests.some((it) => it.subject === subject);
    const others = isFree ? everyValueButNumerals(tests) : named.some(isPresent) ? [] : [true, false];
    return [...new Set([...named, ...fractions, ...others])];
  });
}

function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}

/** Ranges that only touch, as `n <= 10` and `n >= 10` do, are meant to lie side by side. */
function withoutSharedLimits(candidates: Candidates, { own, inherited }: Alternatives): Candidates {
  const isLimit = (formula: Formula, subject: string, value: unknown): boolean =>
    testsOf(formula).some((it) => it.subject === subject && it.limits?.includes(value));
  return (tests) =>
    candidates(tests).filter((value) => ![own, inherited].every((it) => isLimit(it, tests[0].subject, value)));
}

/** Leaves a test undecided where the ancestors' tests of other subjects may imply it. */
function asFarAsSure(part: Formula, alternatives: Alternatives): Formula {
  const inherited = testsOf(alternatives.inherited).filter(({ isImplied }) => !isImplied);
  const isApart = (test: Test): boolean =>
    inherited.every((other) => other.subject === test.subject || !mayImply(other, test, alternatives));
  return mapTests(part, (test) => {
    if (isSwitch(test) && !inherited.some(({ subject }) => subject === test.subject)) return undecided(test);
    return [test, test.onArgument].find((it) => it && isApart(it)) ?? undecided(test);
  });
}

function mayImply(inherited: Test, own: Test, alternatives: Alternatives): boolean {
  if (own.kind === 'value') {
    if (inherited.isAboutPresence && own.subject.startsWith(`${inherited.subject}.`)) return false;
    const isCeiling = inherited.onArgument?.subject === own.subject && inherited.onArgument.landmarks.includes(HUGE);
    // Beside `n > 0 && n <= self.balance`, a bare `n <= 100` is meant to be added, whatever the balance can be.
    if (isCeiling && dropsFloor(own.subject, alternatives)) return false;
  }
  if (inherited.reads.length === 0 && own.reads.length === 0) return true;
  // An invariant or a getter may tie any two properties of one object.
  const objectsOf = ({ reads }: Test): Path[] => reads.map((path) => path.slice(0, path[0] === 'args' ? 2 : 1));
  return objectsOf(inherited).some((a) => objectsOf(own).some((b) => startsWith(a, b) || startsWith(b, a)));
}

function dropsFloor(subject: string, { own, inherited }: Alternatives): boolean {
  const farBelow = new Map([[subject, -HUGE]]);
  return evaluate(own, farBelow) === true && evaluate(inherited, farBelow) === false;
}

/** `(amount, force) => force` offers a way round the base's precondition. */
function isSwitch({ kind, reads, landmarks }: Test): boolean {
  return kind === 'value' && reads[0]![0] === 'args' && landmarks.every((it) => typeof it === 'boolean');
}

function undecided(test: Test): Test {
  return { ...test, holds: () => undefined };
}
