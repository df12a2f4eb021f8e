import { EventEmitter } from 'node:events';
import { contracted, ensures, invariant, InvariantViolation, PreconditionViolation, requires } from 'ts-proviso';
import { around, propertiesOf, recorder, thrownBy, verdictOf, violationOf } from './support';

const inspectHook = Symbol.for('nodejs.util.inspect.custom');
const disposeHook: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');
const asyncDisposeHook: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

@invariant((self) => self.level >= 0)
class Tank {
  level: number;
  spill = () => (this.level = -1);

  constructor(level = 0) {
    this.level = level;
  }
  add(litres: number) {
    return (this.level += litres);
  }
  /** Breaks the invariant for as long as `visit` runs. */
  service(visit: () => void) {
    const { level } = this;
    this.level = -1;
    try {
      visit();
    } finally {
      this.level = level;
    }
  }
  set percent(percent: number) {
    this.level = percent;
  }
  get isEmpty() {
    return this.level <= 0;
  }
  get reading() {
    return this.add(0);
  }
  static describe() {
    return 'a tank';
  }
}
const brokenTank = () => Object.assign(new Tank(), { level: -1 });

describe('when it is checked', () => {
  test('when construction ends', () => {
    expect(() => new Tank(-1)).toThrow(InvariantViolation);
    expect(verdictOf(() => new Tank(-1))).toBe('invariant callee Tank.constructor');
  });

  test('on exit from an undecorated method or setter, blaming the callee', () => {
    expect(verdictOf(() => new Tank().add(-1))).toBe('invariant callee Tank.add');
    expect(verdictOf(() => (new Tank().percent = -1))).toBe('invariant callee Tank.percent');
  });

  test('on entry, blaming the caller, and the body does not run', () => {
    const tank = brokenTank();
    expect(verdictOf(() => tank.add(5))).toBe('invariant caller Tank.add');
    expect(verdictOf(() => (tank.percent = 5))).toBe('invariant caller Tank.percent');
    expect(tank.level).toBe(-1);
  });

  test('what an arrow-function field does is seen at the next public call', () => {
    const tank = new Tank();
    expect(tank.spill()).toBe(-1);
    expect(verdictOf(() => tank.add(5))).toBe('invariant caller Tank.add');
  });

  test('after a violation the object is still checked, and can be mended', () => {
    const tank = new Tank();
    expect(violationOf(() => tank.add(-1)).blame).toBe('callee');
    expect(violationOf(() => tank.add(1)).blame).toBe('caller');
    tank.level = 0;
    expect(tank.add(1)).toBe(1);
  });

  test('on methods inherited from a base class without contracts', () => {
    class Vessel {
      level = 0;
      drain() {
        this.level--;
      }
    }
    @invariant((self) => self.level >= 0)
    class Jug extends Vessel {}
    expect(violationOf(() => new Jug().drain()).kind).toBe('invariant');
    expect(() => new Vessel().drain()).not.toThrow();
  });

  test("on TypeScript's private methods, which are public at run time, but not on statics", () => {
    @invariant((self) => self.isWhole)
    class Cup {
      isWhole = true;
      private drop() {
        this.isWhole = false;
      }
    }
    expect(verdictOf(() => new Cup()['drop']())).toBe('invariant callee Cup.drop');
    expect(Tank.describe()).toBe('a tank');
  });

  test('an invariant that throws is a violation with a cause', () => {
    @invariant((self) => self.rows!.length === 0)
    class Sheet {
      rows?: string[];
    }
    expect(violationOf(() => new Sheet()).cause).toMatchObject({ name: 'TypeError' });
  });

  test("an invariant may call the object's public methods", () => {
    @invariant((self) => self.count() < 2)
    class Bag {
      size = 0;
      count() {
        return this.size;
      }
      put() {
        this.size++;
      }
    }
    const bag = new Bag();
    bag.put();
    expect(verdictOf(() => bag.put())).toBe('invariant callee Bag.put');
  });
});

describe('only the outermost call on an object checks', () => {
  test('a call that comes back to the object may see it mid-change', () => {
    const tank = new Tank(3);
    const seen: number[] = [];
    tank.service(() => new Tank().service(() => seen.push(tank.add(0), tank.add(0))));
    expect(seen).toEqual([-1, -1]);
    expect(verdictOf(() => tank.add(-4))).toBe('invariant callee Tank.add');
  });

  test('another object of the same class is checked meanwhile', () => {
    expect(verdictOf(() => new Tank().service(() => new Tank().add(-1)))).toBe('invariant callee Tank.add');
  });

  test('a nested call that throws leaves the outer call the outermost', () => {
    const tank = new Tank();
    const seen: number[] = [];
    tank.service(() => {
      thrownBy(() => tank.service(() => JSON.parse('')));
      seen.push(tank.add(0));
    });
    expect(seen).toEqual([-1]);
  });

  test("another library's decorator is part of the call, above a clause or below it", () => {
    const serviced = around((proceed, [tank]) => {
      tank.level = -1;
      proceed();
      tank.level = 0;
    });
    @contracted
    class Serviced extends Tank {
      @serviced @requires(() => true) above(_: Tank) {}
      @requires(() => true) @serviced below(_: Tank) {}
    }
    for (const method of ['above', 'below'] as const) {
      const tank = new Serviced();
      tank[method](tank);
      tank.level = -1;
      expect(verdictOf(() => tank[method](tank))).toBe(`invariant caller Serviced.${method}`);
    }
  });

  test('a stack overflow leaves checking as it was', () => {
    const tank = new Tank();
    const recurse = (): void => tank.service(recurse);
    thrownBy(recurse);
    expect(verdictOf(() => tank.add(-1))).toBe('invariant callee Tank.add');
  });
});

describe('a broken object can be logged and released', () => {
  test('through getters, and the methods that they call', () => {
    expect(brokenTank()).toMatchObject({ isEmpty: true, reading: -1 });
  });

  const hooks = [Symbol.toPrimitive, inspectHook, disposeHook, asyncDisposeHook];
  test.each(['toString', 'toLocaleString', 'toJSON', 'valueOf', 'dispose', ...hooks])('through %p', (key) => {
    @contracted
    class Shown extends Tank {
      [key]() {
        return this.add(0);
      }
    }
    const shown: any = Object.assign(new Shown(), { level: -1 });
    expect(shown[key]()).toBe(-1);
    expect(() => shown.add(0)).toThrow(InvariantViolation);
  });
});

describe('construction', () => {
  @invariant((self) => self.parts.length >= 2)
  class Kit {
    parts: string[] = [];
    constructor(...parts: string[]) {
      for (const part of parts) this.add(part);
    }
    add(part: string) {
      this.parts.push(part);
    }
  }

  test('a constructor may call public methods on its unfinished object', () => {
    expect(new Kit('nut', 'bolt').parts).toEqual(['nut', 'bolt']);
    expect(verdictOf(() => new Kit('nut'))).toBe('invariant callee Kit.constructor');
  });

  test("a decorated subclass is first checked when its own constructor ends, not its base's", () => {
    @contracted
    class Spares extends Kit {
      constructor(count: number) {
        super();
        while (count--) this.add('washer');
      }
    }
    expect(new Spares(2).parts).toHaveLength(2);
    expect(verdictOf(() => new Spares(1))).toBe('invariant callee Spares.constructor');
  });

  test('an undecorated subclass is first checked when its first public call ends, with a hint', () => {
    class Loose extends Kit {}
    expect(() => new Loose('nut').add('bolt')).not.toThrow();
    const loose = new Loose();
    const violation = violationOf(() => loose.add('nut'));
    expect(violation.blame).toBe('callee');
    expect(violation.message).toContain('put @contracted on Loose');
    const next = violationOf(() => loose.add('bolt'));
    expect(next.blame).toBe('caller');
    expect(next.message).not.toContain('@contracted');
  });

  test('objects that build others of their class are each checked once they are whole', () => {
    @invariant((self) => self.size > 0)
    class Tree {
      size = 0;
      constructor(depth: number, leaf: number) {
        this.grow(0);
        if (depth) new Tree(depth - 1, leaf).grow(1);
        this.grow(0);
        this.grow(depth || leaf);
      }
      grow(by: number) {
        this.size += by;
      }
    }
    expect(new Tree(2, 1).size).toBe(2);
    expect(verdictOf(() => new Tree(2, 0))).toBe('invariant callee Tree.constructor');
  });

  test("a constructor's own error goes on unchecked, and later objects are checked", () => {
    const fault = new RangeError('no stock');
    @invariant(() => false)
    class Order {
      constructor(fails: boolean) {
        if (fails) throw fault;
      }
    }
    expect(thrownBy(() => new Order(true))).toBe(fault);
    expect(() => new Order(false)).toThrow(InvariantViolation);
  });

  test('an object made without its constructor is checked at its public calls', () => {
    const copy = Object.assign(Object.create(Tank.prototype), { level: 1 });
    expect(copy.add(1)).toBe(2);
    expect(verdictOf(() => copy.add(-3))).toBe('invariant callee Tank.add');
  });

  test('pre- and postconditions of methods hold during construction too', () => {
    @invariant(() => true)
    class Timer {
      constructor(seconds: number) {
        this.wind(seconds);
      }
      @requires((seconds) => seconds > 0) wind(_seconds: number) {}
    }
    expect(verdictOf(() => new Timer(0))).toBe('requires caller Timer.wind');
  });
});

describe('@contracted.deferred', () => {
  @contracted.deferred
  @invariant((self) => self.low < self.high)
  class Band {
    low = 0;
    high = 0;
    set top(high: number) {
      this.high = high;
    }
    width() {
      return this.high - this.low;
    }
  }

  test('lets an empty object be filled, through setters too', () => {
    const band = new Band();
    band.top = -5;
    band.top = 5;
    expect(band.width()).toBe(5);
    expect(verdictOf(() => (band.top = -5))).toBe('invariant callee Band.top');
  });

  test('checks when the first method ends, and does not suggest @contracted', () => {
    const violation = violationOf(() => new Band().width());
    expect(violation).toMatchObject({ kind: 'invariant', target: 'Band.width' });
    expect(violation.message).not.toContain('@contracted');
  });

  test('is suggested where an object built from nothing fails', () => {
    @invariant((self) => self.id > 0)
    class Row {
      id = 0;
    }
    expect(violationOf(() => new Row()).message).toContain('put @contracted.deferred on Row');
    expect(violationOf(() => new Tank(-1)).message).not.toContain('@contracted');
  });

  test('a first call that is refused does not count', () => {
    class Stretchy extends Band {
      @requires((high) => high > 0) stretch(high: number) {
        this.high = high;
      }
    }
    const band = new Stretchy();
    expect(() => band.stretch(0)).toThrow(PreconditionViolation);
    band.stretch(2);
    expect(band.width()).toBe(2);
  });

  test('is inherited', () => {
    @invariant((self) => self.high < 10)
    class Narrow extends Band {}
    const narrow = new Narrow();
    narrow.top = 10;
    expect(() => narrow.width()).toThrow(InvariantViolation);
  });
});

describe('on a member', () => {
  class Pair {
    @invariant((self) => self.left <= self.right)
    left = 1;
    right = 0;

    setRight(right: number) {
      this.right = right;
    }
    @invariant((self) => self.right < 10)
    @requires((left) => left >= 0)
    setLeft(left: number) {
      this.left = left;
    }
  }

  test('it binds every method of the class, from the end of the first call', () => {
    const pair = new Pair();
    pair.setRight(5);
    expect(() => pair.setLeft(-1)).toThrow(PreconditionViolation);
    expect(verdictOf(() => pair.setLeft(6))).toBe('invariant callee Pair.setLeft');
    expect(violationOf(() => new Pair().setRight(10)).message).toContain('put @contracted on Pair');
  });

  test('@contracted moves the first check to construction', () => {
    @contracted
    class Checked extends Pair {}
    expect(verdictOf(() => new Checked())).toBe('invariant callee Checked.constructor');
  });

  test('class-level ones come first, then those on members in source order', () => {
    const { log, note } = recorder();
    @invariant(note('class'))
    class Mixed {
      @invariant(note('field 1')) @invariant(note('field 2')) size = 0;
      @invariant(note('method')) run() {}
      @invariant(note('getter')) get isBig() {
        return false;
      }
      @invariant(note('last field')) name = '';
    }
    new Mixed();
    expect(log).toEqual(['class', 'field 1', 'field 2', 'method', 'getter', 'last field']);
  });
});

describe('a body that throws', () => {
  const fault = new RangeError('jammed');
  @invariant((self) => self.isSound)
  class Press {
    isSound = true;

    @ensures(() => false)
    @ensures.onThrow((error) => error !== 'unlisted')
    jam(error: unknown, isSound = true) {
      this.isSound = isSound;
      throw error;
    }
  }

  test.each([fault, undefined, null, 'text', 0])('skips postconditions, and the same error goes on: %p', (error) => {
    expect(thrownBy(() => new Press().jam(error))).toBe(error);
  });

  test('a failed `ensures.onThrow` carries the error as its cause', () => {
    expect(violationOf(() => new Press().jam('unlisted', false))).toMatchObject({ kind: 'ensures', cause: 'unlisted' });
  });

  test('a failed invariant carries the error as its cause', () => {
    const violation = violationOf(() => new Press().jam(fault, false));
    expect(violation).toMatchObject({ kind: 'invariant', blame: 'callee' });
    expect(violation.cause).toBe(fault);
  });

  test('a violation in flight is not masked', () => {
    const inner = violationOf(() => new Tank(-1));
    expect(thrownBy(() => new Press().jam(inner, false))).toBe(inner);
  });

  test('a failed postcondition is not masked by the invariant', () => {
    @contracted
    class Leaky extends Tank {
      @ensures(() => false) leak() {
        this.level = -1;
      }
    }
    expect(verdictOf(() => new Leaky().leak())).toBe('ensures callee Leaky.leak');
  });
});

describe('a base class that the user does not own', () => {
  test('Map is checked through the subclass, and not patched', () => {
    const before = propertiesOf(Map.prototype);
    @invariant((self) => self.size >= 2 && self.size <= 3)
    class Few extends Map<string, number> {}
    const few = new Few(Object.entries({ a: 1, b: 2 }));
    expect([...few.set('c', 3).keys()]).toEqual(['a', 'b', 'c']);
    expect(violationOf(() => few.set('d', 4)).kind).toBe('invariant');
    expect(propertiesOf(Map.prototype)).toEqual(before);
  });

  test("EventEmitter's listeners may see the object mid-change, and it is not patched", () => {
    const before = propertiesOf(EventEmitter.prototype);
    const staticsBefore = Reflect.ownKeys(EventEmitter);
    @invariant((self) => self.listenerCount('tick') <= 1)
    class Clock extends EventEmitter {}
    const clock = new Clock();
    const extra = () => {};
    clock.on('tick', () => clock.on('tick', extra).off('tick', extra));
    expect(clock.emit('tick')).toBe(true);
    expect(() => clock.on('tick', extra)).toThrow(InvariantViolation);
    expect(propertiesOf(EventEmitter.prototype)).toEqual(before);
    expect(Reflect.ownKeys(EventEmitter)).toEqual(staticsBefore);
  });
});
