import { chainOf, type Action, type Call, type ClassSpec, type Scenario } from './scenario';

export interface Thing {
  state: number;
}

/** Plays a scenario's scripts and logs what happens. Subclasses say what a construction and a call involve. */
export abstract class Player<T extends Thing> {
  readonly log: string[] = [];
  /** How each async call ended. Kept apart from the log, as the tick in which a caller hears of it is not specified. */
  readonly endings: Record<string, string> = {};
  protected readonly paused: (() => void)[] = [];
  private readonly things: T[] = [];

  /** `script` runs in the constructor of `host`, after `super(…)`. */
  protected abstract construct(spec: ClassSpec, host: ClassSpec, script: (self: T) => void): T;
  /** `from` is the class at which a `super` call starts its search. */
  protected abstract call(self: T, call: Call, from?: ClassSpec): unknown;
  protected abstract unchecked(run: () => void): void;
  /** Has `run` called back once the scenario lets it. */
  protected abstract afterwards(run: () => void): void;
  protected abstract setMode(mode: 'enforce' | 'observe'): void;
  /** Lets async calls go as far as they can. */
  protected abstract settle(): unknown;

  async play({ classes, commands }: Scenario) {
    const pick = <Item>(items: Item[], index: number) => items.at(-1 - (index % items.length))!;
    for (const command of commands) {
      if ('construct' in command) {
        const spec = pick(classes, command.construct);
        const host = pick(chainOf(spec), command.at);
        const script = (self: T) => this.perform(command.body, self, host);
        this.attempt('new', () => this.things.push(this.construct(spec, host, script)));
      } else if ('call' in command) {
        if (this.things.length)
          this.attempt(command.call.id, () => this.call(pick(this.things, command.on), command.call));
      } else if ('resume' in command) {
        this.paused.splice(command.resume % this.paused.length, 1)[0]?.();
      } else {
        this.setMode(command.mode);
      }
      await this.settle();
    }
    return { log: this.log, endings: this.endings };
  }

  /** Runs a body that was written in the class `host`. */
  protected perform(actions: Action[], self: T, host: ClassSpec): void {
    for (const action of actions) {
      if ('set' in action) self.state = action.set;
      else if ('throws' in action) throw 'body';
      else if ('unchecked' in action) this.unchecked(() => this.perform(action.unchecked, self, host));
      else if ('afterwards' in action)
        this.afterwards(() => this.attempt('a callback', () => this.perform(action.afterwards, self, host)));
      else {
        const { call, on, catches } = action;
        const target = typeof on === 'number' ? (this.things[on % this.things.length] ?? self) : self;
        const run = () => this.call(target, call, on === 'super' ? host.parent : undefined);
        if (catches) this.attempt(call.id, run);
        else run();
      }
    }
  }

  /** Takes a generator's resumptions in turn: some at once, and the rest when the scenario lets it. */
  protected iterate({ id, resumptions }: Call, steps: (() => unknown)[]) {
    const left = [...steps];
    const goOnLater = () => {
      if (left.length) this.paused.push(() => this.attempt(id, () => (left.shift()!(), goOnLater(), 'a step')));
    };
    for (const step of left.splice(0, resumptions)) step();
    goOnLater();
    return 'an iterator';
  }

  protected warned(message: string) {
    this.log.push(`warned of ${describeMessage(message)}`);
  }

  private attempt(id: string, run: () => unknown) {
    try {
      this.log.push(`${id} gave ${run()}`);
    } catch (error) {
      this.log.push(`${id} threw ${describeError(error)}`);
    }
  }
}

/** The clause, the verdict and the number of pending calls. */
function describeMessage(message: string): string {
  const verdict = message.includes('broke this contract.') ? 'accuses' : /It was .*/.exec(message);
  const [isPending, count = 1] = /(?:object: |\n)Link\.later(?: \((\d+) calls\))?/.exec(message) ?? [];
  const doubt = /was set off|has the promise/.exec(message)?.[0];
  return `${/#\d+/.exec(message)} (${verdict}) with ${isPending ? count : 0} pending${doubt ? `, as it ${doubt}` : ''}`;
}

export function describeError(error: any): string {
  if (!error.kind) return String(error);
  return `${error.kind} ${describeMessage(error.message)}, blaming the ${error.blame}, caused by ${error.cause}`;
}
