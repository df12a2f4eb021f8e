import { invariant, requires, rule } from 'ts-proviso';

@invariant((self) => self.count <= 3)
export class Cart {
  count = $state(0);
  total = $derived(this.count * 5);

  @requires((items) => items > 0)
  add(items: number): void {
    this.count += items;
  }
}

export class Coupon {
  @rule((code) => code.length < 5) code = $state('A');
  uses = $state(0);
  @rule((saving) => saving < 2) saving = $derived(this.uses * 2);
  label = $derived.by(() => `${this.code}:${this.saving}`);
}

export class Wishlist {
  items: string[];

  constructor() {
    this.items = $state([]);
  }

  @requires((item) => item !== '')
  add(item: string): void {
    this.items.push(item);
  }
}
