import assert from 'node:assert/strict';
import { test } from 'node:test';
import { action, autorun, computed, isAction, observable, runInAction, untracked } from 'mobx';
import {
  ensures,
  invariant,
  InvariantViolation,
  PostconditionViolation,
  PreconditionViolation,
  requires,
} from 'ts-proviso';

@invariant((self) => untracked(() => self.count <= 3))
class Cart {
  @requires((price) => price > 0)
  @observable
  accessor price = 5;

  @observable accessor count = 0;

  @action
  @requires((count) => count !== 0)
  add(count: number) {
    this.count += count;
  }

  @requires((count) => count !== 0)
  @action
  remove(count: number) {
    this.count -= count;
  }

  @action fill() {
    this.count = 4;
  }

  @action empty() {
    this.count = 0;
  }

  @ensures((total) => total >= 0)
  @computed
  get total() {
    return this.count * this.price;
  }
}

test('observables, computeds and actions work', () => {
  const cart = new Cart();
  const totals: number[] = [];
  autorun(() => totals.push(cart.total));
  cart.add(2);
  cart.remove(1);
  runInAction(() => (cart.price = 7));
  assert.deepEqual(totals, [0, 10, 5, 7]);
  assert.ok([cart.add, cart.remove, cart.fill].every(isAction));
});

test('contracts are checked, on either side of @action', () => {
  assert.throws(() => new Cart().add(0), PreconditionViolation);
  assert.throws(() => new Cart().remove(0), PreconditionViolation);
  assert.throws(() => new Cart().add(4), InvariantViolation);
  assert.throws(() => new Cart().remove(-4), InvariantViolation);
  assert.throws(() => new Cart().fill(), InvariantViolation);
  assert.throws(() => runInAction(() => (new Cart().price = 0)), PreconditionViolation);
  assert.throws(() => runInAction(() => (new Cart().count = 4)), InvariantViolation);
  const cart = new Cart();
  cart.remove(1);
  assert.throws(() => cart.total, PostconditionViolation);
});

test('below @observable, a precondition is never reached, as MobX replaces the setter', () => {
  class Tag {
    @observable
    @requires((price) => price > 0)
    accessor price = 5;
  }
  const tag = new Tag();
  runInAction(() => (tag.price = 0));
  assert.equal(tag.price, 0);
});

test('the invariant around an @action is tracked by a reaction that calls it, unless it is `untracked`', () => {
  @invariant((self) => self.count <= 3)
  class Tracked {
    @observable accessor count = 0;
    @action empty() {
      this.count = 0;
    }
  }
  const counts = [new Tracked(), new Cart()].map((cart) => {
    autorun(() => cart.empty());
    runInAction(() => (cart.count = 1));
    return cart.count;
  });
  assert.deepEqual(counts, [0, 1]);
});
