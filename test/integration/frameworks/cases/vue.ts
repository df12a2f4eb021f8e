import assert from 'node:assert/strict';
import { test } from 'node:test';
import { invariant, InvariantViolation, PreconditionViolation, requires } from 'ts-proviso';
import { computed, isReactive, reactive, toRaw, watchSyncEffect } from 'vue';

class Range {
  name = 'range';
  low = 0;
  high = 1;
  get title() {
    return this.name;
  }
  label() {
    return this.name;
  }
  width() {
    return this.high - this.low;
  }
  @requires((by) => by !== 0)
  move(by: number) {
    this.low += by;
    this.high += by;
  }
  shrink(by: number) {
    this.high -= by;
  }
}

@invariant((self) => self.low <= self.high)
class Tracked extends Range {}

@invariant((self) => toRaw(self).low <= toRaw(self).high)
class Untracked extends Range {}

function record<T>(read: () => T): T[] {
  const seen: T[] = [];
  watchSyncEffect(() => seen.push(read()));
  return seen;
}

/** How often an effect runs in all, if `high` changes once. */
function runs(raw: Range, use: (range: Range) => unknown): number {
  const range = reactive(raw);
  const seen = record(() => use(range));
  range.shrink(1);
  return seen.length;
}

test('a reactive object updates computeds, and is checked', () => {
  const range = reactive(new Tracked());
  const width = computed(() => range.width());
  assert.equal(width.value, 1);
  range.shrink(-2);
  assert.equal(width.value, 3);
  assert.deepEqual(Object.keys(range), ['name', 'low', 'high']);
  assert.throws(() => range.move(0), PreconditionViolation);
  assert.throws(() => range.shrink(4), { name: 'InvariantViolation', values: { 'self.low': '0', 'self.high': '-1' } });
});

test('an effect that runs in the middle of a change raises no false alarm', () => {
  const range = reactive(new Tracked());
  const widths = record(() => range.width());
  range.move(5);
  assert.deepEqual(widths, [1, -4, 1]);
});

test('a write from outside is blamed on the caller', () => {
  const range = reactive(new Tracked());
  range.low = 9;
  assert.throws(() => range.label(), { name: 'InvariantViolation', blame: 'caller' });
});

test('a constructor can return reactive(this)', () => {
  @invariant((self) => self.count >= 0)
  class Counter {
    constructor(public count: number) {
      return reactive(this);
    }
    add(count: number) {
      this.count += count;
    }
  }
  assert.ok(isReactive(new Counter(1)));
  assert.throws(() => new Counter(-1), InvariantViolation);
  assert.throws(() => new Counter(1).add(-2), InvariantViolation);
});

test('an effect that calls a method depends on what the invariant reads', () => {
  assert.deepEqual(
    [new Range(), new Tracked()].map((raw) => runs(raw, (range) => range.label())),
    [1, 2],
  );
});

test('a getter adds no dependency', () => {
  assert.equal(
    runs(new Tracked(), (range) => range.title),
    1,
  );
});

test('`toRaw` in the predicate removes the dependency, and keeps the check', () => {
  assert.equal(
    runs(new Untracked(), (range) => range.label()),
    1,
  );
  assert.throws(() => reactive(new Untracked()).shrink(2), InvariantViolation);
});

test('a proxy and its target count as two objects: a call on the target, mid-change, is checked', () => {
  @invariant((self) => self.low <= self.high)
  class Jumping extends Range {
    readonly describe = () => this.label();
    jump() {
      this.low += 5;
      this.describe();
      this.high += 5;
    }
  }
  new Jumping().jump();
  assert.throws(() => reactive(new Jumping()).jump(), InvariantViolation);
});
