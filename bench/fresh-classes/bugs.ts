// One planted bug for each file in this folder. A model wrote these from the manual alone, after the checker was
// built. They show how it does on new code only as long as no one tunes it to them.

export const BUGS = [
  {
    name: 'backoff',
    mended: 'return Math.min(this.maxMs, raw * (1 + jitter));',
    planted: 'return Math.min(this.maxMs, raw) * (1 + jitter);',
  },
  { name: 'cart', mended: 'this.subtotal += line.unitCents * qty;', planted: 'this.subtotal += unitCents * qty;' },
  { name: 'editor', mended: 'this.cursor = Math.min(this.cursor, previous.length);', planted: '' },
  {
    name: 'lru',
    mended: 'if (oldest !== undefined) this.entries.delete(oldest);',
    planted: 'if (oldest) this.entries.delete(oldest);',
  },
  { name: 'pager', mended: 'this.page = 1;', planted: '' },
  {
    name: 'ratelimit',
    mended: 'const elapsed = Math.max(0, nowMs - this.lastMs);',
    planted: 'const elapsed = nowMs - this.lastMs;',
  },
  {
    name: 'rooms',
    mended: 'if (this.slots.some((s) => from < s.to && s.from < to)) return false;',
    planted:
      'if (this.slots.some((s) => (from >= s.from && from < s.to) || (to > s.from && to <= s.to))) return false;',
  },
  {
    name: 'subscription',
    mended: "this.status = 'cancelled';\n          this.failures = 0;",
    planted: "this.status = 'cancelled';",
  },
  {
    name: 'team',
    mended: "if (role !== 'owner' && this.#isLastOwner(id)) throw new Error('last owner');",
    planted: '',
  },
  { name: 'uploader', mended: '} catch {', planted: '} catch {\n      this.inFlight--;' },
];
