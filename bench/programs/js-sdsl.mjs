import { Deque, OrderedMap, PriorityQueue } from 'js-sdsl';
import { asRun } from './soundness.mjs';

export { callsPerInput } from './soundness.mjs';

export const run = asRun((inputs) => {
  const [tree, heap, deque] = [new OrderedMap(), new PriorityQueue(), new Deque([], 64)];
  inputs.forEach((n, at) => tree.setElement(n * 500 + at, n));
  for (const [key] of tree) heap.push(key);
  while (!heap.empty()) deque.pushBack(heap.pop());
  let sum = 0;
  while (!deque.empty()) {
    const key = deque.popFront();
    sum = (sum * 31 + tree.getElementByKey(key)) % 1_000_003;
    tree.eraseElementByKey(key);
  }
  return sum;
});
