// A library's classes, and an app that uses and extends them. Each has a copy of ts-proviso, of any release.
import type * as Index from 'ts-proviso';
import type * as Guards from 'ts-proviso/guards';

export type Copy = typeof Index & typeof Guards;

export function defineLibrary({ allOf, contracted, each, ensures, integer, invariant, ...copy }: Copy) {
  const { positive, requires, rule, valid } = copy;
  class Line {
    @rule((qty) => qty > 0) qty = 0;
  }
  class Order {
    @rule(each(valid)) lines = [new Line()];
    @rule(each(allOf(integer, positive))) boxes = [1, -0.5];
    @rule(each((tag: string) => tag !== '')) tags = [''];
  }

  @contracted
  class Counter {
    @requires((k) => k > 0)
    @ensures((result) => result < 100)
    add(k: number) {
      return k;
    }
    @requires((k) => k > 0, { error: () => new RangeError() })
    take(k: number) {
      return k;
    }
  }

  @invariant((self) => self.left + self.right === 10)
  class Scales {
    left = 0;
    right = 0;
    @rule((_, self: any) => self.weigh() < 20) label = '';
    constructor() {
      this.load(10);
    }
    load(n: number) {
      this.left += n;
    }
    unload(n: number) {
      this.right -= n;
    }
    weigh() {
      return this.left + this.right;
    }
    shift(n: number) {
      this.load(n);
      this.unload(n);
    }
    async shiftSlowly(n: number) {
      this.load(n);
      await null;
      this.unload(n);
    }
  }
  return { Line, Order, Counter, Scales };
}

type Library = ReturnType<typeof defineLibrary>;

function outcome(run: () => unknown) {
  try {
    return run() ?? 'passed';
  } catch (error: any) {
    return error.kind ?? error.name;
  }
}

function within(undo: () => void, run: () => unknown) {
  const result = outcome(run);
  undo();
  return result;
}

function validation(app: Copy, library: Copy, { Line, Order, Scales }: Library) {
  class Shop {
    @app.requires(app.valid, { always: true })
    place(_line: object) {}
  }
  class Basket {
    @app.rule(app.each(library.optional(app.allOf(library.integer, app.positive)))) counts = [null, 1, -1];
  }
  const messages = (object: object) => app.validate(object).map(({ message }) => message);
  return {
    line: messages(new Line()),
    order: messages(new Order()),
    always: outcome(() => new Shop().place(new Line())),
    mixedGuards: messages(new Basket()),
    ruleCallsMethod: messages(Object.assign(new Scales(), { left: 0 })),
  };
}

function settings({ configure, unchecked, requires }: Copy, { Counter }: Library) {
  const add = () => new Counter().add(0);
  const heard: string[] = [];
  class Asker {
    @requires(() => add() === 0)
    ask() {}
  }
  return {
    observed: within(configure({ mode: 'observe', onViolation: ({ target }) => heard.push(target) }), add),
    heard,
    off: within(configure({ level: 'off' }), add),
    offForClass: within(configure(Counter, { level: 'off' }), add),
    unchecked: outcome(() => unchecked(add)),
    inPredicate: outcome(() => new Asker().ask()),
    afterwards: outcome(add),
  };
}

function inheritance({ contractsOf, ensures, requires }: Copy, { Counter }: Library) {
  class Wider extends Counter {
    @requires((k) => k === 0)
    override add(k: number) {
      return k;
    }
    @ensures.onThrow(() => false)
    takeNothing() {
      return new Counter().take(0);
    }
  }
  return {
    outcomes: [5, 0, -1, 100].map((k) => outcome(() => new Wider().add(k))),
    standIn: outcome(() => new Wider().takeNothing()),
    isListed: JSON.stringify(contractsOf(Counter)).includes('result < 100'),
  };
}

async function invariants({ ensures, invariant }: Copy, { Scales }: Library) {
  const { load } = Scales.prototype;
  class Plain extends Scales {
    @ensures(() => true)
    override unload(n: number) {
      super.unload(n);
    }
    @ensures(() => true)
    swing(n: number) {
      this.load(n);
      this.unload(n);
    }
    @ensures(() => true)
    async swingSlowly(n: number) {
      this.load(n);
      await null;
      this.weigh();
      this.unload(n);
    }
  }
  @invariant((self) => self.left < 50)
  class Decorated extends Plain {}

  async function trial(scales: Plain) {
    scales.shift(1);
    scales.swing(1);
    await scales.shiftSlowly(1);
    await scales.swingSlowly(1);
    await Promise.all([scales.shiftSlowly(1), scales.swingSlowly(1), scales.shiftSlowly(1)]);
    const broken = (run: () => unknown) => outcome(() => (Object.assign(scales, { left: 10, right: 0 }), run()));
    return [scales.left, broken(() => scales.load(1)), broken(() => scales.unload(1)), broken(() => scales.shift(50))];
  }
  return {
    plain: await trial(new Plain()),
    decorated: await trial(new Decorated()),
    isBaseUntouched: Scales.prototype.load === load,
  };
}

export async function runApp(app: Copy, library: Copy, classes: Library) {
  return {
    validation: validation(app, library, classes),
    settings: settings(app, classes),
    inheritance: inheritance(app, classes),
    invariants: await invariants(app, classes),
  };
}
