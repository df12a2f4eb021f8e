// The rules, as plainly as they can be written, with nothing from the library.
import { describeError, Player, type Thing } from './player';
import { chainOf, LEVELS, type Call, type ClassSpec, type ClauseSpec, type Scenario } from './scenario';

interface Modelled extends Thing {
  spec: ClassSpec;
  /** Calls that have begun and not ended. */
  active: number;
  phase: 'constructing' | 'unseen' | 'built';
}

const RANKS: Record<string, number> = { requires: 1, ensures: 2, invariant: 3 };
const kindOf = ({ form }: ClauseSpec) => form.split('.')[0]!;
const isDecorated = (spec: ClassSpec) => !!(spec.marker || spec.promised || spec.invariants.length);
const invariantsOf = (spec: ClassSpec) =>
  chainOf(spec)
    .reverse()
    .flatMap(({ invariants }) => invariants);

export class Rules extends Player<Modelled> {
  private mode = 'enforce';
  private isUnchecked = false;
  /** Async calls whose bodies have ended. */
  private readonly ending: (() => void)[] = [];
  private readonly level: Scenario['level'];

  constructor({ level }: Scenario) {
    super();
    this.level = level;
  }

  protected construct(spec: ClassSpec, host: ClassSpec, script: (self: Modelled) => void) {
    const chain = chainOf(spec);
    const isWatched = chain.slice(0, chain.indexOf(host) + 1).some(isDecorated);
    const self: Modelled = { spec, state: 0, active: 0, phase: isWatched ? 'constructing' : 'unseen' };
    try {
      script(self);
    } finally {
      if (isWatched) self.phase = 'unseen';
    }
    if (isDecorated(spec) && !chain.some(({ marker }) => marker === 'deferred')) {
      self.phase = 'built';
      if (!self.active) this.checker(self)(invariantsOf(spec), () => self.state, 'callee');
    }
    return self;
  }

  protected call(self: Modelled, call: Call, from = self.spec) {
    const { method, argument } = call;
    const chain = chainOf(from);
    const host = chain.find(({ methods }) => methods[method])!;
    const isChecked = host.methods[method]!.length > 0 || chain.some(isDecorated);
    const stated = isChecked
      ? chain.flatMap((spec) => [spec.methods[method] ?? [], spec.promised?.[method] ?? []])
      : [];
    const invariants = isChecked ? invariantsOf(self.spec) : [];
    const weight = isChecked ? 1 : 0;

    const old = self.state;
    const inputOf = ({ form }: ClauseSpec) =>
      ({
        requires: argument,
        'requires.state': (self.state + argument) % 4,
        ensures: call.result,
        'ensures.old': (old + call.result) % 4,
        'ensures.onThrow': self.state,
        invariant: self.state,
      })[form];
    const check = this.checker(self);

    const begin = () => {
      const isOutermost = !self.active;
      self.active += weight;
      if (isOutermost && self.phase === 'built') check(invariants, inputOf, 'caller');
      const [nearest = [], ...others] = stated
        .map((group) => group.filter((clause) => kindOf(clause) === 'requires'))
        .filter((group) => group.length);
      const isExcused = others.some((group) => group.every((it) => it.always || !it.refuses.includes(inputOf(it))));
      check(
        nearest.filter(({ always }) => always || !isExcused),
        inputOf,
        'caller',
      );
      check(
        others.flat().filter(({ always }) => always),
        inputOf,
        'caller',
      );
      this.log.push(`${call.id} runs`);
    };

    const end = (error?: unknown) => {
      self.active -= weight;
      if (error && error !== 'body') throw error;
      const forms = error ? ['ensures.onThrow'] : ['ensures', 'ensures.old'];
      const postconditions = [...stated].reverse().flatMap((group) => group.filter(({ form }) => forms.includes(form)));
      check(postconditions, inputOf, 'callee', error);
      if (isChecked && !self.active && self.phase !== 'constructing') {
        self.phase = 'built';
        check(invariants, inputOf, 'callee', error);
      }
      if (error) throw error;
      return call.result;
    };

    const refusal = errorOf(begin);
    const error = refusal ?? errorOf(() => this.perform(call.body, self, host));
    if (method !== 'later') return end(error);

    const finish = (last?: unknown) => {
      const thrown = errorOf(() => end(last));
      this.endings[call.id] = thrown ? describeError(thrown) : `${call.result}`;
    };
    const finishSoon = (last?: unknown) => this.ending.push(() => finish(last));
    if (refusal) finish(refusal);
    else if (error) finishSoon(error);
    else this.paused.push(() => finishSoon(errorOf(() => this.perform(call.rest, self, host))));
    return 'a promise';
  }

  /** Checks clauses for one call, at the level in force when it began. */
  private checker({ spec }: Modelled) {
    const level = this.isUnchecked ? 0 : LEVELS.indexOf(chainOf(spec).find((it) => it.level)?.level ?? this.level);
    const reported = new Set<string>();
    return (clauses: ClauseSpec[], inputOf: (clause: ClauseSpec) => number, blame: string, cause?: unknown) => {
      for (const clause of clauses) {
        const kind = kindOf(clause);
        const isDue = clause.always || (level >= RANKS[kind]! && !reported.has(kind));
        if (!isDue || !clause.refuses.includes(inputOf(clause))) continue;
        const violation = {
          kind,
          blame,
          message: clause.id,
          cause: cause ?? (clause.throws ? 'predicate' : undefined),
        };
        reported.add(kind);
        this.log.push(`reported ${describeError(violation)}`);
        if (clause.always || this.mode === 'enforce') throw violation;
      }
    };
  }

  protected unchecked(run: () => void) {
    const before = this.isUnchecked;
    this.isUnchecked = true;
    try {
      run();
    } finally {
      this.isUnchecked = before;
    }
  }

  protected setMode(mode: string) {
    this.mode = mode;
  }

  protected settle() {
    while (this.ending.length) this.ending.shift()!();
  }
}

function errorOf(run: () => unknown): unknown {
  try {
    return void run();
  } catch (error) {
    return error;
  }
}
