// Classes as users write them, each with a twin that has a bug.
import { assert, ensures, invariant, requires } from 'ts-proviso';

export class Connection {
  isOpen = true;
}

@invariant((self) => self.idle + self.handles.length === self.size)
export class Pool {
  readonly #leased = new Set<Connection>();
  protected readonly free: Connection[];

  protected constructor(readonly size: number) {
    this.free = Array.from({ length: size }, () => new Connection());
  }

  @requires((size) => size > 0)
  static async open(size: number) {
    return new this(size);
  }

  get idle() {
    return this.free.length;
  }

  get handles() {
    return [...this.#leased];
  }

  @requires.state((self) => self.idle > 0)
  @ensures((connection) => connection.isOpen)
  acquire() {
    const connection = this.free.shift()!;
    this.#leased.add(connection);
    return connection;
  }

  @requires.state((self, connection) => self.handles.includes(connection))
  release(connection: Connection) {
    this.#leased.delete(connection);
    this.free.push(connection);
  }

  releaseAll({ connections }: { connections: Connection[] }) {
    for (const connection of connections) this.release(connection);
  }
}

/** Closes a connection that is given back out of order, and lends it again. */
export class LeakyPool extends Pool {
  override release(connection: Connection) {
    if (connection !== this.handles[0]) connection.isOpen = false;
    super.release(connection);
  }
}

@invariant((self) => self.cursor >= 0 && self.cursor <= self.text.length)
export class Editor {
  text = '';
  cursor = 0;

  @requires.state((self, at) => at >= 0 && at <= self.text.length)
  @ensures((_, { self, args: [at, text] }) => self.text.startsWith(text, at))
  insert(at: number, text: string) {
    this.text = this.text.slice(0, at) + text + this.text.slice(at);
    if (at <= this.cursor) this.cursor += text.length;
  }

  @requires.state((self, from, to) => from >= 0 && from < to && to <= self.text.length)
  remove(from: number, to: number) {
    this.text = this.text.slice(0, from) + this.text.slice(to);
    this.cursor = this.cursorWithout(from, to);
  }

  @requires.state((self, to) => to >= 0 && to <= self.text.length)
  move(to: number) {
    this.cursor = to;
  }

  protected cursorWithout(from: number, to: number) {
    return this.cursor <= from ? this.cursor : Math.max(from, this.cursor - (to - from));
  }
}

/** Forgets a cursor that is inside what is removed. */
export class CarelessEditor extends Editor {
  protected override cursorWithout(from: number, to: number) {
    return this.cursor >= to ? this.cursor - (to - from) : this.cursor;
  }
}

@invariant((self) => self.free >= 0)
export class Semaphore {
  free = 1;
  holders = 0;
  protected readonly waiters: (() => void)[] = [];

  async acquire() {
    if (this.free) this.free--;
    else await new Promise<void>((resolve) => this.waiters.push(resolve));
    assert(++this.holders === 1);
  }

  @requires.state((self) => self.holders > 0)
  release() {
    this.holders--;
    this.handOver();
  }

  protected handOver() {
    const waiter = this.waiters.shift();
    if (waiter) waiter();
    else this.free++;
  }
}

/** Frees the permit that it also hands to a waiter. */
export class GenerousSemaphore extends Semaphore {
  protected override handOver() {
    this.waiters.shift()?.();
    this.free++;
  }
}

export class SoldOut extends Error {}

@invariant((self) => self.left >= 0)
export class BoxOffice {
  left = 2;

  constructor(protected readonly charge: () => Promise<unknown> = async () => {}) {}

  @ensures.onThrow((error) => error instanceof SoldOut)
  async book(seats: number) {
    if (seats > this.left) throw new SoldOut();
    this.left -= seats;
    await this.charge();
  }

  async restock() {
    await this.charge();
    this.left++;
  }
}

/** Takes the seats only after the payment. */
export class RacyBoxOffice extends BoxOffice {
  override async book(seats: number) {
    if (seats > this.left) throw new SoldOut();
    await this.charge();
    this.left -= seats;
  }
}
