import {
  contracted,
  contractsOf,
  ensures,
  interfaceContract,
  invariant,
  obeys,
  requires,
  rule,
  withContract,
} from 'ts-proviso';
import { nullChecked } from 'ts-proviso/emitted';
import { notBlank, positive } from 'ts-proviso/guards';
import { refusalOf, use } from './support';

const clause = (form: string, condition: string, from: string, more = {}) => ({
  form,
  condition,
  always: false,
  from,
  ...more,
});
const member = (name: string, kind: string, more: object) => ({
  name,
  kind,
  static: false,
  requires: [],
  binding: [],
  ensures: [],
  ...more,
});
const memberOf = (type: any, name: string) => contractsOf(type).members.filter((found) => found.name === name);

const Payable = interfaceContract<{ pay(amount: number): number }>('Payable', { pay: [ensures(positive)] });

@invariant((self) => self.isOpen, 'stays open')
@requires.args([notBlank])
class Account {
  @rule(positive) limit = 1;
  isOpen = true;

  constructor(owner: string) {
    void owner;
  }
  @requires(positive, { always: true })
  @ensures.old((self) => self.isOpen, (_, { old }) => old)
  pay(amount: number) {
    return amount;
  }
  @ensures(positive) get fee() {
    return 1;
  }
  @requires(notBlank) static parse(text: string) {
    return text;
  }
  plain() {}
}

@obeys(Payable)
class Savings extends Account {
  @nullChecked(['amount'])
  @requires.state((self) => self.isOpen)
  override pay(amount: number) {
    return amount;
  }
}

test('a class gives its members that have clauses, its invariants and its rules, as plain data', () => {
  const { name, invariants, members } = contractsOf(Account);
  expect(name).toBe('Account');
  expect(invariants).toStrictEqual([
    clause('rule', 'limit must be positive', 'Account'),
    clause('invariant', 'self.isOpen', 'Account', { message: 'stays open' }),
  ]);
  expect(members.map((found) => found.name).sort()).toEqual(['constructor', 'fee', 'parse', 'pay']);
  expect(['constructor', 'fee', 'parse'].flatMap((key) => memberOf(Account, key))).toStrictEqual([
    member('constructor', 'constructor', {
      requires: [[clause('requires.args', 'owner must not be blank', 'Account')]],
    }),
    member('fee', 'get', { ensures: [clause('ensures', 'result must be positive', 'Account')] }),
    member('parse', 'method', { static: true, requires: [[clause('requires', 'text must not be blank', 'Account')]] }),
  ]);
});

test('an override gives its effective contract, with where each clause came from', () => {
  const always = clause('requires', 'amount must be positive', 'Account', { always: true });
  expect(memberOf(Savings, 'pay')).toStrictEqual([
    member('pay', 'method', {
      requires: [[clause('requires.state', 'self.isOpen', 'Savings')], [always]],
      binding: [clause('requires.args', 'amount must not be null', 'Savings'), always],
      ensures: [clause('ensures.old', 'old', 'Account'), clause('ensures', 'result must be positive', 'Payable')],
    }),
  ]);
  expect(contractsOf(Savings).invariants).toEqual(contractsOf(Account).invariants);
  expect(memberOf(Savings, 'fee')).toEqual(memberOf(Account, 'fee'));
});

test("a decorated subclass does not inherit the constructor's clauses", () => {
  @contracted
  class Joint extends Account {}
  expect(memberOf(Joint, 'constructor')).toEqual([]);
});

test('it needs no instance, runs no predicate, and does not depend on the settings', () => {
  const isReady = jest.fn(() => true);
  class Unused {
    @requires(isReady) run() {}
  }
  class Plain extends Account {
    override pay(amount: number) {
      return amount;
    }
  }
  use({ level: 'off' });
  expect(memberOf(Unused, 'run')[0]!.requires[0]![0]!.from).toBe('Unused');
  expect(memberOf(Plain, 'pay')).toEqual(memberOf(Account, 'pay'));
  expect(isReady).not.toHaveBeenCalled();
});

test('a function gives one member', () => {
  function half(total: number) {
    return total / 2;
  }
  expect(contractsOf(withContract(half, requires(positive)))).toStrictEqual({
    name: 'half',
    invariants: [],
    members: [member('half', 'function', { requires: [[clause('requires', 'total must be positive', 'half')]] })],
  });
});

test('a class without contracts has none, and an instance is refused', () => {
  expect(contractsOf(Date)).toEqual({ name: 'Date', invariants: [], members: [] });
  expect(refusalOf(() => contractsOf(new Account('ops') as any))).toMatch(/contractsOf.*class/);
});

test('an override that is not woven has no contract, and none is listed', () => {
  class Base {
    @requires((n) => n > 0)
    take(n: number) {
      return n;
    }
  }
  class Plain extends Base {
    override take(n: number) {
      return n;
    }
  }
  expect(new Plain().take(-1)).toBe(-1);
  expect(contractsOf(Plain).members).toEqual([]);
  expect(contractsOf(class extends Base {}).members).toHaveLength(1);
});
