import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, integer, positive } from 'ts-proviso/guards';

const RESERVE = 100;

@invariant((self) => self.balance >= 0)
export class Account {
  balance = 0;

  get withdrawable(): number {
    return this.balance;
  }

  @requires(allOf(integer, positive))
  @requires.state((self, amount) => Number.isSafeInteger(self.balance + amount))
  deposit(amount: number): void {
    this.balance += amount;
  }

  /** Pays out as much of the amount as it can. */
  @requires(allOf(integer, positive))
  @ensures.old((self) => self.balance, (paid, { self, old }) => self.balance === old - paid)
  withdraw(amount: number): number {
    const paid = Math.min(amount, this.withdrawable);
    this.balance -= paid;
    return paid;
  }
}

export class SavingsAccount extends Account {
  withdrawals = 0;

  override get withdrawable(): number {
    return Math.max(0, this.balance - RESERVE);
  }

  override withdraw(amount: number): number {
    const paid = super.withdraw(amount);
    if (paid > 0) this.withdrawals++;
    return paid;
  }
}
