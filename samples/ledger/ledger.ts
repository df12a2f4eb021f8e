import { defined, ensures, invariant, requires } from 'ts-proviso';
import { notBlank, notNull } from 'ts-proviso/guards';
import { PaymentDeclined, wholeCents, type Gateway, type Receipt } from './gateway';

interface Order {
  readonly total: number;
  paid: number;
  isCharging: boolean;
}

/** Orders and their payments, in cents. An order is paid in full, at once. */
@requires.args([notNull])
@invariant((self) => self.receivable >= 0 && self.collected >= 0)
export class Ledger {
  @invariant((self) => [...self.orders.values()].every(({ paid, total }) => paid >= 0 && paid <= total))
  @invariant((self) => self.receivable === self.sum(({ paid, total }) => total - paid))
  @invariant((self) => self.collected === self.sum(({ paid }) => paid))
  @invariant((self) => self.charging === self.sum(({ isCharging }) => Number(isCharging)), 'one lock for each charge')
  private readonly orders = new Map<string, Order>();

  /** What customers still owe. */
  receivable = 0;
  /** What they have paid. */
  collected = 0;
  /** How many payments are under way. */
  charging = 0;

  constructor(private readonly gateway: Gateway) {}

  has(id: string): boolean {
    return this.orders.has(id);
  }

  /** Whether an order has something left to pay, and no payment under way. */
  isPayable(id: string): boolean {
    return this.has(id) && this.due(id) > 0 && !this.order(id).isCharging;
  }

  @requires.state((self, id) => self.has(id), 'no such order')
  @ensures((cents) => cents >= 0)
  due(id: string): number {
    const { total, paid } = this.order(id);
    return total - paid;
  }

  @requires.args([notBlank, wholeCents])
  @requires.state((self, id) => !self.has(id), 'order ids are unique')
  @ensures((_, { self, args: [id, cents] }) => self.isPayable(id) && self.due(id) === cents)
  place(id: string, cents: number): void {
    this.orders.set(id, { total: cents, paid: 0, isCharging: false });
    this.receivable += cents;
  }

  @requires.state((self, id) => self.isPayable(id) && self.order(id).paid === 0, 'only an untouched order')
  @ensures((_, { self, args: [id] }) => !self.has(id))
  cancel(id: string): void {
    this.receivable -= this.due(id);
    this.orders.delete(id);
  }

  // Other calls run while this one waits, so its postconditions claim only what no other call can undo.
  @requires.state((self, id) => self.isPayable(id))
  @requires.state((self, id, cents) => cents === self.due(id), 'pay in full')
  @ensures((receipt, { args: [, cents] }) => receipt.cents === cents)
  @ensures.old((self, id) => self.due(id), (_, { self, old, args: [id, cents] }) => self.due(id) <= old - cents)
  @ensures.onThrow((error) => error instanceof PaymentDeclined)
  async pay(id: string, cents: number): Promise<Receipt> {
    return this.collect(id, cents);
  }

  /** The ids of the orders with something left to pay. */
  @ensures.yields((id, { self }) => self.due(id) > 0)
  *unpaid(): Generator<string> {
    for (const [id, { paid, total }] of this.orders) if (paid < total) yield id;
  }

  // By the time this is checked, another call may have cancelled the order, or begun to pay it again.
  @ensures.onThrow((_, { self, args: [id] }) => !self.has(id) || self.due(id) > 0, 'a failed payment settles nothing')
  protected async collect(id: string, cents: number): Promise<Receipt> {
    const order = this.order(id);
    order.isCharging = true;
    this.charging++;
    try {
      const receipt = await this.gateway.charge(cents);
      order.paid += cents;
      this.receivable -= cents;
      this.collected += cents;
      return receipt;
    } finally {
      order.isCharging = false;
      this.charging--;
    }
  }

  private order(id: string): Order {
    return defined(this.orders.get(id), 'order');
  }

  private sum(amount: (order: Order) => number): number {
    return [...this.orders.values()].reduce((sum, order) => sum + amount(order), 0);
  }
}
