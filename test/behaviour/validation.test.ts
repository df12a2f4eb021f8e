import { contracted, invariant, requires, rule, unchecked, validate } from 'ts-proviso';
import {
  allOf,
  anyOf,
  each,
  integer,
  notBlank,
  notEmpty,
  oneOf,
  optional,
  positive,
  schema,
  valid,
} from 'ts-proviso/guards';
import { z } from 'zod';
import { recorder, refusalOf, squashed, use, verdictOf, violationOf } from './support';

const make = <T extends object>(type: new () => T, data: object = {}) => Object.assign(new type(), data) as T;
const paths = (object: any) => validate(object).map(({ path }) => path);

class Address {
  @rule(notBlank) city = 'Oslo';
}
class Line {
  @rule(positive) @rule(integer) qty = 1;
}
class Order {
  @rule(valid) address = new Address();
  @rule(allOf(notEmpty, each(valid))) lines = [new Line()];
  @rule((discount, self) => discount <= self.lines.length, 'the discount is too large') discount = 0;
  billing = new Address();

  addLine(qty: number) {
    this.lines.push(make(Line, { qty }));
  }
}

describe('validate', () => {
  test('finds nothing in a sound object', () => {
    expect(validate(new Order())).toEqual([]);
  });

  test('lists every problem with its path, in source order, descending only through `valid`', () => {
    const [address, billing] = [make(Address, { city: ' ' }), make(Address, { city: '' })];
    const lines = [new Line(), new Line(), make(Line, { qty: -0.5 })];
    expect(validate(make(Order, { address, billing, lines, discount: 4 }))).toStrictEqual([
      { path: 'address.city', message: 'address.city must not be blank' },
      { path: 'lines[2].qty', message: 'lines[2].qty must be positive' },
      { path: 'lines[2].qty', message: 'lines[2].qty must be an integer' },
      { path: 'discount', message: 'the discount is too large' },
    ]);
  });

  test("covers inherited rules, getters, plain predicates and a schema's issues", () => {
    class Depot extends Address {
      @rule(schema(z.object({ open: z.number(), close: z.number() }))) hours = {};
      @rule((bays) => bays > 1) get bays() {
        return 1;
      }
    }
    const problems = validate(make(Depot, { city: '' }));
    expect(problems.map(({ path }) => path)).toEqual(['city', 'hours.open', 'hours.close', 'bays']);
    expect(squashed(problems[3]!.message)).toBe('baysmustsatisfybays>1');
    expect(paths(make(Address, { city: '' }))).toEqual(['city']);
  });

  test('takes plain data, which has no rules, for a problem', () => {
    for (const data of [{ city: 'Oslo' }, Object.create(null), [], 'Oslo', 5, null, undefined]) {
      expect(validate(data)).toEqual([{ path: '', message: 'the value must be an instance of a class with rules' }]);
      expect(validate(make(Order, { address: data }))).toEqual([
        { path: 'address', message: 'address must be an instance of a class with rules' },
      ]);
    }
  });

  test('never throws for bad data', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(paths(proxy)).toEqual(['']);
    expect(paths(make(Order, { address: proxy, lines: null }))).toEqual(['address', 'lines', 'discount']);
    expect(paths(Object.defineProperty(new Address(), 'city', { get: () => JSON.parse('') }))).toEqual(['city']);
    expect(paths(make(Address, JSON.parse('{"constructor":null,"city":5}')))).toEqual(['city']);
  });

  test('refuses a rule that returns a promise', () => {
    class Login {
      @rule(() => Promise.resolve(true) as any) name = '';
    }
    expect(refusalOf(() => validate(new Login()))).toMatch(/name.*promise/);
  });

  test('is not affected by settings, and checks no other clause', () => {
    @invariant((self) => self.qty > 0)
    class Guarded extends Line {
      @rule((_, self) => self.total() !== 0) price = 1;
      @requires(() => false, { always: true }) total() {
        return this.qty * this.price;
      }
    }
    const guarded = make(Guarded, { qty: -1 });
    const onViolation = jest.fn();
    use({ onViolation });
    expect(paths(guarded)).toEqual(['qty']);
    use({ level: 'off', sampleRate: 0, values: 'hide' });
    expect(unchecked(() => validate(guarded))).toEqual([{ path: 'qty', message: 'qty must be positive' }]);
    expect(onViolation).not.toHaveBeenCalled();
  });
});

describe.each<[string, any, (next: unknown) => unknown, string]>([
  ['optional', optional(valid), (next) => next, 'next'],
  ['each', optional(each(valid)), (next) => [next], 'next[0]'],
  ['allOf', optional(allOf(valid)), (next) => next, 'next'],
  ['anyOf', anyOf(oneOf(null), valid), (next) => next, 'next'],
])('objects linked through %s', (_, guard, link, step) => {
  class Link {
    @rule(positive) size = 1;
    @rule(guard) next: unknown = null;
  }

  test('may form a cycle, in which each problem is reported once', () => {
    const first = make(Link, { size: 0 });
    first.next = link(make(Link, { size: 0, next: link(first) }));
    expect(paths(first)).toEqual(['size', `${step}.size`]);
    expect(guard(link(first))).toBe(false);
  });

  test('may nest 100,000 deep', () => {
    let head = make(Link, { size: 0 });
    for (let depth = 0; depth < 100_000; depth++) head = make(Link, { next: link(head) });
    expect(paths(head).map((path) => path === `${step}.`.repeat(100_000) + 'size')).toEqual([true]);
  });
});

test('an object reached twice is reported once', () => {
  const line = make(Line, { qty: 0 });
  expect(paths(make(Order, { lines: [line, line] }))).toEqual(['lines[0].qty']);
});

test('an object reached twice is reported once, also among many', () => {
  const line = make(Line, { qty: 0 });
  const between = Array.from({ length: 100 }, () => new Line());
  expect(paths(make(Order, { lines: [line, ...between, line] }))).toEqual(['lines[0].qty']);
});

test('each item of a list has the rules of its own class', () => {
  const lines = [make(Line, { qty: 0 }), make(Address, { city: '' }), { qty: 0 }, make(Line, { qty: 0 })];
  expect(paths(make(Order, { lines }))).toEqual(['lines[0].qty', 'lines[1].city', 'lines[2]', 'lines[3].qty']);
});

test('a rule that a class gets after it has been validated counts, in subclasses too', () => {
  class Parcel {
    @rule(positive) weight = 0;
    label = '';
  }
  class Letter extends Parcel {}
  expect(paths(new Letter())).toEqual(['weight']);
  (rule(notBlank) as any)(Parcel.prototype, 'label');
  expect(paths(new Letter())).toEqual(['weight', 'label']);
});

test("a cycle through a user's own predicate ends", () => {
  class Ring {
    @rule((next) => valid(next)) next: object = this;
  }
  expect(validate(new Ring())).toEqual([]);
});

describe('rules around calls', () => {
  test('are not enforced without a class decorator', () => {
    class Counted extends Order {
      @invariant(() => true) @requires(() => true) touch() {}
    }
    const counted = new Counted();
    counted.addLine(0);
    counted.touch();
    expect(paths(counted)).toEqual(['lines[1].qty']);
  });

  test('are part of the invariant under one, so one model gives a list or a throw', () => {
    @contracted
    class Strict extends Order {}
    const order = new Strict();
    const violation = violationOf(() => order.addLine(0));
    expect(violation).toMatchObject({ kind: 'invariant', blame: 'callee', condition: 'lines[1].qty must be positive' });
    expect(paths(order)).toEqual(['lines[1].qty']);
    expect(violationOf(() => order.addLine(1)).blame).toBe('caller');
    use({ level: 'ensures' });
    expect(() => order.addLine(1)).not.toThrow();
  });

  test('are checked when construction ends, and show the value unless it is a secret', () => {
    @contracted
    class Login {
      @rule((given) => given !== 'root') name = '';
      @rule((given) => given !== 'hunter2') password = '';
      constructor(data: object) {
        Object.assign(this, data);
      }
    }
    expect(verdictOf(() => new Login({ name: 'root' }))).toBe('invariant callee Login.constructor');
    expect(violationOf(() => new Login({ name: 'root' })).values).toEqual({ given: '"root"' });
    expect(violationOf(() => new Login({ password: 'hunter2' })).values).toEqual({ given: '[redacted]' });
  });

  test("come before their class's invariants, and after an ancestor's", () => {
    const { log, note } = recorder();
    @invariant(note('base'))
    class Base {}
    @invariant(note('class'))
    class Heir extends Base {
      @invariant(note('member')) a = 0;
      @rule(note('rule 1')) @rule(note('rule 2')) b = 0;
      @rule(note('rule 3')) c = 0;
    }
    new Heir();
    expect(log).toEqual(['base', 'rule 1', 'rule 2', 'rule 3', 'class', 'member']);
  });
});
