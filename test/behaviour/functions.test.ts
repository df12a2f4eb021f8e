import { ensures, invariant, late, requires, rule, withContract } from 'ts-proviso';
import { notBlank } from 'ts-proviso/guards';
import { refusalOf, rejectionOf, summary, thrownBy, use, verdictOf, violationOf } from './support';

function root(x: number, sign = 1) {
  return sign * Math.sqrt(x);
}
const checkedRoot = withContract(
  Object.assign(root, { unit: 'm' }),
  requires((x) => x >= 0, 'first'),
  requires((x) => x > -5, 'second'),
  ensures((result) => result >= 0),
);

test('a function is checked as a method is', () => {
  expect(checkedRoot(4)).toBe(2);
  expect(verdictOf(() => checkedRoot(-9))).toBe('requires caller root');
  expect(violationOf(() => checkedRoot(-9))).toMatchObject({
    values: { x: '-9' },
    message: expect.stringContaining('first'),
  });
  expect(verdictOf(() => checkedRoot(4, -1))).toBe('ensures callee root');
});

test('it keeps its name, length and properties, and the original stays unchecked', () => {
  expect([checkedRoot.name, checkedRoot.length, checkedRoot.unit]).toEqual(['root', 1, 'm']);
  expect(root(-1)).toBeNaN();
});

test('it keeps its receiver, which the clauses get', () => {
  const counter = {
    count: 0,
    add: withContract(
      function add(this: { count: number }, by: number) {
        this.count += Math.abs(by);
      },
      requires.state((self) => self.count < 3),
      ensures.old(
        (self) => self.count,
        (_, { self, old, args: [by] }) => self.count === old + by,
      ),
    ),
  };
  counter.add(2);
  expect(verdictOf(() => counter.add(-1))).toBe('ensures callee add');
  expect(verdictOf(() => counter.add(1))).toBe('requires caller add');
});

test('an async function rejects', async () => {
  const load = withContract(
    async function fetchRow(key: string) {
      return key.length;
    },
    requires.args([notBlank]),
    ensures((size) => size < 3),
  );
  expect(await load('ab')).toBe(2);
  expect((await rejectionOf(load(''))).message).toContain('fetchRow: key must not be blank');
  expect(summary(await rejectionOf(load('abc')))).toBe('ensures callee fetchRow');
});

test('`yields` and `onThrow` apply too', () => {
  const countdown = withContract(
    function* down(from: number) {
      for (let n = from; n >= 0; n--) yield n;
      throw from;
    },
    ensures.yields((n) => n !== 5),
    ensures.onThrow((error) => error !== 2),
  );
  expect(thrownBy(() => [...countdown(1)])).toBe(1);
  expect(violationOf(() => [...countdown(2)]).cause).toBe(2);
  expect(violationOf(() => [...countdown(6)]).values).toEqual({ n: '5' });
});

test('clauses can be shared, and contracts stacked, and `configure` scopes to one function', () => {
  const small = requires((x: any) => x < 10) as any;
  const [first, second] = [withContract(checkedRoot, small), withContract(root, small)];
  use({ level: 'off' }, second);
  expect(second(16)).toBe(4);
  for (const x of [16, -1]) expect(verdictOf(() => first(x))).toBe('requires caller root');
});

test('a function without a name says so', () => {
  expect(
    violationOf(
      withContract(
        () => {},
        requires(() => false),
      ),
    ).target,
  ).toBe('(anonymous function)');
});

test.each<[string, unknown[], RegExp]>([
  ['no function', [undefined], /withContract.*function first/],
  ['a bare predicate', [root, () => true], /root.*requires\(…\)/],
  ['an uncalled factory', [root, requires], /requires/],
  ['an invariant', [root, invariant(() => true)], /root.*requires\(…\)/],
  ['a rule', [root, rule(() => true)], /root/],
  ['another decorator', [root, late], /late/],
  ['a clause without a predicate', [root, requires(null as any)], /root.*predicate function/],
])('it refuses %s', (_, args, message) => {
  expect(refusalOf(() => (withContract as any)(...args))).toMatch(message);
});
