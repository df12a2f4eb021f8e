import { Address, Line, Order } from './order';

type Fields = Record<string, unknown>;

function fieldsOf(json: unknown): Fields {
  return typeof json === 'object' && json !== null ? (json as Fields) : {};
}

/**
 * Gives parsed JSON the classes that carry its rules, and judges nothing. Fields are copied by name: assigning the
 * whole input would let it set fields that the model does not have, its prototype among them.
 */
export function orderFromJson(json: unknown): Order {
  const { address, lines, note } = fieldsOf(json);
  return Object.assign(new Order(), {
    address: addressFromJson(address),
    lines: Array.isArray(lines) ? lines.map(lineFromJson) : lines,
    note,
  });
}

function addressFromJson(json: unknown): Address {
  const { city, country } = fieldsOf(json);
  return Object.assign(new Address(), { city, country });
}

function lineFromJson(json: unknown): Line {
  const { sku, qty } = fieldsOf(json);
  return Object.assign(new Line(), { sku, qty });
}
