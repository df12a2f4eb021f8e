import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, integer, notBlank, positive } from 'ts-proviso/guards';

/** Where holds are recorded. */
export interface Journal {
  write(line: string): Promise<void>;
}

/** Stock that customers can hold for a while. A background loop puts lapsed holds back on the shelf. */
@invariant((self) => self.onShelf + self.held === self.total)
export class Inventory {
  onShelf: number;
  protected readonly holds = new Map<string, { readonly count: number; readonly until: number }>();
  private isOpen = true;
  /** Settles once the loop has stopped. */
  readonly stopped: Promise<void>;

  /** `tick` resolves with the time whenever the loop is to look for lapsed holds. */
  constructor(
    readonly total: number,
    protected readonly journal: Journal,
    tick: () => Promise<number>,
  ) {
    this.onShelf = total;
    this.stopped = this.sweep(tick);
  }

  get held(): number {
    return [...this.holds.values()].reduce((sum, { count }) => sum + count, 0);
  }

  @requires.args([notBlank, allOf(integer, positive)])
  @requires.state((self, customer, count) => count <= self.onShelf && !self.holds.has(customer))
  @ensures.old((self) => self.held, (_, { self, old, args: [, count] }) => self.held === old + count)
  hold(customer: string, count: number, until: number): void {
    this.onShelf -= count;
    this.holds.set(customer, { count, until });
  }

  /** Ends a customer's hold, if there still is one. */
  @ensures((_, { self, args: [customer] }) => !self.holds.has(customer))
  cancel(customer: string): void {
    this.onShelf += this.holds.get(customer)?.count ?? 0;
    this.holds.delete(customer);
  }

  close(): void {
    this.isOpen = false;
  }

  protected async lapse(customer: string): Promise<void> {
    this.cancel(customer);
    await this.journal.write(`The hold of ${customer} lapsed.`);
  }

  private async sweep(tick: () => Promise<number>): Promise<void> {
    while (this.isOpen) {
      const now = await tick();
      for (const [customer, { until }] of this.holds) if (until <= now) await this.lapse(customer);
    }
  }
}
