import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  action,
  autorun,
  computed,
  flowResult,
  isAction,
  isComputedProp,
  makeAutoObservable,
  makeObservable,
  observable,
  untracked,
} from 'mobx';
import { ensures, invariant, InvariantViolation, PreconditionViolation, requires } from 'ts-proviso';

function record<T>(read: () => T): T[] {
  const seen: T[] = [];
  autorun(() => seen.push(read()));
  return seen;
}

test('makeObservable: observables, computeds and actions work, and are checked', () => {
  @invariant((self) => self.count <= 3)
  class Cart {
    count = 0;
    constructor() {
      makeObservable(this, { count: observable, total: computed, add: action });
    }
    @ensures((total) => total >= 0)
    get total() {
      return this.count * 5;
    }
    @requires((count) => count > 0)
    add(count: number) {
      for (let added = 0; added < count; added++) this.count++;
    }
  }
  const [cart, other] = [new Cart(), new Cart()];
  const totals = record(() => cart.total);
  cart.add(2);
  assert.deepEqual(totals, [0, 10]);
  assert.ok(isAction(other.add) && isComputedProp(other, 'total'));
  assert.throws(() => other.add(0), PreconditionViolation);
  assert.throws(() => other.add(4), InvariantViolation);
});

test('makeAutoObservable works with an invariant on a member, bound actions and flows too', async () => {
  class Cart {
    @invariant((self) => self.count <= 3) count = 0;
    constructor() {
      makeAutoObservable(this, {}, { autoBind: true });
    }
    @requires((count) => count > 0)
    add(count: number) {
      this.count += count;
    }
    *restore(count: number) {
      yield Promise.resolve();
      this.count = count;
    }
  }
  const cart = new Cart();
  const counts = record(() => cart.count);
  const { add } = cart;
  add(2);
  await flowResult(cart.restore(1));
  assert.deepEqual(counts, [0, 2, 1]);
  assert.throws(() => add(0), PreconditionViolation);
  assert.throws(() => add(3), InvariantViolation);
  await assert.rejects(flowResult(new Cart().restore(4)), InvariantViolation);
});

test('makeAutoObservable works under a class decorator', () => {
  @invariant((self) => self.count <= 3)
  class Counter {
    count = 0;
    constructor() {
      makeAutoObservable(this);
    }
    add(count: number) {
      this.count += count;
    }
  }
  const counter = new Counter();
  const counts: number[] = [];
  autorun(() => counts.push(counter.count));
  counter.add(2);
  assert.deepEqual(counts, [0, 2]);
  assert.throws(() => counter.add(2), InvariantViolation);
});

test('with makeAutoObservable, a clause on the constructor is refused', () => {
  const define = () => {
    @requires((count) => count > 0)
    class Counter {
      constructor(public count: number) {
        makeAutoObservable(this);
      }
    }
    return Counter;
  };
  assert.throws(define, { name: 'ContractDefinitionError', message: /makeAutoObservable/ });
});

class Basket {
  name = 'basket';
  count = 0;
  constructor() {
    makeObservable(this, { name: observable, count: observable, add: action });
  }
  get title() {
    return this.name;
  }
  label() {
    return this.name;
  }
  add(count: number) {
    this.count += count;
  }
}

/** How often a reaction runs in all, if `count` changes once. */
function runs<T extends Basket>(basket: T, use: (basket: T) => unknown): number {
  const seen = record(() => use(basket));
  basket.add(1);
  return seen.length;
}

@invariant((self) => self.count >= 0)
class Tracked extends Basket {}

@invariant((self) => untracked(() => self.count >= 0))
class Untracked extends Basket {}

test('a reaction that calls a method depends on what the invariant reads', () => {
  assert.deepEqual(
    [new Basket(), new Tracked()].map((basket) => runs(basket, () => basket.label())),
    [1, 2],
  );
});

test('a getter adds no dependency', () => {
  assert.equal(
    runs(new Tracked(), (basket) => basket.title),
    1,
  );
});

test('an action adds no dependency', () => {
  assert.equal(
    runs(new Tracked(), (basket) => basket.add(0)),
    1,
  );
});

test('`untracked` in the predicate removes the dependency, and keeps the check and its values', () => {
  assert.equal(
    runs(new Untracked(), (basket) => basket.label()),
    1,
  );
  assert.throws(() => new Untracked().add(-1), { name: 'InvariantViolation', values: { 'self.count': '-1' } });
});
