import { assert, contracted, defined, ensures, invariant, requires, rule, withContract } from 'ts-proviso';
import { between, each, instanceOf, matches, notBlank, oneOf } from 'ts-proviso/guards';
import { isShortCode, MAX_WEIGHT, total } from './limits';

export class Courier {}

@contracted
export class Basket {
  #credit = 0;
  #isOpen = false;
  @invariant((self) => self.#credit >= 0)
  items = ['tea', ''];

  isOpen() {
    return this.#isOpen;
  }
  spend(amount: number) {
    this.#credit -= amount;
  }
  @requires((lines) => lines.every((line) => line.qty > 0))
  fill(lines: { qty: number }[]) {
    return lines;
  }
  @requires((tags) => !tags.some((tag) => tag.startsWith('_')), 'those are reserved')
  tag(tags: string[]) {
    return tags;
  }
  @requires((weights) => total(weights) <= MAX_WEIGHT)
  weigh(weights: number[]) {
    return weights;
  }
  @requires.state((self, count) => self.isOpen() && total([count]) > 0)
  add(count: number) {
    return count;
  }
  @requires.state((self, i) => self.items[i] !== '')
  pick(i: number) {
    return i;
  }
  @requires(isShortCode)
  redeem(code: string) {
    return code;
  }
  @requires.args([instanceOf(Courier), between(1, 5)])
  ship(courier: object, days: number) {
    return [courier, days];
  }
  @ensures((printed, { args: [text] }) => printed === text)
  print(text: string) {
    return text.replace('£', '#');
  }
  @ensures.old((self) => self.items.length, (_, { self, old }) => self.items.length === old + 1)
  append(item: string) {
    return item;
  }
  @requires(({ retries = 3, ...rest }) => retries < 3 || Object.keys(rest).length === 0)
  retry(options: { retries?: number; delay?: number }) {
    return options;
  }
  @requires((memo) => memo!.length > 0)
  annotate(memo?: string) {
    return memo;
  }
  @requires((percent) => percent <= 100)
  set discount(_percent: number) {}

  count(n: number) {
    assert(n > 5);
  }
  close() {
    assert(this.items.length === 0, 'empty it first');
  }
  find(name: string) {
    return defined(
      this.items.find((item) => item === name),
      'item',
    );
  }
}

export class GiftBasket extends Basket {
  wrap() {
    this.spend(2);
  }
}

const API_KEYS = ['first-key', 'second-key'];

@contracted
export class Login {
  @requires.args([notBlank, matches(/.{12}/)])
  enter(user: string, password: string) {
    return [user, password];
  }
  @requires(oneOf(...API_KEYS))
  call(apiKey: string) {
    return apiKey;
  }
  @ensures((hash, { args: [given] }) => hash.trim() !== given)
  hash(password: string) {
    return password;
  }
}

export class Order {
  @rule((qty) => qty % 6 === 0) qty = 5;
  @rule(each((note: string) => note.length < 5)) notes = ['fragile'];
}

export const halve = withContract(
  function halve(even: number) {
    return even / 2;
  },
  requires((even) => even % 2 === 0),
);
