import { contracted, ensures, invariant, PostconditionViolation, PreconditionViolation, requires } from 'ts-proviso';
import { around, isLegacy, recorder, squashed, thrownBy, use, verdictOf, violationOf } from './support';

describe('on a method', () => {
  class Account {
    balance = 100;
    fee = 0;

    @requires((amount) => amount > 0)
    @requires.state((self, amount) => amount <= self.balance)
    @ensures.old((self) => self.balance, (result, { old, args: [amount] }) => result === old - amount)
    withdraw(amount: number) {
      return (this.balance -= amount + this.fee);
    }

    @requires((cents) => cents >= 0)
    @ensures((result) => Number.isInteger(result))
    static units(cents: number) {
      return cents / 100;
    }
  }

  test('a call that keeps the contract returns its result', () => {
    expect(new Account().withdraw(30)).toBe(70);
  });

  test.each([0, 101])('a precondition refuses %d before the body runs, and blames the caller', (amount) => {
    const account = new Account();
    expect(() => account.withdraw(amount)).toThrow(PreconditionViolation);
    expect(verdictOf(() => account.withdraw(amount))).toBe('requires caller Account.withdraw');
    expect(account.balance).toBe(100);
  });

  test('a postcondition blames the callee, and nothing is rolled back', () => {
    const account = Object.assign(new Account(), { fee: 1 });
    expect(() => account.withdraw(10)).toThrow(PostconditionViolation);
    expect(verdictOf(() => account.withdraw(10))).toBe('ensures callee Account.withdraw');
    expect(account.balance).toBe(78);
  });

  test('a static is checked, with or without a receiver', () => {
    const { units } = Account;
    expect(units(200)).toBe(2);
    expect(verdictOf(() => units(-100))).toBe('requires caller Account.units');
    expect(verdictOf(() => Account.units(150))).toBe('ensures callee Account.units');
  });

  test('a static and an instance method of one name keep their own clauses', () => {
    @contracted
    class Parser {
      @requires((n) => n === 1) static parse(n: number) {
        return n;
      }
      @requires((n) => n === 2) parse(n: number) {
        return n;
      }
    }
    expect([Parser.parse(1), new Parser().parse(2)]).toEqual([1, 2]);
    expect(() => Parser.parse(2)).toThrow(PreconditionViolation);
    expect(() => new Parser().parse(1)).toThrow(PreconditionViolation);
  });
});

describe('what a predicate gets', () => {
  test('each form gets its inputs, with the arguments as they were passed', () => {
    const seen: Record<string, unknown> = {};
    const keep = (form: string) =>
      function (this: unknown, ...inputs: unknown[]) {
        seen[form] = form === 'requires' ? [this, ...inputs] : inputs;
        return true;
      };
    class Adder {
      @requires(keep('requires'))
      @requires.state(keep('state'))
      @requires.args([undefined, keep('args')])
      @ensures(keep('ensures'))
      @ensures.old(keep('capture'), keep('old'))
      add(a: number, b: number, c = 100) {
        a += b + c;
        return a;
      }
    }
    const self = new Adder();
    self.add(1, 2);
    expect(seen).toStrictEqual({
      requires: [self, 1, 2],
      state: [self, 1, 2],
      args: [2],
      capture: [self, 1, 2],
      ensures: [103, { self, args: [1, 2] }],
      old: [103, { self, args: [1, 2], old: true }],
    });
  });

  test('each `old` gets its own capture, in each call of a recursion', () => {
    const seen: unknown[] = [];
    class Walker {
      @ensures.old((_, n) => `a${n}`, (_, { old }) => seen.push(old) > 0)
      @ensures(() => true)
      @ensures.old((_, n) => `b${n}`, (_, { old }) => seen.push(old) > 0)
      down(n: number): void {
        if (n) this.down(n - 1);
      }
    }
    new Walker().down(1);
    expect(seen).toEqual(['a0', 'b0', 'a1', 'b1']);
  });

  test.each([
    [[1, 'yes', {}], true],
    [[0, '', null, undefined, NaN], false],
  ])('the answers %j count as %s', (answers, isYes) => {
    class Echo {
      @requires((answer) => answer) say(answer: any) {
        return [answer];
      }
    }
    for (const answer of answers) {
      if (isYes) expect(new Echo().say(answer)).toEqual([answer]);
      else expect(() => new Echo().say(answer)).toThrow(PreconditionViolation);
    }
  });
});

describe('order', () => {
  test('invariant, preconditions, captures, body, postconditions, invariant; each top to bottom', () => {
    const { log, note } = recorder();
    @invariant(note('invariant 1'))
    @invariant(note('invariant 2'))
    class Job {
      @ensures(note('post 1'))
      @requires(note('pre 1'))
      @ensures.old(note('capture'), note('post 2'))
      @ensures.onThrow(note('never'))
      @requires.state(note('pre 2'))
      run() {
        log.push('body');
      }
    }
    const job = new Job();
    log.length = 0;
    job.run();
    expect(log.join()).toBe('invariant 1,invariant 2,pre 1,pre 2,capture,body,post 1,post 2,invariant 1,invariant 2');
  });

  test('the first failure is reported, and no predicate is asked again or after it', () => {
    const { log, note } = recorder();
    class Job {
      @requires(note('a'), 'first')
      @requires(note('b', false), 'second')
      @requires(note('c', false), 'third')
      run() {}
    }
    expect(() => new Job().run()).toThrow('second');
    expect(log).toEqual(['a', 'b']);
  });

  test("around another library's decorator, each clause is checked where it stands", () => {
    const doubling = around((proceed, [n]) => proceed(n * 2) + 1);
    class Job {
      @requires((n) => n < 10, 'outer')
      @ensures((result) => result % 2 === 1)
      @doubling
      @requires((n) => n > 4, 'inner')
      @ensures((result) => result % 2 === 0)
      run(n: number) {
        return n;
      }
    }
    expect([new Job().run(3), new Job().run(9)]).toEqual([7, 19]);
    expect(() => new Job().run(10)).toThrow('outer');
    expect(() => new Job().run(2)).toThrow('inner');
  });
});

describe('on a class', () => {
  @requires((low, high) => low <= high)
  @ensures((range, { args: [low] }) => range.low === low)
  class Span {
    low: number;
    constructor(low: number, _high: number) {
      this.low = Math.trunc(low);
    }
  }

  test("`requires` checks the constructor's arguments and `ensures` the new object", () => {
    expect(new Span(1, 2).low).toBe(1);
    expect(verdictOf(() => new Span(2, 1))).toBe('requires caller Span.constructor');
    expect(verdictOf(() => new Span(1.5, 2))).toBe('ensures callee Span.constructor');
  });

  test("they are checked at `super(…)`, and say nothing about a subclass's own arguments", () => {
    @contracted
    class Backwards extends Span {
      constructor(high: number, low: number) {
        super(low, high);
      }
    }
    expect(new Backwards(2, 1).low).toBe(1);
    expect(verdictOf(() => new Backwards(1, 2))).toBe('requires caller Span.constructor');
  });

  test('`ensures.onThrow` checks what the constructor throws', () => {
    @ensures.onThrow((error) => error instanceof RangeError)
    class Port {
      constructor(error: Error) {
        throw error;
      }
    }
    expect(() => new Port(new RangeError())).toThrow(RangeError);
    expect(verdictOf(() => new Port(new SyntaxError()))).toBe('ensures callee Port.constructor');
  });
});

describe('on a getter or setter', () => {
  class Dial {
    raw = 0;
    isOn = true;

    @requires.state((self) => self.isOn)
    @ensures((value) => value >= 0)
    get reading() {
      return this.raw;
    }

    @requires((value) => value <= 10)
    @ensures((value, { self }) => self.raw === value)
    set level(value: number) {
      this.raw = Math.trunc(value);
    }
  }

  test('a getter is checked when it is read', () => {
    expect(new Dial().reading).toBe(0);
    expect(verdictOf(() => Object.assign(new Dial(), { raw: -1 }).reading)).toBe('ensures callee Dial.reading');
    expect(verdictOf(() => Object.assign(new Dial(), { isOn: false }).reading)).toBe('requires caller Dial.reading');
  });

  test("a setter's `requires` runs before the write, and its `ensures` after, on the value written", () => {
    const dial = new Dial();
    dial.level = 3;
    expect(verdictOf(() => (dial.level = 11))).toBe('requires caller Dial.level');
    expect(dial.raw).toBe(3);
    expect(verdictOf(() => (dial.level = 4.5))).toBe('ensures callee Dial.level');
    expect(dial.raw).toBe(4);
  });

  test('`requires` on the setter of a pair guards only the write', () => {
    class Box {
      raw = -1;
      @requires((size) => size > 0)
      set size(size: number) {
        this.raw = size;
      }
      get size() {
        return this.raw;
      }
    }
    expect(new Box().size).toBe(-1);
    expect(() => (new Box().size = 0)).toThrow(PreconditionViolation);
  });

  test('`ensures` on the setter of a pair checks the write, or the read where decorators cannot tell the halves apart', () => {
    class Box {
      raw = -1;
      @ensures((size) => size > 0)
      set size(size: number) {
        this.raw = size;
      }
      get size() {
        return this.raw;
      }
    }
    const read = () => new Box().size;
    const write = () => (new Box().size = 0);
    expect(isLegacy ? read : write).toThrow(PostconditionViolation);
    expect(isLegacy ? write : read).not.toThrow();
  });

  test('a setter may take null while its getter never returns it', () => {
    class Label {
      raw: string | null = 'none';
      @ensures((text) => text !== null)
      get text(): string {
        return this.raw!;
      }
      set text(text: string | null) {
        this.raw = text ?? 'none';
      }
    }
    const label = new Label();
    label.text = null;
    expect(label.text).toBe('none');
    label.raw = null;
    expect(verdictOf(() => label.text)).toBe('ensures callee Label.text');
  });

  test('a static getter and setter are checked', () => {
    class Pool {
      static raw = 0;
      @ensures((size) => size > 0) static get size() {
        return this.raw;
      }
      @requires((size) => size < 9) static set limit(size: number) {
        this.raw = size;
      }
    }
    expect(verdictOf(() => Pool.size)).toBe('ensures callee Pool.size');
    expect(verdictOf(() => (Pool.limit = 9))).toBe('requires caller Pool.limit');
    Pool.limit = 8;
    expect(Pool.size).toBe(8);
  });
});

describe('when checks run', () => {
  test('a recursive call is checked', () => {
    class Stairs {
      @requires((n) => n >= 0) down(n: number): number {
        return n === 0 ? 0 : this.down(n - 2);
      }
    }
    expect(new Stairs().down(4)).toBe(0);
    expect(violationOf(() => new Stairs().down(5)).values).toEqual({ n: '-1' });
  });

  test('predicates, captures and handlers may call contracted members, which are not checked meanwhile', () => {
    class Vault {
      @requires(() => false, { always: true }) peek() {
        return 7;
      }
      @requires.state((self) => self.peek() === 7)
      @ensures.old((self) => self.peek(), (result, { old, self }) => result === old && self.open() === old)
      open(): number {
        return 7;
      }
    }
    const peeked: number[] = [];
    use({ onViolation: () => void peeked.push(new Vault().peek()) });
    expect(new Vault().open()).toBe(7);
    expect(() => new Vault().peek()).toThrow(PreconditionViolation);
    expect(peeked).toEqual([7]);
  });

  describe('a predicate that throws', () => {
    const fault = new RangeError('no such row');
    const fail = (): boolean => {
      throw fault;
    };
    class Table {
      @requires(fail) pre() {}
      @ensures(fail) post() {}
      @ensures.old(fail, () => true) capture() {}
    }

    test.each([
      ['pre', 'requires'],
      ['post', 'ensures'],
      ['capture', 'ensures'],
    ] as const)('in %s is a violation with the error as its cause, every time', (method, kind) => {
      for (const table of [new Table(), new Table()]) {
        const violation = violationOf(() => table[method]());
        expect(violation.kind).toBe(kind);
        expect(violation.cause).toBe(fault);
      }
    });
  });
});

describe('the `error` option', () => {
  class Refused extends Error {}
  class Till {
    @requires((amount) => amount > 0, { error: (violation) => new Refused(violation.condition) })
    pay(amount: number) {
      return amount;
    }
  }

  test('gives the error to throw, while the handler still gets the violation', () => {
    const onViolation = jest.fn();
    use({ onViolation });
    const error = thrownBy(() => new Till().pay(0));
    expect(error).toBeInstanceOf(Refused);
    expect(squashed(error.message)).toBe('amount>0');
    expect(onViolation.mock.calls).toEqual([[expect.any(PreconditionViolation)]]);
  });

  test('its error is in flight like a violation, so nothing masks it', () => {
    class Shop {
      @ensures.onThrow(() => false) sell() {
        new Till().pay(0);
      }
    }
    expect(() => new Shop().sell()).toThrow(Refused);
  });
});
