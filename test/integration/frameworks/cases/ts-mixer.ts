import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Mixin } from 'ts-mixer';
import { contracted, contractsOf, invariant, rule, validate } from 'ts-proviso';
import { positive } from 'ts-proviso/guards';

@contracted
class Counted {
  @rule(positive) count = 1;
  add(by: number) {
    this.count += by;
  }
}

@invariant((self) => self.name !== '')
class Named {
  name = 'a';
  rename(name: string) {
    this.name = name;
  }
}

class Plain {
  isOpen = true;
  close() {
    this.isOpen = false;
  }
}

@invariant((self) => self.isOpen)
class Shop extends Mixin(Counted, Plain, Named) {}

test('a mixed class has the invariants and rules of each part', () => {
  class Item extends Mixin(Counted, Named) {}
  assert.throws(() => new Item().add(-5), { name: 'InvariantViolation', target: 'Counted.add' });
  assert.throws(() => new Item().rename(''), { name: 'InvariantViolation', target: 'Named.rename' });
  const problems = validate(Object.assign(new Item(), { count: 0 }));
  assert.deepEqual(problems, [{ path: 'count', message: 'count must be positive' }]);
});

test('and its own, around the methods of all', () => {
  new Shop().add(1);
  assert.throws(() => new Shop().close(), { name: 'InvariantViolation', condition: 'self.isOpen' });
  assert.throws(() => new Shop().add(-5), { name: 'InvariantViolation', target: 'Counted.add' });
  assert.throws(() => new Shop().rename(''), { name: 'InvariantViolation', target: 'Named.rename' });
});

test('the parts stay as they were', () => {
  new Plain().close();
  assert.deepEqual(
    [Counted, Named].map((part) => contractsOf(part).invariants.length),
    [1, 1],
  );
});
