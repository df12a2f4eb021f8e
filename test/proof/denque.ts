import { isDeepStrictEqual as same } from 'node:util';
import Denque from 'denque';
import { ensures, invariant, requires } from 'ts-proviso';

const itemsOf = (deque: Denque<number>) => deque.toArray();
const hasIndex = (deque: Denque<number>, index: number) => index >= -deque.length && index < deque.length;

/** Whether the deque and the result are as they would be after `act` on an array of the old items. */
const likeArray =
  <Args extends unknown[]>(act: (items: number[], ...args: Args) => unknown) =>
  (result: unknown, { self, old, args }: { self: Denque<number>; old: number[]; args: Args }) =>
    same(result, act(old, ...args)) && same(itemsOf(self), old);

/** denque, with contracts that hold each call to what an array would do. */
@invariant((self) => self.length === self.toArray().length && self.isEmpty() === (self.length === 0))
@invariant((self) => self.toArray().every((item, index) => item === self.peekAt(index)))
@invariant((self) => self.peekFront() === self.toArray()[0] && self.peekBack() === self.toArray().at(-1))
export class CheckedDeque extends Denque<number> {
  constructor(items: number[]) {
    super(items);
  }

  @ensures.old(itemsOf, likeArray((items, item: number) => items.push(item)))
  override push(item: number) {
    return super.push(item);
  }

  @ensures.old(itemsOf, likeArray((items, item: number) => items.unshift(item)))
  override unshift(item: number) {
    return super.unshift(item);
  }

  @ensures.old(itemsOf, likeArray((items) => items.pop()))
  override pop() {
    return super.pop();
  }

  @ensures.old(itemsOf, likeArray((items) => items.shift()))
  override shift() {
    return super.shift();
  }

  @ensures.old(itemsOf, likeArray((items, index: number) => items.at(index)))
  override get(index: number) {
    return super.get(index);
  }

  @requires.state(hasIndex)
  @ensures.old(itemsOf, likeArray((items, index: number) => items.splice(index, 1)[0]))
  override removeOne(index: number) {
    return super.removeOne(index);
  }

  @requires.state((self, index, count) => hasIndex(self, index) && count > 0)
  @ensures.old(itemsOf, likeArray((items, index: number, count: number) => items.splice(index, count)))
  override remove(index: number, count: number) {
    return super.remove(index, count);
  }

  @ensures((_, { self }) => self.isEmpty())
  override clear() {
    super.clear();
  }
}
