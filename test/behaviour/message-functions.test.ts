import {
  assert,
  contracted,
  contractsOf,
  ensures,
  invariant,
  requires,
  rule,
  validate,
  withContract,
} from 'ts-proviso';
import { each, lengthBetween, positive, valid } from 'ts-proviso/guards';
import { rejectionOf, settled, use, violationOf } from './support';

const headlineOf = (run: () => unknown) => violationOf(run).message.split('\n')[0];
const refusing = (options: any) =>
  withContract(
    function pay(amount: unknown) {
      return amount;
    },
    requires(positive as any, options),
  );

test('it is called once for a failure, and not otherwise', () => {
  const message = jest.fn((amount) => `cannot pay ${amount}`);
  for (const options of [message, { message }]) {
    const pay = refusing(options);
    message.mockClear();
    pay(1);
    expect(message).not.toHaveBeenCalled();
    expect(headlineOf(() => pay(-1))).toBe('pay: amount must be positive: cannot pay -1');
    expect(message).toHaveBeenCalledTimes(1);
  }
});

test('it gets what the predicate got, and may call checked members', async () => {
  @invariant((self) => self.cash < 100, (self) => `holds ${self.total()}`)
  class Till {
    cash = 5;
    total() {
      return this.cash;
    }
    @requires.args([positive, positive], (refused) => `not ${refused}`)
    @requires.state((self, amount) => amount <= self.cash, (self, amount) => `${amount - self.cash} short`)
    take(_amount: number, _count: number) {}
    @ensures.old((self) => self.cash, (_, { self, old }) => self.cash > old, (result, { old }) => `${old} to ${result}`)
    async put(amount: number) {
      return (this.cash += amount);
    }
  }
  expect(headlineOf(() => new Till().take(1, -2))).toMatch(/: not -2$/);
  expect(headlineOf(() => new Till().take(8, 1))).toMatch(/: 3 short$/);
  expect((await rejectionOf(new Till().put(-1))).message).toContain(': 5 to 4\n');
  expect((await rejectionOf(new Till().put(100))).message).toContain(': holds 105\n');
});

test('an override inherits it, and it is not called where an alternative accepts', () => {
  const message = jest.fn((floor) => `no floor ${floor}`);
  @contracted
  class Lift {
    @requires((floor) => floor === 1, message) go(_floor: number) {}
  }
  class Plain extends Lift {
    override go(_floor: number) {}
  }
  class Wider extends Lift {
    @requires((floor) => floor === 2, message) override go(_floor: number) {}
  }
  new Wider().go(1);
  expect(
    contractsOf(Wider)
      .members[0]!.requires.flat()
      .map((clause) => 'message' in clause),
  ).toEqual([false, false]);
  expect(message).not.toHaveBeenCalled();
  expect(headlineOf(() => new Plain().go(3))).toMatch(/: no floor 3$/);
});

test('assert takes one', () => {
  const message = jest.fn(() => 'out of stock');
  assert(true, message);
  expect(message).not.toHaveBeenCalled();
  expect(headlineOf(() => assert(false, message))).toMatch(/assertion failed: out of stock$/);
});

test.each<[string, () => unknown]>([
  ['throws', () => JSON.parse('')],
  ['returns nothing', () => {}],
  ['returns an object with no text', () => Object.create(null)],
  ['rejects', () => Promise.reject(new Error('no catalogue'))],
])('one that %s hides nothing', async (_, message: any) => {
  const violation = violationOf(() => refusing(message)(-1));
  expect(violation).toMatchObject({ condition: 'amount must be positive', values: { amount: '-1' } });
  expect(violation.message).toContain('its message function threw, or returned no string');
  expect(headlineOf(() => assert(false, message))).toContain('its message function threw');
  class Line {
    @rule(positive, message) qty = 0;
  }
  expect(validate(new Line())).toEqual([{ path: 'qty', message: 'qty must be positive' }]);
  await settled();
});

test('its text is bounded, and cannot break a line of the log', () => {
  const pay = refusing((amount: string) => amount);
  expect(headlineOf(() => pay('a\nb'))).toMatch(/a\\u000ab$/);
  expect(headlineOf(() => pay('a'.repeat(5000)))!.length).toBeLessThan(1100);
});

test('the secrets that it quotes are taken out, short ones too', () => {
  class Shop {
    @requires(() => false, (user, card) => `${user} gave ${card.cvv} and ${card.cardNumber}`)
    pay(user: string, card: { cvv: string; cardNumber: number }) {
      return [user, card];
    }
  }
  expect(headlineOf(() => new Shop().pay('ann', { cvv: '123', cardNumber: 4111111111 }))).toMatch(
    /: ann gave \[redacted] and \[redacted]$/,
  );
});

test('where values are hidden, only one without parameters is called', () => {
  const quoting = (amount: number) => `cannot pay ${amount}`;
  expect(headlineOf(() => refusing({ message: quoting, redact: true })(-1))).toBe('pay: amount must be positive');
  use({ values: 'hide' });
  expect(headlineOf(() => refusing(quoting)(-1))).toBe('pay: amount must be positive');
  expect(headlineOf(() => refusing(() => 'zu wenig')(-1))).toBe('pay: amount must be positive: zu wenig');
});

describe('of a rule', () => {
  const ofSizes = jest.fn((sizes: number[]) => `${sizes.length} sizes`);
  class Form {
    @rule(lengthBetween(8, 64), (given) => `${given} has only ${given.length}`) password = 'long enough';
    @rule((again, self) => again === self.password, (_, self) => `type ${self.password}`) again = 'long enough';
    @rule(each(positive), ofSizes) sizes = [1];
    @rule(positive, { message: (pin) => `not ${pin}`, redact: true }) pin = 1;
  }
  const messagesFor = (data: object) => validate(Object.assign(new Form(), data)).map(({ message }) => message);

  test('words its problems, with one call for them all', () => {
    expect(messagesFor({ sizes: [0, 1, 0] })).toEqual(['3 sizes', '3 sizes']);
    expect(ofSizes).toHaveBeenCalledTimes(1);
  });

  test('shows no secret', () => {
    expect(messagesFor({ password: 'hunter2' })).toEqual(['[redacted] has only 7', 'type [redacted]']);
    expect(messagesFor({ password: 'a', again: 'a' })).toEqual(['[redacted] has only 1']);
    expect(messagesFor({ pin: -1234 })).toEqual(['pin must be positive']);
  });

  test('heads the report of `valid`, unless values are hidden', () => {
    const submit = withContract((form: Form) => form, requires(valid));
    const conditionOf = () => violationOf(() => submit(Object.assign(new Form(), { sizes: [0] }))).condition;
    expect(conditionOf()).toBe('1 sizes');
    use({ values: 'hide' });
    expect(conditionOf()).toBe('form.sizes[0] must be positive');
  });
});
