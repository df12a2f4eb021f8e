import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, nonNegative, positive } from 'ts-proviso/guards';

@requires.args([allOf(integer, between(1, 2 ** 40)), allOf(integer, between(1, 2 ** 26))])
@invariant((self) => self.sent >= 0 && self.sent <= self.size)
export class Upload {
  sent = 0;

  constructor(
    readonly size: number,
    private readonly chunkSize: number,
  ) {}

  get done(): boolean {
    return this.sent === this.size;
  }

  @ensures(between(0, 100))
  get percent(): number {
    return Math.floor((this.sent / this.size) * 100);
  }

  @requires.state((self) => !self.done)
  @ensures(positive)
  sendChunk(): number {
    const bytes = Math.min(this.chunkSize, this.size - this.sent);
    this.sent += bytes;
    return bytes;
  }

  /** Goes back to what the server says that it has. */
  @requires(allOf(integer, nonNegative))
  @requires.state((self, offset) => offset <= self.sent)
  resumeFrom(offset: number): void {
    this.sent = offset;
  }
}
