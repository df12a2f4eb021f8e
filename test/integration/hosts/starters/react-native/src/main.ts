import { ensures, invariant, requires, withContract } from 'ts-proviso';

class Ledger {
  balance = 100;
  async audit(mends: boolean) {
    this.balance = -1;
    await null;
    if (mends) this.balance = 1;
  }
}

@invariant((self) => self.balance >= 0)
class Account extends Ledger {
  @requires((amount) => amount > 0)
  withdraw(amount: number) {
    return (this.balance -= amount);
  }
  @requires((password) => password.length > 20)
  logIn(password: string) {
    return password.length;
  }
  async rebalance(to: number) {
    this.balance = -1;
    await null;
    this.look();
    return (this.balance = to);
  }
  @requires((count) => count !== 0)
  @ensures((result) => result > 0)
  async load(count: number) {
    await null;
    return count;
  }
  @ensures((result) => result > 0)
  fetch(count: number) {
    return Promise.resolve(count);
  }
  lend(repaid: number) {
    this.balance = -1;
    return Promise.resolve().then(() => (this.look(), (this.balance = repaid)));
  }
  pass<T>(value: T) {
    return value;
  }
  async *drain(to: number) {
    this.balance = -1;
    await null;
    this.look();
    yield (this.balance = to);
  }
  look() {}
}

const halve = withContract(
  async (count: number) => count / 2,
  requires((count) => count > 0),
);

async function last(values: AsyncIterable<number>) {
  let found;
  for await (const value of values) found = value;
  return found;
}

const cached = Promise.resolve();
const cases: Record<string, (account: Account) => unknown> = {
  'refused call': (account) => account.withdraw(-1),
  'faulty call': (account) => account.withdraw(150),
  'refused secret': (account) => account.logIn('hunter2'),
  'refused async call': (account) => account.load(0),
  'refused async function': () => halve(0),
  'sound async call': (account) => account.rebalance(5),
  'faulty async call': (account) => account.rebalance(-5),
  'sound inherited call': (account) => account.audit(true),
  'faulty inherited call': (account) => account.audit(false),
  'sound async result': (account) => account.load(1),
  'faulty async result': (account) => account.load(-1),
  'sound promised result': (account) => account.fetch(1),
  'faulty promised result': (account) => account.fetch(-1),
  'sound promise': (account) => account.lend(5),
  'faulty promise': (account) => account.lend(-5),
  'same promise': (account) => account.pass(cached) === cached,
  'sound generator': (account) => last(account.drain(5)),
  'faulty generator': (account) => last(account.drain(-5)),
};

async function main() {
  const outcomes: Record<string, string> = {};
  const messages: Record<string, string> = {};
  for (const name of Object.keys(cases)) {
    let how = 'threw';
    let warned = '';
    console.warn = () => (warned = ', with a warning');
    try {
      const result = cases[name]!(new Account());
      how = 'rejected with';
      outcomes[name] = `gave ${await result}${warned}`;
    } catch (error) {
      outcomes[name] = `${how} ${(error as Error).name}${warned}`;
      messages[name] = (error as Error).message;
    }
  }
  console.log(JSON.stringify({ outcomes, messages }));
}
void main();
