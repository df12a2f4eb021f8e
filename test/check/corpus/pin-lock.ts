import { ensures, invariant, requires } from 'ts-proviso';
import { lengthBetween } from 'ts-proviso/guards';

const MAX_TRIES = 3;

@requires(lengthBetween(4, 8))
@invariant((self) => self.triesLeft >= 0 && self.triesLeft <= MAX_TRIES)
@invariant((self) => self.locked === (self.triesLeft === 0))
export class PinLock {
  readonly #pin: string;
  #failures = 0;
  locked = false;

  constructor(pin: string) {
    this.#pin = pin;
  }

  get triesLeft(): number {
    return MAX_TRIES - this.#failures;
  }

  @requires.state((self) => !self.locked)
  @ensures((accepted, { self }) => !accepted || self.triesLeft === MAX_TRIES)
  enter(pin: string): boolean {
    if (pin === this.#pin) {
      this.#failures = 0;
      return true;
    }
    this.#failures++;
    this.locked = this.#failures >= MAX_TRIES;
    return false;
  }

  @ensures((_, { self }) => !self.locked)
  unlock(): void {
    this.#failures = 0;
    this.locked = false;
  }
}
