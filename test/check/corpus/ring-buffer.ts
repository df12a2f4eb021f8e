import { contracted, ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer } from 'ts-proviso/guards';

@requires(allOf(integer, between(1, 4096)))
@contracted
export class RingBuffer {
  private readonly slots: number[] = [];
  @invariant((self) => self.head >= 0 && self.head < self.capacity)
  private head = 0;
  @invariant((self) => self.count >= 0 && self.count <= self.capacity)
  private count = 0;

  constructor(readonly capacity: number) {}

  get size(): number {
    return this.count;
  }

  @requires.state((self) => self.size < self.capacity, 'the buffer is full')
  @ensures.old((self) => self.size, (_, { self, old }) => self.size === old + 1)
  write(sample: number): void {
    this.slots[(this.head + this.count) % this.capacity] = sample;
    this.count++;
  }

  @requires.state((self) => self.size > 0, 'the buffer is empty')
  @ensures.old((self) => self.size, (_, { self, old }) => self.size === old - 1)
  read(): number {
    const sample = this.slots[this.head]!;
    this.head = (this.head + 1) % this.capacity;
    this.count--;
    return sample;
  }
}
