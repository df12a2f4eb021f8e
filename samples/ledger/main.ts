// A day of orders: payments that overlap, one that is declined, instalments, and a caller's mistake.
import { ContractViolation } from 'ts-proviso';
import { PaymentDeclined, SandboxGateway } from './gateway';
import { InstalmentLedger } from './instalment-ledger';

const ledger = new InstalmentLedger(new SandboxGateway(50_000));

async function pay(id: string, cents: number): Promise<void> {
  try {
    const { reference } = await ledger.pay(id, cents);
    console.log(`${id}: paid ${cents} (${reference}), ${ledger.due(id)} due`);
  } catch (error) {
    if (!(error instanceof PaymentDeclined || error instanceof ContractViolation)) throw error;
    console.log(`${id}: ${error}`);
  }
}

ledger.place('lamp', 4_500);
ledger.place('desk', 80_500);
await Promise.all([pay('lamp', 4_500), pay('desk', 80_500)]);
await pay('desk', 40_000);

// A double click: the second payment starts while the first is under way.
await Promise.all([pay('desk', 40_000), pay('desk', 40_000)]);

console.log(
  `Collected ${ledger.collected}, receivable ${ledger.receivable}, unpaid: ${[...ledger.unpaid()].join(', ') || 'none'}`,
);
