import { requires } from 'ts-proviso';
import { wholeCents, type Receipt } from './gateway';
import { Ledger } from './ledger';

/** The least that may be paid, short of all that is due. */
export const SMALLEST_INSTALMENT = 1000;

/** A ledger that also takes part payments. It keeps every promise of `Ledger`, so it can stand in for one. */
export class InstalmentLedger extends Ledger {
  /** How many payments have left something to pay. */
  instalments = 0;

  // An override accepts what it states or what its base does: a last payment below the minimum still passes.
  @requires.args([undefined, wholeCents])
  @requires.state((self, id) => self.isPayable(id))
  @requires.state((self, id, cents) => cents >= SMALLEST_INSTALMENT && cents < self.due(id))
  override async pay(id: string, cents: number): Promise<Receipt> {
    const isPart = cents < this.due(id);
    const receipt = await this.collect(id, cents);
    if (isPart) this.instalments++;
    return receipt;
  }
}
