import fc from 'fast-check';
import { configure, PreconditionViolation } from 'ts-proviso';
import { OrderController } from '../../samples/validation/controller';
import { orderFromJson } from '../../samples/validation/from-json';
import { OrderService } from '../../samples/validation/service';

const good = { address: { city: 'Lyon', country: 'FR' }, lines: [{ sku: 'PEN-7', qty: 3 }] };
const bad = { address: { city: ' ', country: 'FR' }, lines: [...good.lines, null], note: 4 };
const post = (body: string) => new OrderController(new OrderService()).post(body);

function pathsOf(body: string) {
  const reply = post(body);
  return reply.status === 400 ? reply.problems.map(({ path }) => path) : [];
}

test('a good order is stored', () => {
  expect(post(JSON.stringify(good))).toEqual({ status: 201, id: 1 });
});

test.each(['all', 'off'] as const)('at level %s the controller lists every problem', (level) => {
  const undo = configure({ level });
  const paths = pathsOf(JSON.stringify(bad));
  undo();
  expect(paths).toEqual(['address.city', 'lines[1].sku', 'lines[1].qty', 'note']);
});

test('the service throws', () => {
  expect(() => new OrderService().place(orderFromJson(bad))).toThrow(PreconditionViolation);
});

test('a body that is no order gets a 400, never a crash', () => {
  expect(pathsOf('{')).toEqual(['']);
  const body = fc.record({ address: fc.jsonValue(), lines: fc.jsonValue() }).map((json) => JSON.stringify(json));
  fc.assert(
    fc.property(fc.oneof(fc.json(), body), (text) => post(text).status === 400),
    { seed: 1 },
  );
});
