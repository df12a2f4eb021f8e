import { ensures, invariant, requires } from 'ts-proviso';
import { integer } from 'ts-proviso/guards';

@requires((length) => Number.isSafeInteger(length) && length >= 0)
@invariant((self) => self.start >= 0)
@invariant((self) => self.start <= self.end)
@invariant((self) => self.end <= self.length)
export class Selection {
  start = 0;
  end = 0;

  constructor(public length: number) {}

  @requires.args([integer, integer])
  @requires.state((self, anchor, focus) => Math.min(anchor, focus) >= 0 && Math.max(anchor, focus) <= self.length)
  select(anchor: number, focus: number): void {
    this.start = anchor < focus ? anchor : focus;
    this.end = anchor < focus ? focus : anchor;
  }

  @ensures.old((self) => self.length, (deleted, { self, old }) => self.length === old - deleted)
  deleteSelected(): number {
    const deleted = this.end - this.start;
    this.length -= deleted;
    this.end = this.start;
    return deleted;
  }
}
