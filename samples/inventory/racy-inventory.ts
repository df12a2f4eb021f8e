import { Inventory } from './inventory';

/**
 * Has a race: across the `await`, the items are both on the shelf and held. A customer who cancels just then puts
 * them back a second time.
 */
export class RacyInventory extends Inventory {
  protected override async lapse(customer: string): Promise<void> {
    this.onShelf += this.holds.get(customer)!.count;
    await this.journal.write(`The hold of ${customer} lapsed.`);
    this.holds.delete(customer);
  }
}
