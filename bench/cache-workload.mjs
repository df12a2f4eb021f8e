import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { transformer } from '../dist/transformer.mjs';
import { CLASSES, copies } from './workloads.mjs';

const sample = readFileSync(new URL('../samples/cache/lru-cache.ts', import.meta.url), 'utf8');
const classStart = sample.indexOf('\n@');
const unchecked = ts.transpileModule(sample, {
  compilerOptions: { target: 'ES2022', module: 'ESNext' },
  transformers: { before: [transformer({ strip: true })] },
}).outputText;

// The sample's clauses for the members that the workload calls, as ifs.
const BY_HAND = `class LruCache# extends Unchecked# {
  constructor(capacity) { need(Number.isInteger(capacity) && capacity > 0); super(capacity); this.check(); }
  check() {
    need(this.size <= this.capacity && this.index.size === this.listed);
    need(this.isEnd(this.newest, 'newer') && this.isEnd(this.oldest, 'older'));
  }
  get(key) {
    this.check();
    const result = super.get(key);
    need(Object.is(result, this.peek(key)) && (!this.has(key) || this.isNewest(key)));
    this.check();
    return result;
  }
  set(key, value) {
    this.check();
    const old = this.size + (this.has(key) ? 0 : 1);
    const nextInLine = this.size === this.capacity && !this.has(key) ? this.oldest?.newer : undefined;
    super.set(key, value);
    need(!nextInLine || this.oldest === nextInLine);
    need(this.isNewest(key) && Object.is(this.peek(key), value) && this.size === Math.min(old, this.capacity));
    this.check();
  }
}`;

// decorator-contracts forbids the sample's public field, so it takes no part.
const CLASS_TEXTS = {
  plain: copies(unchecked.replaceAll('LruCache', 'LruCache#')),
  hand: `function need(holds) { if (!holds) throw new RangeError('broken'); }
    ${copies(unchecked.replaceAll('LruCache', 'Unchecked#') + BY_HAND)}`,
  proviso: sample.slice(0, classStart) + copies(sample.slice(classStart).replaceAll('LruCache', 'LruCache#')),
};

// Were no cache kept, a collection would drop their shapes, and the optimised code with them.
const DRIVER = `${copies(`function drive#(inputs) {
    const cache = (kept[#] = new LruCache#(inputs[0] > 0 ? 64 : inputs[0]));
    let sum = 0;
    for (let at = 0; at < inputs.length; at++) {
      const found = cache.get(inputs[at]);
      if (found === undefined) cache.set(inputs[at], at);
      else sum ^= found;
    }
    return sum;
  }`)}
  const kept = [];
  const drivers = [${copies('drive#,')}];
  export const callsPerInput = ${CLASSES};
  export const run = (inputs) => drivers.reduce((sum, drive) => sum + drive(inputs), 0);`;

export const cacheWorkload = {
  title: 'LRU cache sample, a look-up',
  program: (style) => CLASS_TEXTS[style] && `${CLASS_TEXTS[style]}\n${DRIVER}`,
};
