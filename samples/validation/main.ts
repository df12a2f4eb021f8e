// One model, two uses: a controller lists an order's problems, and a service refuses the order.
import { ContractViolation } from 'ts-proviso';
import { OrderController } from './controller';
import { orderFromJson } from './from-json';
import { OrderService } from './service';

const service = new OrderService();
const controller = new OrderController(service);

const good = '{ "address": { "city": "Lyon", "country": "FR" }, "lines": [{ "sku": "PEN-7", "qty": 3 }] }';
const bad = '{ "address": { "country": "FR" }, "lines": [{ "sku": "PEN-7", "qty": 0 }, { "sku": 7, "qty": "2" }] }';

for (const body of [good, bad]) {
  const reply = controller.post(body);
  if (reply.status === 201) console.log(`201 order ${reply.id}`);
  else for (const { message } of reply.problems) console.log(`400 ${message}`);
}

try {
  // An import job that goes round the controller.
  service.place(orderFromJson(JSON.parse(bad)));
} catch (error) {
  if (!(error instanceof ContractViolation)) throw error;
  console.log(String(error));
}
