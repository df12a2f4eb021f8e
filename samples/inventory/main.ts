// A customer cancels a hold just as the background loop lets it lapse.
import { configure, ContractViolation } from 'ts-proviso';
import { Inventory } from './inventory';
import { RacyInventory } from './racy-inventory';

configure({ overlap: 'check' });

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 1));

for (const Type of [Inventory, RacyInventory]) {
  let now = 0;
  let onWrite!: () => void;
  const writeBegan = new Promise<void>((resolve) => (onWrite = resolve));
  const journal = { write: () => (onWrite(), pause()) };
  const inventory = new Type(10, journal, () => pause().then(() => ++now));

  inventory.hold('customer 1', 3, 2);
  await writeBegan;
  try {
    inventory.cancel('customer 1');
  } catch (error) {
    if (!(error instanceof ContractViolation)) throw error;
    console.log(String(error));
  }
  await pause();
  console.log(`${Type.name}: ${inventory.onShelf} of ${inventory.total} on the shelf`);
  inventory.close();
  await inventory.stopped;
}
