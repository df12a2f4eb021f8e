// A member-level invariant weaves the class while the compiler is still defining it, or from an initializer.
import { contracted, invariant, InvariantViolation, PreconditionViolation, requires } from 'ts-proviso';

class Store {
  level = 1;
  inherited() {
    this.level = -1;
  }
}

class OnField extends Store {
  @invariant((self) => self.level >= 0) label = 'tank';
  @requires((litres) => litres > 0)
  drain(litres: number) {
    this.level -= litres;
  }
}

class OnMethod extends Store {
  @requires((litres) => litres > 0)
  @invariant((self) => self.level >= 0)
  drain(litres: number) {
    this.level -= litres;
  }
}

class OnLaterGetter extends Store {
  @requires((litres) => litres > 0)
  drain(litres: number) {
    this.level -= litres;
  }
  @invariant((self) => self.reading >= 0)
  get reading() {
    return this.level;
  }
}

describe.each([OnField, OnMethod, OnLaterGetter].map((Tank) => [Tank.name, Tank] as const))('%s', (_name, Tank) => {
  test('decorated methods keep their own clauses and gain the invariant', () => {
    const tank = new Tank();
    tank.drain(1);
    expect(() => tank.drain(0)).toThrow(PreconditionViolation);
    expect(() => tank.drain(1)).toThrow(InvariantViolation);
  });

  test('inherited methods gain it, and the base class does not', () => {
    expect(() => new Tank().inherited()).toThrow(InvariantViolation);
    expect(() => new Store().inherited()).not.toThrow();
  });
});

test('a field that carries an invariant stays an own, writable property with its initial value', () => {
  const tank = new OnField();
  expect({ ...tank }).toEqual({ level: 1, label: 'tank' });
  tank.label = 'vat';
  expect([tank.label, new OnField().label]).toEqual(['vat', 'tank']);
});

test('a plain override in an undecorated subclass gains it', () => {
  class Leaky extends OnField {
    override drain(litres: number) {
      this.level -= 2 * litres;
    }
  }
  expect(() => new Leaky().drain(1)).toThrow(InvariantViolation);
});

test('a plain override in a @contracted subclass gains it', () => {
  @contracted
  class Leaky extends OnField {
    override drain(litres: number) {
      this.level -= 2 * litres;
    }
  }
  expect(() => new Leaky().drain(1)).toThrow(InvariantViolation);
});
