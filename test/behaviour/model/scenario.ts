// A random program: classes, clauses, settings, and scripts that say what each call's body does.
import fc from 'fast-check';
import type { Mode } from '../by-hand';

export const METHODS = ['first', 'second', 'later', 'knob', 'steps'] as const;
export const LEVELS = ['off', 'requires', 'ensures', 'all'] as const;
/** `later` is async, `knob` is a setter, and `steps` is a generator. */
export type Method = (typeof METHODS)[number];

/** Arguments, results and states are numbers from 0 to 3. A clause refuses some of them. */
export interface ClauseSpec {
  id: string;
  form:
    | 'requires'
    | 'requires.state'
    | 'ensures'
    | 'ensures.old'
    | 'ensures.onThrow'
    | 'ensures.onThrow.old'
    | 'ensures.yields'
    | 'invariant';
  refuses: number[];
  always: boolean;
  /** Refuses by throwing, not by answering false. */
  throws: boolean;
}

export interface ClassSpec {
  parent?: ClassSpec;
  mode: Mode;
  marker?: 'contracted' | 'deferred';
  level?: (typeof LEVELS)[number];
  invariants: ClauseSpec[];
  /** Those that stand on a member, and so need no class decorator. */
  memberInvariants: ClauseSpec[];
  /** The methods that it defines, with their clauses. */
  methods: Partial<Record<Method, ClauseSpec[]>>;
  /** What an interface that it obeys says of those methods. */
  promised?: Partial<Record<Method, ClauseSpec[]>>;
}

export interface Call {
  id: string;
  method: Method;
  argument: number;
  result: number;
  body: Action[];
  /** What `later` does once the scenario lets it go on, and what `steps` does after its one value. */
  rest: Action[];
  /** How many times the caller of `steps` resumes it at once. The scenario does the rest. */
  resumptions: number;
}

export type Action =
  | { set: number }
  | { throws: true }
  | { unchecked: Action[] }
  /** A callback, which runs when the scenario lets it. */
  | { afterwards: Action[] }
  | { call: Call; on: 'self' | 'super' | number; catches: boolean };

export type Command =
  | { construct: number; at: number; body: Action[] }
  | { call: Call; on: number }
  | { resume: number }
  | { mode: 'enforce' | 'observe' };

export interface Scenario {
  classes: ClassSpec[];
  level: (typeof LEVELS)[number];
  overlap: 'warn' | 'check' | 'ignore';
  /** Whether calls are made from deep in a recursion, where wrappers take another path. */
  isDeep: boolean;
  commands: Command[];
  /** Whether `later` is a plain method that returns a promise. It then has no postcondition. */
  isLaterPlain?: boolean;
  /** Whether the host runs callbacks as it does for an event, and not as those of promises. */
  hasEvents?: boolean;
}

const weighted = <T>(...choices: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const rarely = <T>(arbitrary: fc.Arbitrary<T>) => weighted<T | undefined>([4, fc.constant(undefined)], [1, arbitrary]);
const seldom = rarely(fc.constant(true)).map(Boolean);
const value = fc.nat(3);
const index = fc.nat(11);
const id = fc.constant('');

const clauses = (maxLength: number, ...forms: ClauseSpec['form'][]) =>
  fc.array(
    fc.record({
      id,
      form: fc.constantFrom(...forms),
      refuses: fc.uniqueArray(fc.integer({ min: 1, max: 3 }), { maxLength: 2 }),
      always: seldom,
      throws: seldom,
    }),
    { maxLength },
  );
export const ON_THROW = ['ensures.onThrow', 'ensures.onThrow.old'] as const;
const methodClauses = clauses(3, 'requires', 'requires.state', 'ensures', 'ensures.old', ...ON_THROW);
const promisable = {
  first: methodClauses,
  second: methodClauses,
  later: methodClauses,
  steps: clauses(2, 'requires', 'ensures.yields', ...ON_THROW),
};

const classSpec = fc.record({
  /** How far back in the list its parent is. */
  gap: weighted([3, fc.constant(1)], [1, fc.constant(2)]),
  mode: fc.constantFrom<Mode>('standard', 'legacy'),
  marker: rarely(fc.constantFrom('contracted' as const, 'deferred' as const)),
  level: rarely(rarely(fc.constantFrom(...LEVELS))),
  invariants: weighted<ClauseSpec[]>([1, fc.constant([])], [2, clauses(2, 'invariant')]),
  memberInvariants: weighted<ClauseSpec[]>([3, fc.constant([])], [1, clauses(2, 'invariant')]),
  methods: fc.record({ ...promisable, knob: methodClauses }, { requiredKeys: [] }),
  promised: rarely(fc.record(promisable, { requiredKeys: [] })),
});

function call(depth: number, targets: fc.Arbitrary<'self' | 'super' | number>): fc.Arbitrary<Call> {
  const body = actions(depth, targets);
  const method = fc.constantFrom<Method>(...METHODS, 'later');
  return fc.record({ id, method, argument: value, result: value, body, rest: body, resumptions: fc.nat(2) });
}

function actions(depth: number, targets: fc.Arbitrary<'self' | 'super' | number>): fc.Arbitrary<Action[]> {
  const simple = weighted<Action>(
    [3, fc.constant({ set: 0 })],
    [3, fc.record({ set: value })],
    [1, fc.constant({ throws: true })],
  );
  if (!depth) return fc.array(simple, { maxLength: 2 });
  const nested = fc.record({ call: call(depth - 1, targets), on: targets, catches: fc.boolean() });
  return fc.array(
    weighted<Action>(
      [6, simple],
      [5, nested],
      [1, fc.record({ unchecked: fc.tuple(nested) })],
      [1, fc.record({ afterwards: fc.tuple(nested) })],
    ),
    {
      maxLength: 3,
    },
  );
}

const ownTargets = fc.constantFrom<'self' | 'super'>('self', 'super');
const construct = fc.record({
  construct: index,
  at: index,
  body: weighted<Action[]>([2, fc.constant([])], [1, actions(1, ownTargets)]),
});
const command = weighted<Command>(
  [1, construct],
  [8, fc.record({ call: call(2, weighted<'self' | 'super' | number>([2, ownTargets], [1, index])), on: index })],
  [4, fc.record({ resume: index })],
  [1, fc.record({ mode: fc.constantFrom('enforce' as const, 'observe' as const) })],
);

const partsOf = (commands: fc.Arbitrary<Command>) =>
  fc.record({
    drafts: fc.array(classSpec, { minLength: 1, maxLength: 5 }),
    level: weighted([1, fc.constantFrom(...LEVELS)], [2, fc.constant('all' as const)]),
    overlap: fc.constantFrom<Scenario['overlap']>('warn', 'warn', 'check', 'check', 'ignore'),
    isDeep: seldom,
    first: fc.array(construct, { minLength: 2, maxLength: 3 }),
    rest: fc.array(commands, { maxLength: 16, size: 'max' }),
  });

const scenariosOf = (commands: fc.Arbitrary<Command>): fc.Arbitrary<Scenario> =>
  partsOf(commands).map((parts) => {
    let serial = 0;
    const numbered = JSON.stringify(parts, (key, part) => (key === 'id' ? `#${++serial}` : part));
    const { drafts, level, overlap, isDeep, first, rest } = JSON.parse(numbered) as typeof parts;
    const classes: ClassSpec[] = [];
    for (const { gap, ...draft } of drafts) {
      const spec: ClassSpec = { ...draft, parent: classes.at(-gap) };
      for (const method of METHODS) {
        if (!spec.parent) spec.methods[method] ??= [];
        if (!spec.methods[method]) delete spec.promised?.[method];
      }
      classes.push(spec);
    }
    return { classes, level, overlap, isDeep, commands: [...first, ...rest] };
  });

export const scenarios = scenariosOf(command);

// Calls of `later` that make several calls, themselves or from callbacks, as a server's method or a lock's holder does.
const brief = fc.record({
  id,
  method: fc.constantFrom<Method>('first', 'first', 'first', 'second', 'later'),
  argument: fc.constant(0),
  result: fc.constant(0),
  body: fc.array(fc.record({ set: value }), { maxLength: 1 }),
  rest: fc.array(fc.record({ set: value }), { maxLength: 1 }),
  resumptions: fc.constant(0),
});
const briefCalls = fc.array(fc.record({ call: brief, on: fc.constant('self' as const), catches: fc.constant(true) }), {
  maxLength: 4,
});
const callbacks = fc.array(
  weighted<Action>([3, fc.record({ afterwards: briefCalls })], [1, fc.record({ set: value })]),
  {
    maxLength: 3,
  },
);
const longCall = fc
  .tuple(brief, callbacks, briefCalls)
  .map(([base, body, rest]): Call => ({ ...base, method: 'later', body, rest }));
const busyCommand = weighted<Command>(
  [2, command],
  [3, fc.record({ call: longCall, on: fc.constant(0) })],
  [3, fc.record({ resume: fc.nat(1) })],
);

/** Scenarios that are mostly about calls that are pending. */
export const busyScenarios: fc.Arbitrary<Scenario> = fc
  .tuple(scenariosOf(busyCommand), fc.boolean(), fc.boolean())
  .map(([scenario, isLaterPlain, hasEvents]) => {
    for (const { methods, promised } of isLaterPlain ? scenario.classes : []) {
      for (const stated of [methods, promised]) {
        if (stated?.later) stated.later = stated.later.filter(({ form }) => form.startsWith('requires'));
      }
    }
    return { ...scenario, isLaterPlain, hasEvents };
  });

/** The class and its ancestors, nearest first. */
export const chainOf = (spec?: ClassSpec): ClassSpec[] => (spec ? [spec, ...chainOf(spec.parent)] : []);
