// Contracts on classes that we did not write, which the library has to check without raising a false alarm.
import Denque from 'denque';
import fc from 'fast-check';
import { explore } from 'ts-proviso/testing';
import { codeOf, failureOf, paste } from '../testing/support';
import { CheckedDeque } from './denque';
import { CheckedHeap } from './heap';
import { CheckedCache } from './lru-cache';

const key = fc.constantFrom('', 'a', 'bb', 'ccc', 'dddd', 'eeeee');
const item = fc.nat(20);
const items = fc.array(item);
const index = fc.nat(8);
const negativeIndex = fc.integer({ min: -8, max: -1 });

const reads = { get: [key], peek: [key], has: [key], entries: [] };
const cacheCalls = { ...reads, set: [key, item], fetch: [key], memo: [key], delete: [key], pop: [] };
const dequeCalls = { push: [item], unshift: [item], pop: [], shift: [], get: [fc.oneof(index, negativeIndex)] };
const heapCalls = {
  ...{ add: [item], addAll: [items], init: [items], contains: [item], top: [item] },
  ...{ pop: [], remove: [item], replace: [item], pushpop: [item] },
};

test.each([
  ['lru-cache', CheckedCache, [fc.nat(5)], cacheCalls],
  ['denque', CheckedDeque, [items], { ...dequeCalls, removeOne: [index] }],
  ['heap-js', CheckedHeap, [], heapCalls],
])('%s raises no false alarm', async (_, type: any, construct, calls: any) => {
  const tallies = await explore(type, { construct, calls, seed: 1 });
  for (const { ran } of Object.values(tallies)) expect(ran).toBeGreaterThan(50);

  // Apart, because it keeps the objects small.
  const { clear } = await explore(type, { construct, calls: { ...calls, clear: [] }, seed: 1, runs: 20 });
  expect(clear.ran).toBeGreaterThan(10);
});

/** The same calls on an array. */
class ArrayDeque extends Array<number> {
  static [Symbol.species] = Array;
  constructor(start: number[]) {
    super();
    this.push(...start);
  }
  removeOne(at: number) {
    this.splice(at, 1);
  }
  remove(at: number, count: number) {
    this.splice(at, count);
  }
  toArray() {
    return [...this];
  }
}

// These alarms are true: with no contracts involved, denque is left with other items than an array is.
test.each([
  ['removeOne', [negativeIndex], dequeCalls],
  // It takes a long deque that has wrapped, which the full mix of calls seldom builds.
  ['remove', [index, fc.integer({ min: 1, max: 4 })], { push: [item], unshift: [item] }],
])('a fault in denque 2.1.0 is found: %s', async (member, args, others) => {
  const calls: any = { ...others, [member]: args };
  const report = await failureOf(explore(CheckedDeque, { construct: [items], calls, seed: 1 }));
  expect(codeOf(report).at(-1)).toContain(`subject.${member}(`);
  const itemsLeftIn = async (type) => (await paste(report, { CheckedDeque: type })).toArray();
  expect(await itemsLeftIn(Denque)).not.toEqual(await itemsLeftIn(ArrayDeque));
});
