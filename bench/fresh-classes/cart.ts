import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, notBlank } from 'ts-proviso/guards';
interface CartLine {
  sku: string;
  unitCents: number;
  qty: number;
}
@invariant((self) => self.subtotal === self.lines.reduce((s, l) => s + l.unitCents * l.qty, 0))
@invariant((self) => self.lines.every((l) => l.qty > 0))
export class Cart {
  lines: CartLine[] = [];
  subtotal = 0;
  @requires.args([notBlank, allOf(integer, between(0, 1e6)), allOf(integer, between(1, 99))])
  addItem(sku: string, unitCents: number, qty: number) {
    const line = this.lines.find((l) => l.sku === sku);
    if (line) {
      line.qty += qty;
      this.subtotal += line.unitCents * qty;
    } else {
      this.lines.push({ sku, unitCents, qty });
      this.subtotal += unitCents * qty;
    }
  }
  @ensures((_, { self, args: [sku] }) => !self.lines.some((l) => l.sku === sku))
  removeItem(sku: string) {
    for (const l of this.lines) if (l.sku === sku) this.subtotal -= l.unitCents * l.qty;
    this.lines = this.lines.filter((l) => l.sku !== sku);
  }
}
