import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer } from 'ts-proviso/guards';

const FEE_CENTS = 25;
const MAX_CENTS = 1e12;

@requires.args([allOf(integer, between(0, 500_000))])
@invariant((self) => self.balance >= -self.overdraft, 'within the overdraft')
export class CheckingAccount {
  #cents = 0;

  constructor(readonly overdraft: number) {}

  get balance(): number {
    return this.#cents;
  }

  @requires((cents) => Number.isSafeInteger(cents) && cents > 0)
  @ensures.old((self) => self.balance, (_, { self, old }) => self.balance > old)
  @ensures.onThrow((error) => error instanceof RangeError)
  deposit(cents: number): void {
    if (this.#cents + cents > MAX_CENTS) throw new RangeError('the balance would be too large');
    this.#cents += cents;
  }

  @requires((cents) => Number.isSafeInteger(cents) && cents > 0)
  @ensures.onThrow((error) => error instanceof RangeError)
  withdraw(cents: number): number {
    const total = cents + FEE_CENTS;
    if (total > this.#cents + this.overdraft) throw new RangeError('insufficient funds');
    this.#cents -= total;
    return this.#cents;
  }
}
