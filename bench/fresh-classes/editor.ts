import { ensures, invariant } from 'ts-proviso';
@invariant((self) => self.cursor >= 0 && self.cursor <= self.text.length)
export class TextField {
  text = '';
  cursor = 0;
  private undoStack: string[] = [];
  @ensures.old((self) => self.text.length, (_, { self, old, args: [s] }) => self.text.length === old + s.length)
  type(s: string) {
    this.undoStack.push(this.text);
    this.text = this.text.slice(0, this.cursor) + s + this.text.slice(this.cursor);
    this.cursor += s.length;
  }
  moveLeft() {
    if (this.cursor > 0) this.cursor--;
  }
  undo() {
    const previous = this.undoStack.pop();
    if (previous === undefined) return;
    this.text = previous;
    this.cursor = Math.min(this.cursor, previous.length);
  }
}
