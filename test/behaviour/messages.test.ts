// Whole messages, to the letter. The other files allow for how compilers space a predicate's text.
import { assert, ensures, invariant, requires } from 'ts-proviso';
import { between, notNull } from 'ts-proviso/guards';
import { violationOf } from './support';

@invariant((self) => self.balance >= 0)
class Account {
  balance = 100;

  @requires.state((self, amount) => amount <= self.balance, 'cannot overdraw')
  @ensures.old((self) => self.balance, (result, { old, args: [amount] }) => result === old - amount)
  withdraw(amount: number) {
    return (this.balance -= Math.trunc(amount));
  }
  charge(fee: number) {
    this.balance -= fee;
  }
  @requires.args([notNull, between(1, 50)])
  history(logger: object | null, take: number) {
    return [logger, take];
  }
  @requires((memo) => memo!.length > 0)
  annotate(_memo?: string) {}
  close() {
    assert(this.balance === 0, 'money is left');
  }
}

test.each<[string, (account: Account) => unknown, string]>([
  [
    'a precondition',
    (account) => account.withdraw(150),
    `Account.withdraw requires amount <= self.balance: cannot overdraw
  amount       = 150
  self.balance = 100
  The caller broke this contract.`,
  ],
  [
    'a postcondition',
    (account) => account.withdraw(1.5),
    `Account.withdraw ensures result === old - amount
  result = 99
  old    = 100
  amount = 1.5
  Account.withdraw broke this contract.`,
  ],
  [
    'an invariant on exit',
    (account) => account.charge(101),
    `Account.charge keeps the invariant self.balance >= 0
  self.balance = -1
  Account.charge broke this contract.`,
  ],
  [
    'an invariant on entry',
    (account) => Object.assign(account, { balance: -1 }).charge(0),
    `Account.charge keeps the invariant self.balance >= 0
  self.balance = -1
  The caller broke this contract.
  The object was changed from outside, before this call.`,
  ],
  [
    'a guard',
    (account) => account.history({}, 51),
    `Account.history: take must be between 1 and 50
  take = 51
  The caller broke this contract.`,
  ],
  [
    'a predicate that throws',
    (account) => account.annotate(),
    `Account.annotate requires memo.length > 0
  memo = undefined
  The caller broke this contract.
  The predicate threw an error.`,
  ],
  [
    'an assertion',
    (account) => account.close(),
    `Account.close: assertion failed: money is left
  Account.close broke this contract.`,
  ],
])('%s', (_, run, message) => {
  expect(violationOf(() => run(new Account())).message).toBe(message);
});
