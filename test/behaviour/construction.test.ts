// Classes whose construction no class decorator sees end.
import { invariant, InvariantViolation, requires } from 'ts-proviso';
import { verdictOf, violationOf } from './support';

@invariant((self) => self.area() > 0)
abstract class Shape {
  abstract area(): number;
}

class Rect extends Shape {
  width = 0;
  height = 0;
  constructor(width: number, height: number, meanwhile = () => {}) {
    super();
    this.setWidth(width);
    this.height = height;
    meanwhile();
  }
  setWidth(width: number) {
    this.width = width;
  }
  area() {
    return this.width * this.height;
  }
}

describe('no alarm is raised while a constructor of the class is running', () => {
  test('in an undecorated subclass, which is checked afterwards', () => {
    expect(new Rect(2, 3).area()).toBe(6);
    expect(verdictOf(() => new Rect(2, 0).area())).toBe('invariant callee Rect.area');
    expect(verdictOf(() => new Rect(2, 3).setWidth(0))).toBe('invariant callee Rect.setWidth');
  });

  test('although the invariant held at an earlier call', () => {
    class Flipped extends Rect {
      constructor() {
        super(2, 3);
        this.area();
        this.height = 0;
        this.area();
        this.height = 4;
      }
    }
    expect(new Flipped().area()).toBe(8);
  });

  test('although the invariant throws on the unfinished object', () => {
    class Polygon extends Shape {
      corners = this.count();
      sides = [1, 2, 3];
      count() {
        return 3;
      }
      area() {
        return this.sides.length;
      }
    }
    expect(new Polygon().area()).toBe(3);
  });

  test('however far down the stack it is', () => {
    const descend = (levels: number, run: () => void): void => (levels ? descend(levels - 1, run) : run());
    class Slow extends Rect {
      constructor() {
        super(1, 0);
        descend(200, () => this.area());
        this.height = 1;
      }
    }
    expect(new Slow().area()).toBe(1);
  });

  test('with a member-level invariant, each time', () => {
    class Span {
      start = this.clamp(1);
      @invariant((self) => self.start <= self.end) end = this.clamp(2);
      clamp(n: number) {
        return Math.max(0, n);
      }
    }
    expect([new Span(), new Span(), new Span()].map(({ end }) => end)).toEqual([2, 2, 2]);
    expect(() => Object.assign(new Span(), { end: 0 }).clamp(1)).toThrow(InvariantViolation);
  });
});

test('the constructor of another class, even one of the same name, excuses nothing', () => {
  const rect = new Rect(2, 3);
  const Namesake = { Rect: class extends Rect {} }.Rect;
  const other = new Namesake(2, 3);
  expect(verdictOf(() => new Rect(1, 1, () => other.setWidth(0)))).toBe('invariant callee Rect.setWidth');
  expect(rect.area()).toBe(6);
});

test('what a constructor does to an older object of its class is reported at the next call, by name', () => {
  const older = new Rect(2, 3);
  older.area();
  new Rect(1, 1, () => older.setWidth(0));
  expect(violationOf(() => older.area()).message).toContain('It was already false when Rect.setWidth ended.');
});

test("looking at the stack leaves the program's own traces as they were", () => {
  const { stackTraceLimit } = Error;
  new Rect(2, 3);
  expect(Error.stackTraceLimit).toBe(stackTraceLimit);
});

describe('comments and strings do not decide whether a class is given its subclass', () => {
  test('`static` in a comment above a #private field', () => {
    @invariant((self) => self.size > 0)
    class Cache {
      // Kept for each object, and not static
      #entries = new Map<string, string>();
      constructor(readonly size: number) {
        this.#entries.set('static #entries', `this.#entries`);
      }
    }
    expect(violationOf(() => new Cache(0)).kind).toBe('invariant');
  });

  test("the name of MobX's function", () => {
    @requires((size) => size > 0)
    class Store {
      // Unlike the others, this one does not call makeAutoObservable(this).
      hint = ['makeAutoObservable(this)', /makeAutoObservable(this)/, `__privateGet(Store, ${1})`];
      constructor(readonly size: number) {}
    }
    expect(violationOf(() => new Store(0)).kind).toBe('requires');
  });
});
