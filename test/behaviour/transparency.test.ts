import { defineMetadata, getMetadata, getOwnMetadata } from 'reflect-metadata/no-conflict';
import { inspect } from 'node:util';
import { contracted, ensures, invariant, InvariantViolation, PreconditionViolation, requires } from 'ts-proviso';
import { isLegacy, use, verdictOf } from './support';

@invariant((self) => self.x >= 0)
@invariant((self) => self.y >= 0)
@requires((x) => typeof x === 'number')
@contracted
class Point {
  static made = 0;
  static readonly unit = 'mm';
  x: number;
  y: number;

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
    Point.made++;
  }
  static origin() {
    return new Point(0, 0);
  }
  static get tally() {
    return Point.made;
  }
  @requires((dx) => dx !== 0)
  move(dx: number, dy: number) {
    this.x += dx;
    this.y += dy;
    return this;
  }
  count(..._: unknown[]) {
    return arguments.length;
  }
  @ensures((sum) => sum >= 0)
  get sum() {
    return this.x + this.y;
  }
  @ensures(() => true)
  async save() {}
}

describe('a wrapped member', () => {
  test('keeps its name, length and kind, and is no constructor', () => {
    const { move, count, save } = Point.prototype;
    expect([move.name, move.length, count.name, count.length]).toEqual(['move', 2, 'count', 0]);
    expect(Object.prototype.toString.call(save)).toBe('[object AsyncFunction]');
    expect(() => new (move as any)(1, 1)).toThrow(/not a constructor/);
  });

  test('keeps its property attributes', () => {
    const attributes = { enumerable: false, configurable: true };
    const { move, count, sum } = Object.getOwnPropertyDescriptors(Point.prototype);
    for (const method of [move, count])
      expect(method).toEqual({ ...attributes, writable: true, value: expect.any(Function) });
    expect(sum).toEqual({ ...attributes, get: expect.any(Function), set: undefined });
  });

  test('keeps its identity from call to call', () => {
    const point = new Point(0, 0);
    const { count } = point;
    point.count();
    expect(point.count).toBe(count);
  });

  test('passes on just the arguments that it got', () => {
    const point = new Point(0, 0);
    expect([point.count(), point.count(undefined), point.count(1, 2, 3), point.count()]).toEqual([0, 1, 3, 0]);
  });

  test('keeps the own properties and metadata that other decorators gave it, in either order', () => {
    const route: any = (target: any, _: unknown, descriptor?: PropertyDescriptor) => {
      const method = isLegacy ? descriptor!.value : target;
      method.path = '/items';
      defineMetadata('verb', 'GET', method);
    };
    @invariant(() => true)
    class Routes {
      @route @requires(() => false) above() {}
      @requires(() => false) @route below() {}
      @route alone() {}
    }
    for (const method of [Routes.prototype.above, Routes.prototype.below, Routes.prototype.alone]) {
      expect([(method as any).path, getMetadata('verb', method)]).toEqual(['/items', 'GET']);
    }
    expect(() => new Routes().above()).toThrow(PreconditionViolation);
    expect(() => new Routes().below()).toThrow(PreconditionViolation);
  });

  test('may be called on any receiver', () => {
    class Probe {
      @requires(() => true) receiver() {
        return this;
      }
    }
    for (const receiver of [undefined, null, 5, 'text', Object.create(null), { constructor: 'data' }]) {
      expect(Probe.prototype.receiver.call(receiver)).toBe(receiver);
    }
  });

  test('may return what cannot be looked into', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    class Source {
      @ensures(() => true) take() {
        return proxy;
      }
    }
    expect(new Source().take() === proxy).toBe(true);
  });
});

describe('a decorated class', () => {
  test('is one subclass, however many decorators are stacked', () => {
    expect(Object.getPrototypeOf(Object.getPrototypeOf(Point))).toBe(Function.prototype);
  });

  test('is named in stack traces', () => {
    @invariant(() => true)
    class Till {
      frame() {
        return new Error().stack!.split('\n')[1];
      }
    }
    expect(new Till().frame()).toMatch(/at _?Till\.frame /);
  });

  test('keeps its name and length, and lists its own members', () => {
    expect([Point.name, Point.length]).toEqual(['Point', 2]);
    expect(Object.keys(Point)).toEqual(['made', 'unit']);
    expect(Object.getOwnPropertyNames(Point.prototype).sort()).toEqual(['constructor', 'count', 'move', 'save', 'sum']);
  });

  test('has one set of statics, inside its body and out', () => {
    Point.made = 10;
    expect(Point.origin()).toBeInstanceOf(Point);
    expect([Point.made, Point.tally]).toEqual([11, 11]);
  });

  test('has the instances that its static fields build for its own', () => {
    @invariant((self) => self.cents >= 0)
    class Money {
      static zero = new Money();
      cents = 0;
      add(cents: number) {
        this.cents += cents;
      }
    }
    expect(Money.zero.constructor).toBe(Money);
    expect(Money.zero).toBeInstanceOf(Money);
    expect(Money.zero).toStrictEqual(new Money());
    expect(verdictOf(() => Money.zero.add(-1))).toBe('invariant callee Money.add');
    use({ level: 'off' }, Money);
    expect(() => Money.zero.add(-1)).not.toThrow();
  });

  test("lets a subclass's statics shadow its own", () => {
    class Pixel extends Point {}
    Point.made = 1;
    Pixel.made = 2;
    expect([Point.made, Pixel.made, Pixel.unit]).toEqual([1, 2, 'mm']);
  });

  test('answers `instanceof` and `new.target` as before', () => {
    @contracted
    class Shape {
      madeAs: unknown = undefined;
      constructor() {
        this.madeAs = new.target;
      }
    }
    class Square extends Shape {}
    expect([new Shape().madeAs, new Square().madeAs, new Shape().constructor]).toEqual([Shape, Square, Shape]);
    expect([new Square() instanceof Shape, new Shape() instanceof Square, {} instanceof Shape]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('keeps the metadata of the class and of its members', () => {
    const entity: any = (type: any) => {
      defineMetadata('table', 'rows', type);
      defineMetadata('column', 'id', type.prototype, 'load');
    };
    @invariant(() => true)
    @entity
    class Row {
      load() {}
    }
    expect([getOwnMetadata('table', Row), getOwnMetadata('column', Row.prototype, 'load')]).toEqual(['rows', 'id']);
  });

  test('is what a decorator above it registers', () => {
    const registered: unknown[] = [];
    const register: any = (type: unknown) => void registered.push(type);
    @register
    @invariant(() => true)
    class Service {}
    expect(registered[0]).toBe(Service);
  });

  test("stays checked around another library's subclassing decorator", () => {
    const stamped: any = (type: any) =>
      class extends type {
        stamp = 1;
      };
    @invariant((self) => self.n < 5)
    @stamped
    @invariant((self) => self.n > 0)
    class Doc {
      n = 1;
      set(n: number) {
        this.n = n;
      }
    }
    expect({ ...new Doc() }).toEqual({ n: 1, stamp: 1 });
    for (const n of [0, 5]) expect(() => new Doc().set(n)).toThrow(InvariantViolation);
  });

  test('may return another object from its constructor', () => {
    const made: object[] = [];
    @invariant(() => true)
    class Single {
      constructor() {
        made.push(this);
        return made[0]!;
      }
    }
    expect(new Single()).toBe(new Single());
  });

  test('may extend Array, Date and Error', () => {
    @invariant((self) => self.every((n) => n > 0))
    class Sizes extends Array<number> {}
    @invariant((self) => self.getTime() > 0)
    class Moment extends Date {}
    @invariant((self) => self.message !== '')
    class Fault extends Error {}
    expect(JSON.stringify([Sizes.from([1, 2]).map((n) => n * 2), new Moment(5)])).toBe(
      '[[2,4],"1970-01-01T00:00:00.005Z"]',
    );
    expect(String(new Fault('jam'))).toBe('Error: jam');
    expect(() => new Sizes().push(0)).toThrow(InvariantViolation);
  });
});

describe('an instance', () => {
  test('gains no key, and prints, serializes and clones as a plain one', () => {
    const point = new Point(1, 2).move(1, 1);
    expect(Reflect.ownKeys(point)).toEqual(['x', 'y']);
    expect(inspect(point)).toBe('Point { x: 2, y: 3 }');
    expect(JSON.stringify(point)).toBe('{"x":2,"y":3}');
    expect(Object.entries(structuredClone(point))).toEqual(Object.entries({ x: 2, y: 3 }));
  });

  test('is strictly equal to one with another history, even in mid-call', () => {
    const other = new Point(2, 3);
    expect(new Point(1, 2).move(1, 1)).toStrictEqual(other);
    expect(new Point(1, 2)).not.toStrictEqual(other);
    const busy = new Point(2, 3);
    void busy.save();
    expect(busy).toStrictEqual(other);
  });

  test.each([Object.freeze, Object.seal, Object.preventExtensions])(
    'may lock itself with %p, and is still checked',
    (lock) => {
      @invariant((self) => self.items.length < 2)
      class Crate {
        items: number[] = [];
        constructor() {
          (lock as any)(this);
        }
        put() {
          this.items.push(0, 0);
          this.size();
          this.items.pop();
        }
        size() {
          return this.items.length;
        }
      }
      const crate = new Crate();
      crate.put();
      expect(verdictOf(() => crate.put())).toBe('invariant callee Crate.put');
    },
  );

  test("is checked through someone else's Proxy, which sees no write of ours", () => {
    const written: PropertyKey[] = [];
    const proxy = new Proxy(new Point(1, 1), {
      defineProperty: (target, key, descriptor) => (written.push(key), Reflect.defineProperty(target, key, descriptor)),
    });
    expect(proxy.move(1, 1)).toBe(proxy);
    expect(written).toEqual(['x', 'y']);
    expect(verdictOf(() => proxy.move(-5, 0))).toBe('invariant callee Point.move');
  });

  test('is checked when parsed data shadows `constructor`', () => {
    const point = Object.assign(new Point(1, 1), JSON.parse('{"constructor":"data"}'));
    expect(verdictOf(() => point.move(-5, 0))).toBe('invariant callee Point.move');
  });

  test.each(['off', 'requires', 'ensures', 'all'] as const)('behaves the same at level %s', (level) => {
    use({ level });
    expect(new Point(1, 1).move(1, 2).sum).toBe(5);
  });
});

describe('under Jest', () => {
  test.each([
    ['the prototype', () => Point.prototype],
    ['an instance', (point: Point) => point],
  ])('a spy on %s calls through the contract, can replace it, and can be restored', (_, holder) => {
    const point = new Point(1, 1);
    const spy = jest.spyOn(holder(point), 'move');
    expect(() => point.move(0, 0)).toThrow(PreconditionViolation);
    spy.mockReturnValue(point);
    expect(point.move(0, 0)).toBe(point);
    expect(spy).toHaveBeenCalledTimes(2);
    spy.mockRestore();
    expect(() => point.move(0, 0)).toThrow(PreconditionViolation);
    expect(Object.keys(point)).toEqual(['x', 'y']);
  });

  test('a getter and a static can be spied on', () => {
    const point = new Point(1, 1);
    jest.spyOn(Point.prototype, 'sum', 'get').mockReturnValue(-1);
    jest.spyOn(Point, 'origin').mockReturnValue(point);
    expect(Point.origin().sum).toBe(-1);
    jest.restoreAllMocks();
    expect(Point.origin().sum).toBe(0);
  });

  test('a spy on a base class is seen through a contracted subclass', () => {
    class Mailer {
      send() {
        return 'sent';
      }
    }
    @invariant(() => true)
    class Careful extends Mailer {}
    expect(new Careful().send()).toBe('sent');
    jest.spyOn(Mailer.prototype, 'send').mockReturnValue('mocked');
    expect(new Careful().send()).toBe('mocked');
  });
});
