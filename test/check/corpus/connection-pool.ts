import { contracted, ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, positive } from 'ts-proviso/guards';

@requires(allOf(integer, positive))
@invariant((self) => self.permits >= 0)
export class Semaphore {
  constructor(public permits: number) {}

  @requires.state((self) => self.permits > 0)
  @ensures.old((self) => self.permits, (_, { self, old }) => self.permits <= old)
  acquire(): void {
    this.permits--;
  }

  release(): void {
    this.permits++;
  }
}

@requires(allOf(integer, between(1, 100)))
@contracted
export class ConnectionPool {
  @invariant((self) => self.borrowed + self.gate.permits === self.size)
  private readonly gate: Semaphore;
  borrowed = 0;

  constructor(readonly size: number) {
    this.gate = new Semaphore(size);
  }

  borrow(): boolean {
    if (this.gate.permits === 0) return false;
    this.gate.acquire();
    this.borrowed++;
    return true;
  }

  @requires.state((self) => self.borrowed > 0)
  giveBack(broken: boolean): 'closed' | 'kept' {
    this.borrowed--;
    this.gate.release();
    return broken ? 'closed' : 'kept';
  }
}
