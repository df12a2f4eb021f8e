import { obeys, PostconditionViolation, PreconditionViolation } from 'ts-proviso';
import { GatewayContract, PaymentDeclined, SandboxGateway } from '../../samples/ledger/gateway';
import { InstalmentLedger } from '../../samples/ledger/instalment-ledger';
import { Ledger } from '../../samples/ledger/ledger';

describe.each([Ledger, InstalmentLedger])('%p', (Type) => {
  function withOrders(gateway: ConstructorParameters<typeof Ledger>[0] = new SandboxGateway(5000)) {
    const ledger = new Type(gateway);
    ledger.place('pen', 300);
    ledger.place('lamp', 4500);
    ledger.place('desk', 9000);
    return ledger;
  }

  test('overlapping payments are all booked, and a declined one can be cancelled', async () => {
    const ledger = withOrders();
    const outcomes = await Promise.allSettled([...ledger.unpaid()].map((id) => ledger.pay(id, ledger.due(id))));
    expect(outcomes).toMatchObject([
      { value: { cents: 300 } },
      { value: { cents: 4500 } },
      { reason: expect.any(PaymentDeclined) },
    ]);
    expect([...ledger.unpaid()]).toEqual(['desk']);
    ledger.cancel('desk');
    expect(ledger).toMatchObject({ collected: 4800, receivable: 0 });
  });

  test('an order that is being paid can be neither paid again nor cancelled', async () => {
    const ledger = withOrders();
    const first = ledger.pay('pen', 300);
    expect(() => ledger.cancel('pen')).toThrow('only an untouched order');
    await expect(ledger.pay('pen', 300)).rejects.toThrow(PreconditionViolation);
    await first;
    expect(ledger.collected).toBe(300);
  });

  test('bad orders are refused', () => {
    const ledger = withOrders();
    expect(() => ledger.place('pen', 1)).toThrow('order ids are unique');
    expect(() => ledger.place('ink', 0.5)).toThrow('cents must be an integer');
    expect(() => ledger.due('ink')).toThrow('no such order');
  });

  test('a total that was changed from outside is blamed on the caller', () => {
    const ledger = withOrders();
    ledger.receivable -= 1;
    expect(() => ledger.has('pen')).toThrow(expect.objectContaining({ kind: 'invariant', blame: 'caller' }));
  });

  test('a gateway that charges the wrong amount is blamed, and nothing is booked', async () => {
    @obeys(GatewayContract)
    class RoundingGateway {
      async charge(cents: number) {
        return { reference: 'rounded', cents: Math.round(cents / 1000) * 1000 };
      }
    }
    const ledger = withOrders(new RoundingGateway());
    const error = await ledger.pay('lamp', 4500).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PostconditionViolation);
    expect(error.target).toBe('RoundingGateway.charge');
    expect(ledger.collected).toBe(0);
  });
});

test('only the subclass takes instalments, and only from the minimum up', async () => {
  const [plain, flexible] = [new Ledger(new SandboxGateway()), new InstalmentLedger(new SandboxGateway())];
  for (const ledger of [plain, flexible]) ledger.place('desk', 1500);
  await expect(plain.pay('desk', 1000)).rejects.toThrow('pay in full');
  for (const cents of [999, 1501]) await expect(flexible.pay('desk', cents)).rejects.toThrow(PreconditionViolation);
  await flexible.pay('desk', 1000);
  await flexible.pay('desk', 500);
  expect(flexible).toMatchObject({ collected: 1500, receivable: 0, instalments: 1 });
});
