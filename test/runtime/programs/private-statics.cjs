// Plain JavaScript, because most compilers rewrite the #private statics of a decorated class.
const { invariant, requires } = require('ts-proviso');
const { errorOf } = require('./tank.cjs');

const defineTicket = () =>
  class Ticket {
    static #issued = 0;
    number = -1;
    static next() {
      return ++this.#issued;
    }
    show() {}
  };

const Ticket = invariant((self) => self.number >= 0)(defineTicket());
const ticket = new Ticket();
const refusal = errorOf(() => requires(() => true)(defineTicket()));
console.log(JSON.stringify([Ticket.next(), errorOf(() => ticket.show()).kind, `${refusal.name}: ${refusal.message}`]));
