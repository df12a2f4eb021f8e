/** One mistake: in a file under samples/, the only `right` becomes `wrong`. */
export interface Bug {
  name: string;
  file: string;
  right: string | RegExp;
  wrong: string;
}

const cache = 'cache/lru-cache.ts';
const ledger = 'ledger/ledger.ts';

// A model wrote these, and fixed the list before any was explored. Do not trade a miss for a bug that is found.
export const bugs: Bug[] = [
  {
    name: 'a hit does not count as a use',
    file: cache,
    right: /this\.unlink\(entry\);\s*this\.link\(entry\);/,
    wrong: '',
  },
  {
    name: 'eviction comes one entry late',
    file: cache,
    right: 'this.size === this.capacity',
    wrong: 'this.size > this.capacity',
  },
  {
    name: 'the newest entry is evicted',
    file: cache,
    right: 'this.replace(this.oldest,',
    wrong: 'this.replace(this.newest!,',
  },
  { name: 'setting a key again keeps the old value', file: cache, right: 'entry.value = value;', wrong: '' },
  {
    name: 'unlinking leaves a stale link',
    file: cache,
    right: /if \(older\) older\.newer = newer;\s*else /,
    wrong: 'if (!older) ',
  },
  { name: 'a cancelled order is still owed', file: ledger, right: 'this.receivable -= this.due(id);', wrong: '' },
  {
    name: 'a payment is booked before it is accepted',
    file: ledger,
    right: /(const receipt = await this\.gateway\.charge\(cents\);)([^]*?)(return receipt;)/,
    wrong: '$2$1$3',
  },
  {
    name: 'a declined payment leaves the order locked',
    file: ledger,
    right: /return receipt;\s*\} finally \{\s*(order\.isCharging = false;)/,
    wrong: '$1 return receipt; } finally {',
  },
  { name: 'an order is not locked while it is charged', file: ledger, right: 'order.isCharging = true;', wrong: '' },
  { name: 'paid orders are listed as unpaid', file: ledger, right: 'if (paid < total)', wrong: 'if (paid <= total)' },
];

/** The clauses that were added to the samples after the bugs were known, by file. */
export const laterClauses: Record<string, RegExp[]> = {
  [cache]: [/@ensures\.old\([^@]*'evicts the least recently used',\s*\)/],
  [ledger]: [/@invariant.*'one lock for each charge'\)/, /@ensures\.onThrow.*'a failed payment settles nothing'\)/],
};
