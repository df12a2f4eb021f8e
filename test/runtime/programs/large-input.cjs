// Validates more bad data than its problems would leave room for in a small heap.
const { requires, rule, validate, withContract } = require('ts-proviso');
const { each, positive, valid } = require('ts-proviso/guards');

class Order {
  lines = Array(2e6).fill(-1);
}
rule(each(valid))(Order.prototype, 'lines');

const order = new Order();
try {
  withContract((amounts) => amounts, requires(each(positive)))(order.lines);
} catch ({ condition }) {
  console.log(JSON.stringify([condition, validate(order).at(-1).message]));
}
