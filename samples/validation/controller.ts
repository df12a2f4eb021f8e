import { validate, type Problem } from 'ts-proviso';
import { orderFromJson } from './from-json';
import type { OrderService } from './service';

export type Reply = { status: 201; id: number } | { status: 400; problems: Problem[] };

/** To a controller, a bad order is everyday input, so it answers with every problem, whatever the settings. */
export class OrderController {
  constructor(private readonly service: OrderService) {}

  post(body: string): Reply {
    let json: unknown;
    try {
      json = JSON.parse(body);
    } catch {
      return { status: 400, problems: [{ path: '', message: 'the body must be JSON' }] };
    }
    const order = orderFromJson(json);
    const problems = validate(order);
    return problems.length > 0 ? { status: 400, problems } : { status: 201, id: this.service.place(order) };
  }
}
