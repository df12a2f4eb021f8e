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
    'ensures.yields': () => ensures.yields((value: any) => holds(value), options),
    invariant: () => invariant((self: any) => holds(self.state), options),
  }[form]();
}

const decoratorsOf = (byMethod: Record<string, ClauseSpec[]>) =>
  Object.fromEntries(Object.entries(byMethod).map(([method, clauses]) => [method, clauses.map(decoratorOf)]));

export class Woven extends Player<Thing> {
  /** A setter has no room for a second argument. */
  private assignment!: Call;
  private readonly from: <T>(run: () => T) => T;
  private readonly types = new Map<ClassSpec | undefined, any>();

  constructor({ classes, level, overlap, isDeep }: Scenario) {
    super();
    this.from = isDeep ? deepInRecursion : (run) => run();
    // Scoped to a root of its own, so that nothing needs undoing.
    this.types.set(
      undefined,
      class {
        state = 0;
      },
    );
    const onViolation = (violation: Error) => void this.log.push(`reported ${describeError(violation)}`);
    configure(this.types.get(undefined), { level, overlap, onViolation });
    jest.spyOn(console, 'warn').mockImplementation((message) => this.warned(message));
    for (const spec of classes) {
      this.types.set(spec, this.define(spec));
      configure(this.types.get(spec), { level: spec.level });
    }
    // With no class decorator to see them constructed, subclasses get their checks when first used.
    for (const spec of classes) {
      if (chainOf(spec).some(({ memberInvariants }) => memberInvariants.length)) contractsOf(this.types.get(spec));
    }
  }

  private define(spec: ClassSpec) {
    const { log, paused } = this;
    const perform = (actions: Call['body'], self: any) => this.perform(actions, self, spec);
    const run = (self: any, call: Call) => (log.push(`${call.id} runs`), perform(call.body, self), call.result);
    const assignment = () => this.assignment;
    class Link extends this.types.get(spec.parent) {
      constructor(host: ClassSpec, script: (self: any) => void) {
        super(host, script);
        if (host === spec) script(this);
      }
      first(_: number, call: Call) {
        return run(this, call);
      }
      second(_: number, call: Call) {
        return run(this, call);
      }
      async later(_: number, call: Call) {
        run(this, call);
        await new Promise<void>((resume) => paused.push(resume));
        perform(call.rest, this);
        return call.result;
      }
      set knob(_: number) {
        run(this, assignment());
      }
      *steps(_: number, call: Call) {
        yield run(this, call);
        perform(call.rest, this);
      }
      anchor() {}
    }
    for (const method of METHODS) if (!spec.methods[method]) Reflect.deleteProperty(Link.prototype, method);

    const onClass = spec.invariants.map(decoratorOf);
    if (spec.marker) onClass.push(spec.marker === 'deferred' ? contracted.deferred : contracted);
    if (spec.promised) onClass.unshift(obeys(interfaceContract<any>('Promised', decoratorsOf(spec.promised))));
    return decorate(spec.mode, Link, onClass, decoratorsOf({ ...spec.methods, anchor: spec.memberInvariants }));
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
    void new Promise<void>((resume) => this.paused.push(resume)).then(run);
  }

  protected unchecked = unchecked;

  protected setMode(mode: 'enforce' | 'observe') {
    configure(this.types.get(undefined), { mode });
  }

  protected async settle() {
    for (let tick = 0; tick < 10; tick++) await null;
  }
}
