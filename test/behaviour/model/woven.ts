// The same scenario as real classes with real decorators.
import {
  configure,
  contracted,
  contractsOf,
  ensures,
  interfaceContract,
  invariant,
  obeys,
  requires,
  unchecked,
} from 'ts-proviso';
import { decorate } from '../by-hand';
import { deepInRecursion } from '../support';
import { describeError, Player, type Thing } from './player';
import { chainOf, METHODS, type Call, type ClassSpec, type ClauseSpec, type Scenario } from './scenario';

function decoratorOf({ id, form, refuses, always, throws }: ClauseSpec): any {
  const options = { message: id, always };
  const holds = (input: number) => {
    if (throws && refuses.includes(input % 4)) throw 'predicate';
    return !refuses.includes(input % 4);
  };
  return {
    requires: () => requires((n: any) => holds(n), options),
    'requires.state': () => requires.state((self: any, n: any) => holds(self.state + n), options),
    ensures: () => ensures((result: any) => holds(result), options),
    'ensures.old': () =>
      ensures.old(
        (self: any) => self.state,
        (result: any, { old }) => holds(old + result),
        options,
      ),
    'ensures.onThrow': () => ensures.onThrow((_, { self }: any) => holds(self.state), options),
    'ensures.onThrow.old': () =>
      ensures.onThrow.old(
        (self: any) => self.state,
        (_, { self, old }: any) => holds(old + 2 * self.state),
        options,
      ),
    'ensures.yields': () => ensures.yields((value: any) => holds(value), options),
    invariant: () => invariant((self: any) => holds(self.state), options),
  }[form]();
}

const decoratorsOf = (byMethod: Record<string, ClauseSpec[]>) =>
  Object.fromEntries(Object.entries(byMethod).map(([method, clauses]) => [method, clauses.map(decoratorOf)]));

/** What the body of each member does, given the class that it is written in. */
export interface Bodies {
  run(host: ClassSpec, self: any, call: Call): number;
  goOn(host: ClassSpec, self: any, call: Call): void;
  pause(): Promise<void>;
  assignment(): Call;
  isLaterPlain: boolean;
}

/** Defines one class of a scenario. */
export type Define = (spec: ClassSpec, base: any, bodies: Bodies) => any;

const defineByHand: Define = (spec, base, { run, goOn, pause, assignment, isLaterPlain }) => {
  class Link extends base {
    constructor(host: ClassSpec, script: (self: any) => void) {
      super(host, script);
      if (host === spec) script(this);
    }
    first(_: number, call: Call) {
      return run(spec, this, call);
    }
    second(_: number, call: Call) {
      return run(spec, this, call);
    }
    set knob(_: number) {
      run(spec, this, assignment());
    }
    *steps(_: number, call: Call) {
      yield run(spec, this, call);
      goOn(spec, this, call);
    }
    anchor() {}
  }
  // Outside the class, whose text would make the plain one pass for a wrapper of the other.
  const written = {
    async later(_: number, call: Call) {
      run(spec, this, call);
      await pause();
      goOn(spec, this, call);
      return call.result;
    },
  };
  const plain = {
    later(_: number, call: Call) {
      run(spec, this, call);
      return pause().then(() => (goOn(spec, this, call), call.result));
    },
  };
  Object.assign(Link.prototype, isLaterPlain ? plain : written);
  for (const method of METHODS) if (!spec.methods[method]) Reflect.deleteProperty(Link.prototype, method);

  const onClass = spec.invariants.map(decoratorOf);
  if (spec.marker) onClass.push(spec.marker === 'deferred' ? contracted.deferred : contracted);
  if (spec.promised) onClass.unshift(obeys(interfaceContract<any>('Promised', decoratorsOf(spec.promised))));
  return decorate(spec.mode, Link, onClass, decoratorsOf({ ...spec.methods, anchor: spec.memberInvariants }));
};

export class Woven extends Player<Thing> {
  readonly messages: string[] = [];
  /** A setter has no room for a second argument. */
  private assignment!: Call;
  private readonly from: <T>(run: () => T) => T;
  private readonly hasEvents: boolean;
  private readonly types = new Map<ClassSpec | undefined, any>();

  constructor(
    { classes, level, overlap, isDeep, isLaterPlain = false, hasEvents = false }: Scenario,
    define = defineByHand,
  ) {
    super();
    this.hasEvents = hasEvents;
    this.from = isDeep ? deepInRecursion : (run) => run();
    // Scoped to a root of its own, so that nothing needs undoing.
    this.types.set(
      undefined,
      class {
        state = 0;
      },
    );
    const onViolation = (violation: Error) => {
      this.log.push(`reported ${describeError(violation)}`);
      this.messages.push(violation.message);
    };
    configure(this.types.get(undefined), { level, overlap, onViolation });
    jest.spyOn(console, 'warn').mockImplementation((message) => this.warned(message));
    const bodies: Bodies = {
      run: (host, self, call) => (this.log.push(`${call.id} runs`), this.perform(call.body, self, host), call.result),
      goOn: (host, self, call) => this.perform(call.rest, self, host),
      pause: () => new Promise<void>((resume) => this.paused.push(resume)),
      assignment: () => this.assignment,
      isLaterPlain,
    };
    for (const spec of classes) {
      this.types.set(spec, define(spec, this.types.get(spec.parent), bodies));
      configure(this.types.get(spec), { level: spec.level });
    }
    // With no class decorator to see them constructed, subclasses get their checks when first used.
    for (const spec of classes) {
      if (chainOf(spec).some(({ memberInvariants }) => memberInvariants.length)) contractsOf(this.types.get(spec));
    }
  }

  protected construct(spec: ClassSpec, host: ClassSpec, script: (self: Thing) => void) {
    return this.from(() => new (this.types.get(spec))(host, script));
  }

  protected call(self: any, call: Call, from?: ClassSpec) {
    const holder = from ? this.types.get(from).prototype : self;
    if (call.method === 'knob') {
      this.assignment = call;
      this.from(() => Reflect.set(holder, 'knob', call.argument, self));
      return 'nothing';
    }
    const outcome = this.from(() => holder[call.method].call(self, call.argument, call));
    if (call.method === 'steps') return this.iterate(call, [() => outcome.next(), () => outcome.next()]);
    if (call.method !== 'later') return outcome;
    outcome.then(String, describeError).then((ending: string) => (this.endings[call.id] = ending));
    return 'a promise';
  }

  protected afterwards(run: () => void) {
    void new Promise<void>((resume) => this.paused.push(resume)).then(
      this.hasEvents ? () => process.nextTick(run) : run,
    );
  }

  protected unchecked = unchecked;

  protected setMode(mode: 'enforce' | 'observe') {
    configure(this.types.get(undefined), { mode });
  }

  protected async settle() {
    if (this.hasEvents) for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => process.nextTick(resolve));
    for (let tick = 0; tick < 10; tick++) await null;
  }
}
