import { requires } from 'ts-proviso';
import { valid } from 'ts-proviso/guards';
import type { Order } from './order';

/** To a service, a bad order is a bug in its caller, so it throws at the first problem. */
export class OrderService {
  private readonly orders: Order[] = [];

  /** Stores an order, and gives its number. */
  @requires(valid)
  place(order: Order): number {
    return this.orders.push(order);
  }
}
