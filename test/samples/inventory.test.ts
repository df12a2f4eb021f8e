import fc from 'fast-check';
import { explore } from 'ts-proviso/testing';
import { Inventory } from '../../samples/inventory/inventory';
import { RacyInventory } from '../../samples/inventory/racy-inventory';
import { configureForTest, reproduced } from '../testing/support';
import { node } from './support';

const run = (env = {}) => node(['samples/tour.mjs', 'inventory'], { env });

test('the race is caught at the call that would do the damage, and the sound class raises nothing', () => {
  const { status, stdout } = run();
  expect(status).toBe(0);
  expect(stdout.trim().split('\n')).toEqual([
    'Inventory: 10 of 10 on the shelf',
    'InvariantViolation: Inventory.cancel keeps the invariant self.onShelf + self.held === self.total',
    '  self.onShelf = 10',
    '  self.held    = 3',
    '  self.total   = 10',
    '  It was false when Inventory.cancel began.',
    '  Pending on this object: Inventory.sweep, RacyInventory.lapse.',
    '  Contract: samples/inventory/inventory.ts:10',
    'RacyInventory: 10 of 10 on the shelf',
  ]);
});

test('the race is real: without checks, stock appears from nowhere', () => {
  expect(run({ PROVISO_LEVEL: 'off' }).stdout).toContain('RacyInventory: 13 of 10 on the shelf');
});

test('explore finds the race with the background loop, and nothing in the sound class', async () => {
  configureForTest({ overlap: 'check' });
  const customer = fc.constantFrom('Ann', 'Bo');
  const calls = { hold: (self) => [customer, fc.nat(self.onShelf), fc.nat(20)], cancel: [customer] } as const;
  const optionsFor = (Type) => ({ factory: () => open(Type), calls, concurrency: 2, seed: 1, runs: 20 });
  function open(Type) {
    let now = 0;
    const tick = () => (now < 20 ? Promise.resolve(++now) : new Promise(() => {}));
    return new Type(10, { write: async () => {} }, tick);
  }

  expect((await explore(Inventory, optionsFor(Inventory))).hold.ran).toBeGreaterThan(20);
  const report = await reproduced(RacyInventory, optionsFor(RacyInventory), { open, Type: RacyInventory });
  expect(report.message).toContain('Pending on this object: Inventory.sweep, RacyInventory.lapse.');
});
