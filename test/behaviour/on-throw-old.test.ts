import { contracted, contractsOf, ensures, interfaceContract, obeys, requires, withContract } from 'ts-proviso';
import { deepInRecursion, refusalOf, rejectionOf, squashed, thrownBy, use, verdictOf, violationOf } from './support';

const failure = new RangeError('too little');
const changesNothing: any = ensures.onThrow.old(
  (self: any) => self.balance,
  (_, { self, old }: any) => self.balance === old,
);

/** Takes the fee before it finds that there is too little. */
function take(account: { balance: number }, amount: number, fee: number) {
  account.balance -= fee;
  if (amount > account.balance) throw failure;
  return (account.balance -= amount);
}

@contracted
class Account {
  balance = 10;

  @requires((amount) => amount > 0)
  @ensures.old((_, amount) => amount, (_, { args, old }) => old === args[0])
  @ensures.onThrow.old((self) => self.balance, (_, { self, old }) => self.balance === old)
  take(amount: number, fee: number) {
    return take(this, amount, fee);
  }

  @changesNothing
  async takeLater(amount: number, fee: number) {
    await null;
    return take(this, amount, fee);
  }

  @changesNothing
  *instalments(amount: number, fee: number) {
    for (;;) yield take(this, amount, fee);
  }
}

describe.each<[string, (run: () => any) => any]>([
  ['near the top of the stack', (run) => run()],
  ['deep in a recursion', deepInRecursion],
])('%s', (_, from) => {
  test('a failure that changes nothing goes on as it is, and a success may change anything', () => {
    const account = new Account();
    expect(from(() => account.take(3, 1))).toBe(6);
    expect(thrownBy(() => from(() => account.take(7, 0)))).toBe(failure);
  });

  test('a failure that changes something is a violation, with the error as its cause', () => {
    const violation = violationOf(() => from(() => new Account().take(20, 1)));
    expect(violation).toMatchObject({ kind: 'ensures', blame: 'callee', target: 'Account.take', cause: failure });
    expect(violation.values).toEqual({ 'self.balance': '9', old: '10' });
  });
});

test('a refused call is not asked', () => {
  expect(verdictOf(() => new Account().take(0, 1))).toBe('requires caller Account.take');
});

test('an async method is compared with how things were when it was called', async () => {
  expect(await rejectionOf(new Account().takeLater(20, 0))).toBe(failure);
  expect(await rejectionOf(new Account().takeLater(20, 1))).toMatchObject({ kind: 'ensures', cause: failure });
});

test('a generator is compared with how things were when it was last resumed', () => {
  expect(thrownBy(() => [...new Account().instalments(4, 0)])).toBe(failure);
  expect(violationOf(() => [...new Account().instalments(3, 1)]).values).toEqual({ 'self.balance': '1', old: '2' });
});

test('overrides inherit it, from a class or an interface, and contractsOf lists it', () => {
  class Dear extends Account {
    override take(amount: number) {
      return take(this, amount, 5);
    }
  }
  @obeys(interfaceContract<{ balance: number; take(amount: number): number }>('Purse', { take: [changesNothing] }))
  class Wallet {
    balance = 10;
    take(amount: number) {
      return take(this, amount, 5);
    }
  }
  expect(verdictOf(() => new Dear().take(6))).toBe('ensures callee Dear.take');
  expect(verdictOf(() => new Wallet().take(6))).toBe('ensures callee Wallet.take');
  const [clause] = contractsOf(Wallet).members[0]!.ensures;
  expect(clause).toMatchObject({ form: 'ensures.onThrow.old', from: 'Purse' });
  expect(squashed(clause!.condition)).toBe('self.balance===old');
});

test('a function may have it', () => {
  const checked = withContract(
    take,
    ensures.onThrow.old(
      (_, account) => account.balance,
      (_, { args: [account], old }) => account.balance === old,
    ),
  );
  expect(thrownBy(() => checked({ balance: 1 }, 2, 0))).toBe(failure);
  expect(violationOf(() => checked({ balance: 1 }, 2, 1)).cause).toBe(failure);
});

test('nothing is captured below the level of postconditions', () => {
  const capture = jest.fn();
  const run = withContract(
    () => {},
    ensures.onThrow.old(capture, () => true),
  );
  run();
  use({ level: 'requires' });
  run();
  expect(capture).toHaveBeenCalledTimes(1);
});

test('a constructor has nothing to capture', () => {
  const define = () => {
    @changesNothing
    class Empty {}
    return Empty;
  };
  expect(refusalOf(define)).toMatch(/@ensures\.onThrow\.old cannot stand on this class/);
});
