// Serves prices through a cache that has a bug. Checked, the run stops at the call that corrupts the cache.
// With PROVISO_LEVEL=off it carries on, and quotes a wrong price hundreds of requests later.
import { RecyclingCache } from './recycling-cache';

const cache = new RecyclingCache<number, number>(100);

function listPrice(product: number): number {
  return 500 + product * 25;
}

function quote(product: number): number {
  const cached = cache.get(product);
  if (cached !== undefined) return cached;
  const price = listPrice(product);
  cache.set(product, price);
  return price;
}

let request = 0;
try {
  // A crawler walks the catalogue of 750 products, and starts again.
  while (request < 1000) {
    const product = (request++ % 750) + 1;
    const price = quote(product);
    if (price === listPrice(product)) continue;
    console.log(`Request ${request}: product ${product} costs ${listPrice(product)}, but was quoted at ${price}.`);
    break;
  }
} catch (error) {
  console.log(`Request ${request} failed.\n${(error as Error).stack}`);
}
