import { rule } from 'ts-proviso';
import { allOf, between, each, integer, matches, notBlank, notEmpty, oneOf, optional, valid } from 'ts-proviso/guards';

// These classes have rules and no class decorator, so an instance may hold bad data until someone asks.

export class Address {
  @rule(notBlank) city!: string;
  @rule(oneOf('DE', 'FR', 'NL')) country!: string;
}

export class Line {
  @rule(matches(/^[A-Z]{3}-\d+$/)) sku!: string;
  @rule(allOf(integer, between(1, 99))) qty!: number;
}

export class Order {
  @rule(valid) address!: Address;
  @rule(allOf(notEmpty, each(valid))) lines!: Line[];
  @rule(optional(notBlank)) note?: string;
}
