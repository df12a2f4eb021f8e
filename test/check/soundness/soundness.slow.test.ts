// Nothing that is proved may be violated on the real runtime. For a longer run, set FUZZ_CLASSES and FUZZ_SEED.
import { configure, type ContractViolation } from 'ts-proviso';
import { LIMITS } from '../../../src/tools/check/checker';
import * as traces from '../../../src/tools/check/proofs/traces';
import { Doubles } from '../../../src/tools/check/solver/doubles';
import * as rounding from '../../../src/tools/check/solver/rounding';
import { all, same, when } from '../../../src/tools/check/solver/smt';
import { load } from '../load';
import { projectOf, useChecker } from '../support';
import { generate } from './classes';
import { Random } from './random';

const SEEDS = Array.from(
  { length: Number(process.env.FUZZ_CLASSES ?? 12) },
  (_, at) => Number(process.env.FUZZ_SEED ?? 1) + at,
);
const TAME = [1, 2, 4, 8];
const WILD = [
  ...[0, -0, 1, 2, 3, 7, 100, 1000, -1, -5, 0.1, 0.2, 0.3, 0.5, 0.007, 1 / 3, 99.99, -0.1, 1e-320, 1e-17],
  ...[2 ** 53 - 1, 2 ** 53, 2 ** 53 + 2, -(2 ** 53), 1e17, 1e200, Number.MAX_VALUE, NaN, Infinity, -Infinity],
];

// A search has no part in a proof.
const check = useChecker({ ...LIMITS, search: 0 });

/** The violations in many short programs. They go on after a throw, and callbacks call the objects again. */
function violationsIn(source: string, numbers: number[], programs: number, mode: 'enforce' | 'observe') {
  const { Subject } = load(source);
  const methods = [...source.matchAll(/^ *(m\d+)\(/gm)].map(([, name]) => name!);
  const random = new Random(1);
  const violations: ContractViolation[] = [];
  const quietly = (work: () => unknown) => {
    try {
      work();
    } catch {
      // `onViolation` has seen what matters.
    }
  };
  const restore = configure({ mode, onViolation: (it) => violations.push(it) });
  for (let program = 0; program < programs; program++) {
    const objects: any[] = [];
    const number = () => random.pick(random.below(4) === 0 ? TAME : numbers);
    const call = (depth: number) => {
      const callback = () => depth < 2 && random.below(2) === 0 && call(depth + 1);
      random.pick(objects)[random.pick(methods)](number(), number(), callback, random.pick(objects));
    };
    random.times(2, () => quietly(() => objects.push(new Subject(number()))));
    if (objects.length > 0) random.times(6, () => quietly(() => call(0)));
  }
  restore();
  return violations;
}

const claimOf = ({ message }: ContractViolation) => Number(/claim (\d+)/.exec(message)?.[1] ?? -1);

/** Checks a class of whose claims only those are left that hold for small whole numbers, and so look true. */
async function trial(seed: number) {
  const { claims, source: without } = generate(seed);
  const dropped = new Set<number>();
  for (let before = -1; dropped.size > before;) {
    before = dropped.size;
    for (const violation of violationsIn(without(dropped), TAME, 10, 'observe')) dropped.add(claimOf(violation));
  }
  const source = without(dropped);
  const lines = source.split('\n');
  const proved = (await check(projectOf({ 'subject.ts': source }))).filter(({ verdict }) => verdict === 'proved');
  const bare = (text: string) => text.replace(/\s/g, '');
  const contradicts = (violation: ContractViolation, { kind, target, condition, line }: (typeof proved)[0]) =>
    kind === violation.kind &&
    (kind === 'invariant'
      ? violation.blame === 'callee' &&
        target === violation.target &&
        bare(condition) === bare(claims[claimOf(violation)]!.condition)
      : lines[line - 1]!.includes(`'claim ${claimOf(violation)}'`));
  const violations = violationsIn(source, WILD, 600, 'enforce');
  const wrong = proved.flatMap((finding) => violations.find((it) => contradicts(it, finding))?.message ?? []);
  return { source, wrong, proved: proved.length, broken: new Set(violations.map(claimOf)).size - 1 };
}

beforeEach(() => jest.spyOn(console, 'warn').mockImplementation(() => {}));
afterEach(() => jest.restoreAllMocks());

test(
  'nothing that is proved is violated',
  async () => {
    const trials = [];
    for (const seed of SEEDS) trials.push({ seed, ...(await trial(seed)) });
    expect(trials.filter(({ wrong }) => wrong.length > 0)).toEqual([]);
    const [proved, broken] = (['proved', 'broken'] as const).map((key) => trials.reduce((sum, it) => sum + it[key], 0));
    if (process.env.FUZZ_CLASSES) console.log(`${proved} proved, ${broken} other claims broken`);
    // Otherwise there would have been nothing to get wrong.
    expect(proved).toBeGreaterThan(5 * SEEDS.length);
    expect(broken).toBeGreaterThan(2 * SEEDS.length);
  },
  30_000 * SEEDS.length,
);

test(
  'nor where a run is too large to follow its calls',
  async () => {
    const { trace } = traces;
    jest
      .spyOn(traces, 'trace')
      .mockImplementation((assumed, entry, model, reach) =>
        trace(assumed, entry, model, { ...reach, depth: 0, tellsObjectsApart: false }),
      );
    const trials = [];
    for (const seed of SEEDS.filter((it) => it % 4 === 0)) trials.push({ seed, ...(await trial(seed)) });
    expect(trials.filter(({ wrong }) => wrong.length > 0)).toEqual([]);
    expect(trials.some(({ proved }) => proved > 0)).toBe(true);
  },
  30_000 * SEEDS.length,
);

const { areApart } = rounding;
const encoder = Doubles.prototype as any;
const { test: testOf } = encoder;
const ignoring = (operation: string, answer: string) =>
  jest.spyOn(encoder, 'test').mockImplementation(function (this: unknown, term: any) {
    return term.operation === operation ? answer : testOf.call(this, term);
  });

test.each([
  [
    'nothing is rounded',
    () =>
      jest.spyOn(rounding, 'rounding').mockImplementation((it) => when(it.applies, same(it.result.value, it.exact))),
  ],
  ['nothing is NaN', () => ignoring('isNaN', 'false')],
  [
    'nothing overflows',
    () => {
      const real = rounding.rounding;
      jest
        .spyOn(rounding, 'rounding')
        .mockImplementation((it) => all(real(it), when(it.applies, rounding.isFinite(it.result))));
    },
  ],
  [
    'nothing lies between whole numbers',
    () =>
      jest
        .spyOn(rounding, 'areApart')
        .mockImplementation((a, b) => areApart({ ...a, isInteger: 'true' }, { ...b, isInteger: 'true' })),
  ],
])(
  'the same test catches an encoder for which %s',
  async (_, plant) => {
    plant();
    let caught: string[] = [];
    // The odd seeds give classes of arithmetic alone.
    for (let seed = 1; seed < 40 && caught.length === 0; seed += 2) caught = (await trial(seed)).wrong;
    expect(caught).not.toEqual([]);
  },
  600_000,
);
