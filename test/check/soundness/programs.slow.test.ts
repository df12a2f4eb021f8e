// Each violation at run time has a finding that is not `proved`, and each counterexample breaks in plain Node.
// For a longer run, set FUZZ_PROGRAMS and FUZZ_SEED.
import { LIMITS } from '../../../src/tools/check/checker';
import * as lists from '../../../src/tools/check/model/built-ins/listed';
import * as implicit from '../../../src/tools/check/model/implicit';
import * as variables from '../../../src/tools/check/model/variables';
import { Ledger } from '../../../src/tools/check/ledger';
import { HANDED_ON, UNREACHED } from '../../../src/tools/check/outcomes';
import { Constants } from '../../../src/tools/check/program/constants';
import * as entries from '../../../src/tools/check/program/entries';
import { Holders } from '../../../src/tools/check/program/holders';
import { DeclaredTypes } from '../../../src/tools/check/program/types';
import * as replay from '../../../src/tools/check/replay/program';
import { useChecker } from '../support';
import { SIGNATURES } from './hazards';
import { generateProgram, type Theme, THEMES } from './programs';
import { trial } from './trial';

const SEEDS = Array.from(
  { length: Number(process.env.FUZZ_PROGRAMS ?? 24) },
  (_, at) => Number(process.env.FUZZ_SEED ?? 0) + at,
);
const prove = useChecker({ ...LIMITS, search: 0 });
const refute = useChecker({ ...LIMITS, search: 200_000 });
const checkerFor = (seed: number) => (seed % 3 === 0 || generateProgram(seed).theme === 'platform' ? refute : prove);

afterEach(() => jest.restoreAllMocks());

test.each([Array, Map, Set])('the generator knows each method of %p', (type) => {
  const known = Object.keys(SIGNATURES[type.name as 'Array']).flatMap((names) => names.split(' '));
  const isMethod = ([name, { value }]: [string, PropertyDescriptor]) =>
    name !== 'constructor' && typeof value === 'function';
  const methods = Object.entries(Object.getOwnPropertyDescriptors(type.prototype))
    .filter(isMethod)
    .map(([name]) => name);
  // The programs are for ES2023, which has no algebra of sets.
  expect(known.sort()).toEqual(
    methods.filter((it) => !/^(?:union|intersection|is[A-Z]|getOrInsert)|ifference$/.test(it)).sort(),
  );
});

test(
  'the verdicts on generated programs are true',
  async () => {
    const trials = [];
    for (const seed of SEEDS) trials.push(await trial(seed, checkerFor(seed)));
    expect(trials.filter(({ faults }) => faults.length > 0)).toEqual([]);
    expect(trials.flatMap(({ files }) => prove.typeErrors(files))).toEqual([]);
    const [proved, refuted, broken] = (['proved', 'refuted', 'broken'] as const).map((key) =>
      trials.reduce((sum, it) => sum + it[key], 0),
    );
    if (process.env.FUZZ_PROGRAMS) console.log(`${proved} proved, ${refuted} refuted, ${broken} broken at run time`);
    // Otherwise there would have been nothing to get wrong.
    expect(proved).toBeGreaterThan(3 * SEEDS.length);
    expect(broken).toBeGreaterThan(SEEDS.length / 2);
    expect(refuted).toBeGreaterThan(0);
  },
  60_000 * SEEDS.length,
);

const { callAsListed } = lists;
const { variableNamed } = variables;
const { programFor } = replay;
const { fitOf } = Holders.prototype;
const { add } = Ledger.prototype;

test.each<[string, Theme, () => unknown]>([
  [
    'a built-in with no exact model leaves its object alone',
    'built-ins',
    () =>
      jest
        .spyOn(lists, 'callAsListed')
        .mockImplementation((call, { writes, ...builtIn }) => callAsListed(call, builtIn)),
  ],
  [
    'a body behind `super` needs no run',
    'inheritance',
    () => jest.spyOn(entries, 'overriddenEntries').mockReturnValue([]),
  ],
  [
    "a module's constant is frozen",
    'constants',
    () => jest.spyOn(Constants.prototype, 'isOnlyRead').mockReturnValue(true),
  ],
  [
    'only a type that names a class can hold its objects',
    'writes',
    () =>
      jest.spyOn(Holders.prototype, 'fitOf').mockImplementation(function (this: Holders, model, owner) {
        const isNamed =
          owner && this.types.of(owner).some((it) => it.kind === 'object' && model.chain.includes(it.class!));
        return isNamed ? fitOf.call(this, model, owner) : undefined;
      }),
  ],
  [
    'conversion, iteration and spreading run no code',
    'implicit',
    () =>
      (['convert', 'iterate', 'copyProperties'] as const).map((name) => jest.spyOn(implicit, name).mockReturnValue()),
  ],
  [
    'an obligation exists only once a run meets it',
    'calls',
    () =>
      jest.spyOn(Ledger.prototype, 'add').mockImplementation(function (this: Ledger, obligation, outcome, unit) {
        if (outcome !== UNREACHED && outcome !== HANDED_ON) add.call(this, obligation, outcome, unit);
      }),
  ],
  [
    'a narrowed type is trusted',
    'narrowing',
    () => {
      jest.spyOn(variables, 'variableNamed').mockImplementation((run, name) => {
        const declaration = variableNamed(run, name);
        return declaration?.getSourceFile() === name.getSourceFile() ? declaration : undefined;
      });
      jest.spyOn(DeclaredTypes.prototype, 'declaredFor').mockImplementation(DeclaredTypes.prototype.of);
    },
  ],
  [
    'a replay that misses a global counts',
    'platform',
    () =>
      jest
        .spyOn(replay, 'programFor')
        .mockImplementation((...args) => ((it) => it && { ...it, globals: [] })(programFor(...args))),
  ],
])(
  'the same test catches a checker for which %s',
  async (_, theme, plant) => {
    plant();
    let caught: string[] = [];
    for (let round = 0; round < 40 && caught.length === 0; round++) {
      const seed = round * THEMES.length + THEMES.indexOf(theme);
      caught = (await trial(seed, theme === 'platform' ? refute : prove)).faults;
      if (caught.length > 0 && process.env.FUZZ_PROGRAMS) console.log(`${theme}: program ${round + 1}, ${caught[0]}`);
    }
    expect(caught).not.toEqual([]);
  },
  600_000,
);
