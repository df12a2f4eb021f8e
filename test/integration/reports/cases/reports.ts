import { configure, type ContractViolation, validate } from 'ts-proviso';
import { Basket, GiftBasket, halve, Login, Order } from './shop';

// A production build hides them by default.
configure({ values: 'show' });

const lines = Array.from({ length: 30 }, (_, index) => ({ qty: index === 21 ? 0 : 1 }));
const calls = [
  () => new Basket().spend(5),
  () => new GiftBasket().wrap(),
  () => new Basket().fill(lines),
  () => new Basket().tag(['new', '_old', '_gone']),
  () => new Basket().weigh([5, 6]),
  () => new Basket().add(1),
  () => new Basket().pick(1),
  () => new Basket().redeem('SPRING'),
  () => new Basket().ship(new Basket(), 1),
  () => new Basket().print('Thank you for your order, which comes to £12 with delivery.'),
  () => new Basket().append('jam'),
  () => new Basket().retry({ delay: 5 }),
  () => new Basket().annotate(),
  () => (new Basket().discount = 101),
  () => new Basket().count(3),
  () => new Basket().close(),
  () => new Basket().find('jam'),
  () => new Login().enter('', 'hunter2'),
  () => new Login().enter('ops', 'hunter2'),
  () => new Login().call('wrong-key'),
  () => new Login().hash('hunter2'),
  () => halve(3),
];

function reportOf(call: () => unknown) {
  try {
    return `No violation: ${call()}`;
  } catch (error) {
    const { name, message, location } = error as ContractViolation;
    return `${name} at ${location}\n${message}`;
  }
}

export const reports = `${[...calls.map(reportOf), ...validate(new Order()).map(({ message }) => message)].join('\n\n')}\n`;
