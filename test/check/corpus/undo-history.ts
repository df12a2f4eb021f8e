import { contracted, ensures, requires } from 'ts-proviso';

@contracted
export class UndoHistory<Edit> {
  private past: Edit[] = [];
  private future: Edit[] = [];

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  @ensures((_, { self }) => self.canUndo && !self.canRedo)
  record(edit: Edit): void {
    this.past.push(edit);
    if (this.past.length > 50) this.past.shift();
    this.future = [];
  }

  @requires.state((self) => self.canUndo)
  @ensures((_, { self }) => self.canRedo)
  undo(): Edit {
    const edit = this.past.pop()!;
    this.future.push(edit);
    return edit;
  }

  @requires.state((self) => self.canRedo)
  @ensures((_, { self }) => self.canUndo)
  redo(): Edit {
    const edit = this.future.pop()!;
    this.past.push(edit);
    return edit;
  }
}
