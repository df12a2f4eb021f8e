import { isDeepStrictEqual as same } from 'node:util';
import { Heap } from 'heap-js';
import { ensures, invariant, requires } from 'ts-proviso';
import { positive } from 'ts-proviso/guards';

const sorted = (items: number[]) => items.toSorted((a, b) => a - b);
const itemsOf = (heap: Heap<number>) => sorted(heap.toArray());
const holds = (heap: Heap<number>, items: number[]) => same(itemsOf(heap), sorted(items));

/** heap-js as a min-heap, with contracts that fix its contents and its order after each call. */
@invariant((self) => self.toArray().every((item, index, all) => !index || all[(index - 1) >> 1]! <= item))
@invariant((self) => self.size() === self.toArray().length && self.peek() === itemsOf(self)[0])
export class CheckedHeap extends Heap<number> {
  @ensures.old(itemsOf, (_, { self, old, args: [item] }) => holds(self, [...old, item]))
  override add(item: number) {
    return super.add(item);
  }

  @ensures.old(itemsOf, (_, { self, old, args: [items] }) => holds(self, [...old, ...items]))
  override addAll(items: number[]) {
    return super.addAll(items);
  }

  @ensures.old(itemsOf, (top, { self, old }) => top === old[0] && holds(self, old.slice(1)))
  override pop() {
    return super.pop();
  }

  @requires.state((self) => !self.isEmpty())
  @ensures.old(itemsOf, (top, { self, old, args: [item] }) => top === old[0] && holds(self, [...old.slice(1), item]))
  override replace(item: number) {
    return super.replace(item);
  }

  @ensures.old(itemsOf, (top, { self, old, args: [item] }) => same([top, ...itemsOf(self)], sorted([...old, item])))
  override pushpop(item: number) {
    return super.pushpop(item);
  }

  @ensures.old(itemsOf, (found, { old, args: [item] }) => found === old.includes(item))
  @ensures.old(itemsOf, (found, { self, old, args: [item] }) =>
    same(sorted([...itemsOf(self), ...(found ? [item] : [])]), old),
  )
  override remove(item: number) {
    return super.remove(item);
  }

  @ensures((found, { self, args: [item] }) => found === self.toArray().includes(item))
  override contains(item: number) {
    return super.contains(item);
  }

  @requires(positive)
  @ensures((top, { self, args: [count] }) => same(sorted(top), itemsOf(self).slice(0, count)))
  override top(count: number) {
    return super.top(count);
  }

  @ensures.old((_, items) => [...items], (_, { self, old }) => holds(self, old))
  override init(items: number[]) {
    super.init(items);
  }

  @ensures((_, { self }) => self.isEmpty())
  override clear() {
    super.clear();
  }
}
