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
    '  Contract: samples/inventory/inventory.ts:9',
    'RacyInventory: 10 of 10 on the shelf',
  ]);
});

test('the race is real: without checks, stock appears from nowhere', () => {
  expect(run({ PROVISO_LEVEL: 'off' }).stdout).toContain('RacyInventory: 13 of 10 on the shelf');
});
