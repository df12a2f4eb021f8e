import { ensures, interfaceContract, obeys, requires } from 'ts-proviso';
import { allOf, integer, notBlank, positive } from 'ts-proviso/guards';

/** An amount of money that can change hands. */
export const wholeCents = allOf(integer, positive);

export interface Receipt {
  readonly reference: string;
  readonly cents: number;
}

/** A refused payment is an outcome to handle, and no one's bug: it is an ordinary error and not a contract. */
export class PaymentDeclined extends Error {
  override name = 'PaymentDeclined';
}

export interface Gateway {
  charge(cents: number): Promise<Receipt>;
}

/** What the ledger relies on, whichever gateway it is given. */
export const GatewayContract = interfaceContract<Gateway>('Gateway', {
  charge: [
    requires(wholeCents),
    ensures((receipt, { args: [cents] }) => receipt.cents === cents && notBlank(receipt.reference)),
    ensures.onThrow((error) => error instanceof PaymentDeclined),
  ],
});

/** Stands in for a payment provider: it answers later, and declines anything above a limit. */
@obeys(GatewayContract)
export class SandboxGateway implements Gateway {
  private charges = 0;

  constructor(private readonly limit = Infinity) {}

  async charge(cents: number): Promise<Receipt> {
    await Promise.resolve();
    if (cents > this.limit) throw new PaymentDeclined(`${cents} is above the limit of ${this.limit}`);
    return { reference: `charge-${++this.charges}`, cents };
  }
}
