import { ensures, invariant, requires } from 'ts-proviso';
import { integer } from 'ts-proviso/guards';

@requires((slides) => Number.isInteger(slides) && slides > 0 && slides <= 500)
@invariant((self) => Number.isInteger(self.index) && self.index >= 0 && self.index < self.slides)
export class Carousel {
  #index = 0;

  constructor(readonly slides: number) {}

  get index(): number {
    return this.#index;
  }

  next(): void {
    this.#index = (this.#index + 1) % this.slides;
  }

  previous(): void {
    this.#index = (this.#index + this.slides - 1) % this.slides;
  }

  @requires(integer)
  @requires.state((self, index) => index >= 0 && index < self.slides)
  @ensures((_, { self, args: [index] }) => self.index === index)
  show(index: number): void {
    this.#index = index;
  }
}
