// The rules, as plainly as they can be written, with nothing from the library.
import { describeError, Player, type Thing } from './player';
import { chainOf, LEVELS, ON_THROW, type Call, type ClassSpec, type ClauseSpec, type Scenario } from './scenario';

interface Modelled extends Thing {
  spec: ClassSpec;
  /** How many of its calls are on the stack. */
  onStack: number;
  /** Its async calls that have not settled. */
  pending: Set<Visit>;
  phase: 'constructing' | 'unseen' | 'built';
  isConstructorRunning: boolean;
  leftFalse?: { clause: ClauseSpec; target: string };
}

/** One call, construction or resumption. */
interface Visit {
  self: Modelled;
  target: string;
  /** The class whose wrapper checks it, if any does. */
  checkedBy: ClassSpec | undefined;
  level: number;
  /** The kinds that it has reported. */
  reported: Set<string>;
  foundFalse?: boolean;
  isFirstCheck?: boolean;
  /** Whether other code may have run since the invariant was last known to hold. */
  wasInterrupted?: boolean;
  /** For a plain method that gave a promise: whether that has yet to settle. */
  ownPromise?: 'pending' | 'settled';
  /** Whether a later call, which it did not make, was pending when it ended. */
  hasSuccessor?: boolean;
  /** The async calls that made it. */
  makers: Visit[];
  /** Set if it comes from a pending call on its object, and may only have been set off by that. */
  origin?: { maker: Visit; isEvent: boolean; foundFalse: boolean } | undefined;
  /** Of the calls that come from it in promises' callbacks, the latest to turn a clause false. */
  breach?: { clause: ClauseSpec; target: string; laterCalls: number } | undefined;
}

const RANKS: Record<string, number> = { requires: 1, ensures: 2, invariant: 3 };
const kindOf = ({ form }: ClauseSpec) => form.split('.')[0]!;
const isDecorated = (spec: ClassSpec) => !!(spec.marker || spec.promised || spec.invariants.length);
const governs = (spec: ClassSpec) => isDecorated(spec) || spec.memberInvariants.length > 0;
const seesConstruction = (spec: ClassSpec) =>
  isDecorated(spec) && !chainOf(spec).some(({ marker }) => marker === 'deferred');
const invariantsOf = (spec: ClassSpec) =>
  chainOf(spec)
    .reverse()
    .flatMap(({ invariants, memberInvariants }) => [...invariants, ...memberInvariants]);

export class Rules extends Player<Modelled> {
  private mode = 'enforce';
  private isUnchecked = false;
  /** The async calls that made the running code, on any object. */
  private makers: Visit[] = [];
  private isInEvent = false;
  /** How many bodies of `later` are on the stack. */
  private runningLaters = 0;
  /** Async calls whose bodies have ended. */
  private readonly ending: (() => void)[] = [];
  private readonly warnedOf = new Map<ClassSpec | undefined, string[]>();
  private readonly scenario: Scenario;

  constructor(scenario: Scenario) {
    super();
    this.scenario = scenario;
  }

  protected construct(spec: ClassSpec, host: ClassSpec, script: (self: Modelled) => void) {
    const chain = chainOf(spec);
    const isWatched = chain.slice(0, chain.indexOf(host) + 1).some(isDecorated);
    const phase = isWatched ? 'constructing' : 'unseen';
    const self: Modelled = { spec, state: 0, onStack: 0, pending: new Set(), phase, isConstructorRunning: true };
    try {
      script(self);
    } finally {
      self.isConstructorRunning = false;
      if (isWatched) self.phase = 'unseen';
    }
    if (seesConstruction(spec)) {
      self.phase = 'built';
      const visit = { ...this.visit(self, 'constructor', spec), wasInterrupted: true };
      if (!this.isNested(self)) this.checkInvariant(visit, 'exit');
    }
    return self;
  }

  protected call(self: Modelled, call: Call, from = self.spec) {
    const { method, argument } = call;
    const chain = chainOf(from);
    const host = chain.find(({ methods }) => methods[method])!;
    const hasOwnWrapper = host.methods[method]!.length > 0 || chainOf(host).some(governs);
    const checkedBy = hasOwnWrapper ? host : chain.findLast(governs);
    const stated = checkedBy
      ? chain.flatMap((spec) => [spec.methods[method] ?? [], spec.promised?.[method] ?? []])
      : [];
    const ofForm = (...forms: string[]) =>
      [...stated].reverse().flatMap((group) => group.filter(({ form }) => forms.includes(form)));

    let old = self.state;
    const result = method === 'knob' ? argument : call.result;
    const inputOf = ({ form }: ClauseSpec) =>
      ({
        requires: argument,
        'requires.state': (self.state + argument) % 4,
        ensures: result,
        'ensures.old': (old + result) % 4,
        'ensures.onThrow': self.state,
        'ensures.onThrow.old': (old + 2 * self.state) % 4,
        'ensures.yields': result,
        invariant: self.state,
      })[form];
    const end = (visit: Visit, error: unknown, onReturn: ClauseSpec[]) => {
      if (error && error !== 'body') throw error;
      this.check(visit, error ? ofForm(...ON_THROW) : onReturn, inputOf, 'callee', error);
      this.leave(visit, method, error);
      if (error) throw error;
    };

    const visit = this.visit(self, method, checkedBy);
    const refusal = errorOf(() => {
      this.enter(visit);
      this.checkPreconditions(visit, stated, inputOf);
    });
    const runBody = () => {
      this.log.push(`${call.id} runs`);
      this.perform(call.body, self, host);
    };

    if (method === 'steps') {
      end(visit, refusal, []);
      const lazy = ofForm('ensures.yields', ...ON_THROW);
      const isWatched = this.isAnyDue(invariantsOf(self.spec), this.levelOf(self)) || this.isAnyDue(lazy, visit.level);
      const resume = (body: () => void, onReturn: ClauseSpec[]) => {
        if (!isWatched) return body();
        const resumption = this.visit(self, method, checkedBy);
        this.enter(resumption);
        old = self.state;
        end(resumption, this.errorOnStack(resumption, body), onReturn);
      };
      return this.iterate(call, [
        () => resume(runBody, ofForm('ensures.yields')),
        () => resume(() => this.perform(call.rest, self, host), []),
      ]);
    }

    const onReturn = ofForm('ensures', 'ensures.old');
    if (method !== 'later') {
      end(visit, refusal ?? this.errorOnStack(visit, runBody), onReturn);
      return method === 'knob' ? 'nothing' : result;
    }

    const finish = (error: unknown) => {
      const thrown = errorOf(() => end(visit, error, onReturn));
      this.endings[call.id] = thrown ? describeError(thrown) : `${result}`;
    };
    const { isLaterPlain } = this.scenario;
    if (refusal) return (isLaterPlain ? end(visit, refusal, []) : finish(refusal), 'a promise');

    const outer = this.makers;
    const within = [...outer, visit];
    const finishSoon = (error: unknown) =>
      this.ending.push(() => {
        const later = [...self.pending].slice([...self.pending].indexOf(visit) + 1);
        visit.hasSuccessor = later.some(({ makers }) => makers.findLast((it) => it.self.pending.has(it)) !== visit);
        self.pending.delete(visit);
        visit.wasInterrupted = true;
        visit.ownPromise &&= 'settled';
        this.madeBy(outer, () => finish(error));
      });
    const asBody = (run: () => unknown) => {
      this.runningLaters++;
      const error = this.madeBy(within, run);
      this.runningLaters--;
      return error;
    };
    const error = asBody(() => this.errorOnStack(visit, runBody));
    if (isLaterPlain) {
      if (!error) visit.ownPromise = 'pending';
      end({ ...visit }, error, []);
    }
    if (checkedBy) self.pending.add(visit);
    const runRest = () => errorOf(() => this.perform(call.rest, self, host));
    if (error) finishSoon(error);
    else this.paused.push(() => finishSoon(asBody(runRest)));
    return 'a promise';
  }

  private levelOf({ spec }: Modelled) {
    return LEVELS.indexOf(chainOf(spec).find((it) => it.level)?.level ?? this.scenario.level);
  }

  /** A call is checked at the level in force when it began. */
  private visit(self: Modelled, name: string, checkedBy: ClassSpec | undefined): Visit {
    const level = this.isUnchecked ? 0 : this.levelOf(self);
    return { self, target: `Link.${name}`, checkedBy, level, reported: new Set(), makers: this.makers };
  }

  private isNested({ onStack, pending }: Modelled) {
    if (onStack) return true;
    return this.scenario.overlap === 'ignore' ? pending.size > 0 : this.makers.some((maker) => pending.has(maker));
  }

  private enter(visit: Visit) {
    const { self, checkedBy } = visit;
    if (!checkedBy || self.phase !== 'built') return;
    if (!this.isNested(self)) return this.checkInvariant(visit, 'entry');

    const maker = this.makerBehind(self);
    // No stack shows a plain method after it has returned.
    if (!maker || (this.scenario.isLaterPlain && !this.isInEvent)) return;
    const foundFalse = !!this.firstFalseInvariant(visit);
    if (!foundFalse || maker.breach) visit.origin = { maker, isEvent: this.isInEvent, foundFalse };
  }

  /** The pending call that the running code comes from, unless a call on the object is on the stack. */
  private makerBehind({ onStack, pending }: Modelled) {
    return onStack || this.scenario.overlap === 'ignore' ? undefined : this.makers.findLast((it) => pending.has(it));
  }

  /** Looks at the invariant, and reports nothing. */
  private firstFalseInvariant(visit: Visit) {
    const { self } = visit;
    return invariantsOf(self.spec).find((clause) => {
      if (!this.isDue(visit, clause)) return false;
      if (clause.refuses.includes(self.state)) return true;
      if (self.leftFalse?.clause === clause) self.leftFalse = undefined;
      return false;
    });
  }

  /** What a pending call only sets off is not part of it. */
  private warnIfSetOff(visit: Visit) {
    const { self, origin, target } = visit;
    const clause = origin && this.makerBehind(self) && this.firstFalseInvariant(visit);
    if (!clause || visit.ownPromise === 'pending') return;
    const { maker, isEvent, foundFalse } = origin;
    let breach = { clause, target, laterCalls: 0 };
    if (foundFalse) {
      if (maker.breach?.clause !== clause) return;
      breach = maker.breach;
      if (breach.target !== target && ++breach.laterCalls < 10) return;
      maker.breach = undefined;
      if (this.runningLaters) return;
    } else if (!isEvent) {
      return void (maker.breach = breach);
    }
    self.leftFalse = { clause, target: breach.target };
    this.warnOnce(
      visit,
      `${clause.id}\nIt was true when ${breach.target} began, and false when it ended.\nwas set off`,
    );
  }

  private errorOnStack({ self, checkedBy }: Visit, body: () => void) {
    if (checkedBy) self.onStack++;
    const error = errorOf(body);
    if (checkedBy) self.onStack--;
    return error;
  }

  private leave(visit: Visit, method: string, cause: unknown) {
    const { self, checkedBy } = visit;
    if (!checkedBy || self.phase === 'constructing') return;
    if (this.isNested(self)) return this.warnIfSetOff(visit);
    if (self.phase === 'unseen') {
      const isFilling = method === 'knob' && chainOf(self.spec).some(({ marker }) => marker === 'deferred');
      if (isFilling) return;
      self.phase = 'built';
      visit.wasInterrupted = visit.isFirstCheck = true;
    }
    this.checkInvariant(visit, 'exit', cause);
  }

  private isAnyDue(clauses: ClauseSpec[], level: number) {
    return clauses.some((clause) => clause.always || level >= RANKS[kindOf(clause)]!);
  }

  private isDue({ level, reported }: Visit, clause: ClauseSpec) {
    return clause.always || (this.isAnyDue([clause], level) && !reported.has(kindOf(clause)));
  }

  private checkPreconditions(visit: Visit, stated: ClauseSpec[][], inputOf: (clause: ClauseSpec) => number) {
    const [nearest = [], ...others] = stated
      .map((group) => group.filter((clause) => kindOf(clause) === 'requires'))
      .filter((group) => group.length);
    const isExcused = others.some((group) => group.every((it) => it.always || !it.refuses.includes(inputOf(it))));
    const binding = [
      ...nearest.filter(({ always }) => always || !isExcused),
      ...others.flat().filter((it) => it.always),
    ];
    this.check(visit, binding, inputOf, 'caller');
  }

  private check(
    visit: Visit,
    clauses: ClauseSpec[],
    inputOf: (clause: ClauseSpec) => number,
    blame: string,
    cause?: unknown,
  ) {
    for (const clause of clauses) {
      if (this.isDue(visit, clause) && clause.refuses.includes(inputOf(clause))) {
        this.report(visit, clause, blame, `${clause.id}\nX broke this contract.`, cause);
      }
    }
  }

  private checkInvariant(visit: Visit, moment: 'entry' | 'exit', cause?: unknown) {
    const { self, target } = visit;
    for (const clause of invariantsOf(self.spec)) {
      if (!this.isDue(visit, clause)) continue;
      const earlier = self.leftFalse?.clause === clause ? self.leftFalse.target : undefined;
      if (!clause.refuses.includes(self.state)) {
        if (earlier) self.leftFalse = undefined;
        continue;
      }
      if (visit.ownPromise === 'pending') return;
      if (self.isConstructorRunning) {
        if (visit.isFirstCheck) self.phase = 'unseen';
        else if (moment === 'exit' && !earlier) self.leftFalse = { clause, target };
        return;
      }

      const overlaps = self.pending.size > 0;
      let verdict = 'X broke this contract.';
      if (earlier) verdict = `It was already false when ${earlier} ended.`;
      else if (moment === 'entry' && overlaps) verdict = `It was false when ${target} began.`;
      else if (moment === 'exit' && visit.foundFalse) verdict = `It was false when ${target} began, and when it ended.`;
      else if (overlaps && visit.wasInterrupted) verdict = `It was false when ${target} ended.`;
      const message = `${clause.id}\n${verdict}\n${overlaps ? `Link.later (${self.pending.size} calls)` : ''}`;

      if (moment === 'entry') visit.foundFalse = true;
      else if (!earlier) self.leftFalse = { clause, target };
      if (overlaps && this.scenario.overlap === 'warn') {
        // As under a lock, whose next holder may run in the context of the last.
        const traced = this.makers.filter(
          (it) => it.checkedBy && this.isAnyDue(invariantsOf(it.self.spec), this.levelOf(it.self)),
        );
        const followsHandOver = [visit, traced.at(-1)].some((it) => it?.self === self && it.hasSuccessor);
        return followsHandOver ? undefined : this.warnOnce(visit, message);
      }
      if (visit.ownPromise) return this.warnOnce(visit, `${message}\nhas the promise`);
      this.report(visit, clause, moment === 'entry' ? 'caller' : 'callee', message, cause);
    }
  }

  private report({ reported }: Visit, clause: ClauseSpec, blame: string, message: string, cause: unknown) {
    const kind = kindOf(clause);
    const violation = { kind, blame, message, cause: cause ?? (clause.throws ? 'predicate' : undefined) };
    reported.add(kind);
    this.log.push(`reported ${describeError(violation)}`);
    if (clause.always || this.mode === 'enforce') throw violation;
  }

  private warnOnce({ checkedBy, target }: Visit, message: string) {
    const targets = this.warnedOf.get(checkedBy) ?? [];
    if (!targets.includes(target)) this.warned(message);
    this.warnedOf.set(checkedBy, [...targets, target]);
  }

  private madeBy<T>(makers: Visit[], run: () => T) {
    const before = this.makers;
    this.makers = makers;
    try {
      return run();
    } finally {
      this.makers = before;
    }
  }

  protected afterwards(run: () => void) {
    const { makers } = this;
    this.paused.push(() => {
      this.isInEvent = !!this.scenario.hasEvents;
      this.madeBy(makers, run);
      this.isInEvent = false;
    });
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
