import { contracted, ensures, invariant, requires } from 'ts-proviso';

export enum Circuit {
  Closed,
  Open,
  HalfOpen,
}

@requires((threshold) => Number.isInteger(threshold) && threshold >= 1 && threshold <= 100)
@contracted
export class CircuitBreaker {
  private state = Circuit.Closed;
  @invariant((self) => self.state !== Circuit.Closed || self.failures < self.threshold)
  private failures = 0;

  constructor(private readonly threshold: number) {}

  get isOpen(): boolean {
    return this.state === Circuit.Open;
  }

  @requires.state((self) => !self.isOpen)
  recordFailure(): void {
    if (this.state === Circuit.HalfOpen || ++this.failures >= this.threshold) this.state = Circuit.Open;
  }

  @requires.state((self) => !self.isOpen)
  @ensures((_, { self }) => !self.isOpen)
  recordSuccess(): void {
    if (this.state === Circuit.HalfOpen) this.state = Circuit.Closed;
    this.failures = 0;
  }

  @requires.state((self) => self.isOpen)
  probe(): void {
    this.state = Circuit.HalfOpen;
  }
}
