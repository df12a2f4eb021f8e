import { node } from './support';

test('npm start shows a violation, the unchecked run, both bundle sizes and a refutation, whatever the shell has set', () => {
  const { status, stdout, stderr } = node(['samples/tour.mjs'], {
    env: { PROVISO_LEVEL: 'off', NODE_ENV: 'production' },
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const [, checked, off, stripped, refuted] = stdout.split(/^\d\. /m);
  expect(checked).toContain('Request 101 failed.\nInvariantViolation: LruCache.set keeps the invariant');
  expect(checked).toContain('self.index.size = 101');
  expect(checked).toMatch(/^ +at quote \(samples\/cache\/main\.ts:\d+:\d+\)$/m);
  for (const run of [off, stripped])
    expect(run).toContain('Request 751: product 1 costs 525, but was quoted at 18025.');

  expect(refuted).toContain('refuted: LruCache.set invariant self.index.size === self.listed');
  expect(refuted).toContain('new RecyclingCache(1);');

  const sizes = [...stdout.matchAll(/([\d,]+) bytes/g)].map(([, size]) => Number(size!.replaceAll(',', '')));
  expect(sizes).toHaveLength(2);
  expect(sizes[1]).toBeLessThan(sizes[0]! / 10);
});

test('npm start -- ledger runs that sample', () => {
  const { status, stdout } = node(['samples/tour.mjs', 'ledger']);
  expect(status).toBe(0);
  expect(stdout).toContain('desk: PaymentDeclined');
  expect(stdout).toContain('desk: PreconditionViolation: InstalmentLedger.pay requires self.isPayable(id)');
  expect(stdout).toContain('Collected 84500, receivable 500, unpaid: desk');
});

test('npm start -- validation still lists problems when stripped, and the service no longer throws', () => {
  const { status, stdout } = node(['samples/tour.mjs', 'validation'], { env: { PROVISO_STRIP: '1' } });
  expect(status).toBe(0);
  expect(stdout).toContain(
    '201 order 1\n400 address.city must not be blank\n400 lines[0].qty must be between 1 and 99',
  );
  expect(stdout).not.toContain('Violation');
});

test('an unknown sample is refused with the list of samples', () => {
  const { status, stderr } = node(['samples/tour.mjs', 'leger']);
  expect(status).toBe(1);
  expect(stderr).toContain('cache, inventory, ledger, release, validation');
});
