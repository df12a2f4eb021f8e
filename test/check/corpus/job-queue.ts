import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, notEmpty } from 'ts-proviso/guards';

@requires(allOf(integer, between(1, 64)))
@invariant((self) => self.running >= 0 && self.running <= self.concurrency)
export class JobQueue {
  private readonly waiting: string[] = [];
  running = 0;

  constructor(readonly concurrency: number) {}

  get unfinished(): number {
    return this.waiting.length + this.running;
  }

  @requires(notEmpty)
  @ensures.old((self) => self.unfinished, (_, { self, old }) => self.unfinished === old + 1)
  add(job: string): void {
    this.waiting.push(job);
  }

  @ensures.old((self) => self.unfinished, (_, { self, old }) => self.unfinished === old)
  start(): string | undefined {
    if (this.running === this.concurrency || this.waiting.length === 0) return undefined;
    this.running += 1;
    return this.waiting.shift();
  }

  @requires.state((self) => self.running > 0)
  finish(): void {
    this.running -= 1;
  }

  @requires(notEmpty)
  @requires.state((self) => self.running > 0)
  @ensures.old((self) => self.unfinished, (_, { self, old }) => self.unfinished === old)
  retry(job: string): void {
    this.finish();
    this.waiting.unshift(job);
  }
}
