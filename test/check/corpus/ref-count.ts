import { assert, contracted, ensures, invariant, requires } from 'ts-proviso';

@contracted
export class RefCount {
  @invariant((self) => self.#holders >= 0)
  #holders = 1;
  @invariant((self) => self.#freed === (self.#holders === 0))
  #freed = false;

  get alive(): boolean {
    return !this.#freed;
  }

  @requires.state((self) => self.alive)
  retain(): void {
    this.#holders++;
  }

  @ensures((upgraded, { self }) => upgraded === self.alive)
  tryUpgrade(): boolean {
    if (this.#freed) return false;
    this.#holders++;
    return true;
  }

  @requires.state((self) => self.alive)
  release(): void {
    assert(this.#holders > 0);
    if (--this.#holders === 0) this.#freed = true;
  }
}
