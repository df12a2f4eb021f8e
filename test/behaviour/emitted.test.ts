import { contracted, requires, rule, unchecked, validate } from 'ts-proviso';
import { nullCheckConstructor, nullChecked, stripped } from 'ts-proviso/emitted';
import { positive } from 'ts-proviso/guards';
import { observe, rejectionOf, summary, use, verdictOf, violationOf } from './support';

describe('@stripped', () => {
  @stripped
  class Order {
    @rule(positive) qty = 0;
    @rule(positive, { always: true }) price = 1;

    @requires((price) => price < 10, { always: true })
    reprice(price: number) {
      this.price = price;
    }
  }

  test('leaves rules to `validate`, unless they are `always`', () => {
    new Order().reprice(2);
    expect(validate(new Order()).map(({ path }) => path)).toEqual(['qty']);
    expect(violationOf(() => new Order().reprice(0)).condition).toBe('price must be positive');
  });

  test('has kept clauses bind plain overrides', () => {
    class Rush extends Order {
      override reprice(_: number) {}
    }
    expect(verdictOf(() => new Rush().reprice(10))).toBe('requires caller Rush.reprice');
  });

  test('stands beside a kept class decorator, in either order', () => {
    @stripped
    @contracted.deferred
    class Above {
      @rule(positive) qty = 0;
      touch() {}
    }
    @requires(() => true)
    @stripped
    class Below {
      @rule(positive) qty = 0;
      touch() {}
    }
    for (const type of [Above, Below]) expect(() => new type().touch()).not.toThrow();
  });
});

describe('null checks', () => {
  class Mailer {
    constructor(host: unknown, port?: unknown, user?: unknown) {
      nullCheckConstructor(new.target, 'Mailer', ['host', null, 'user'], [host, port, user]);
    }
    @nullChecked(['to', null, 'body'], true)
    send(_to: unknown, reply?: unknown, _body?: unknown) {
      return reply;
    }
    @nullChecked([], true) async poll() {
      return null;
    }
    @nullChecked([], true) get host() {
      return undefined;
    }
    @nullChecked(['value']) set port(_: unknown) {}
  }
  const mailer = new Mailer('', null, 0);

  test('refuse null and undefined by name, first parameter first, and nothing else', () => {
    expect(mailer.send('', false, 0)).toBe(false);
    expect(violationOf(() => mailer.send(null)).message).toContain('Mailer.send: to must not be null');
    expect(violationOf(() => mailer.send('', 1)).values).toEqual({ body: 'undefined' });
    expect(verdictOf(() => (mailer.port = null))).toBe('requires caller Mailer.port');
  });

  test('refuse a missing result, awaited if need be', async () => {
    expect(verdictOf(() => mailer.send('', null, ''))).toBe('ensures callee Mailer.send');
    expect(verdictOf(() => mailer.host)).toBe('ensures callee Mailer.host');
    expect(summary(await rejectionOf(mailer.poll()))).toBe('ensures callee Mailer.poll');
  });

  test("refuse a constructor's argument, at `super(…)` too", () => {
    class Relay extends Mailer {}
    expect(verdictOf(() => new Relay(null))).toBe('requires caller Mailer.constructor');
    expect(violationOf(() => new Mailer(''))).toMatchObject({
      condition: 'user must not be null',
      values: { user: 'undefined' },
    });
  });

  test('follow the settings', () => {
    const seen = observe();
    const kindsAt = (level: 'off' | 'requires' | 'ensures') => {
      use({ level }, Mailer);
      new Mailer(null).send(null);
      unchecked(() => new Mailer(null).send(null));
      return seen.splice(0).map(({ kind }) => kind);
    };
    expect(kindsAt('off')).toEqual([]);
    expect(kindsAt('requires')).toEqual(['requires', 'requires']);
    expect(kindsAt('ensures')).toEqual(['requires', 'requires', 'ensures']);
  });

  test('are not inherited', () => {
    @contracted
    class Lenient extends Mailer {
      override send(_to: unknown) {
        return null;
      }
    }
    expect(new Lenient('', 0, '').send(null)).toBeNull();
  });

  test('come first, are no alternative to an inherited precondition, and yield to none', () => {
    class Base {
      @requires((n) => n === null || n === 1) take(_n: unknown) {}
    }
    class Heir extends Base {
      @requires((n) => n === 2) @nullChecked(['n']) override take(_n: unknown) {}
    }
    class OnlyChecked extends Base {
      @nullChecked(['n']) override take(_n: unknown) {}
    }
    for (const object of [new Heir(), new OnlyChecked()]) {
      object.take(1);
      expect(violationOf(() => object.take(null)).condition).toBe('n must not be null');
      expect(violationOf(() => object.take(3)).kind).toBe('requires');
    }
  });
});
