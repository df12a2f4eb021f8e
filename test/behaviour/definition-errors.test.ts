import {
  ContractDefinitionError,
  contracted,
  ensures,
  invariant,
  late,
  obeys,
  once,
  requires,
  rule,
  unchecked,
} from 'ts-proviso';
import { positive } from 'ts-proviso/guards';
import { observe, refusalOf, rejectionOf, settled, thrownBy, use } from './support';

const yes = () => true;
const loose = { requires, ensures, invariant, rule, contracted, late, once, obeys } as Record<string, any>;

// Each puts a decorator in one place, on something named Cart or total.
const places = {
  class(decorator: any) {
    @decorator
    class Cart {}
    return Cart;
  },
  method(decorator: any) {
    class Cart {
      @decorator total() {}
    }
    return Cart;
  },
  'static method'(decorator: any) {
    class Cart {
      @decorator static total() {}
    }
    return Cart;
  },
  getter(decorator: any) {
    class Cart {
      @decorator get total() {
        return 0;
      }
    }
    return Cart;
  },
  setter(decorator: any) {
    class Cart {
      @decorator set total(_: number) {}
    }
    return Cart;
  },
  field(decorator: any) {
    class Cart {
      @decorator total = 0;
    }
    return Cart;
  },
  'arrow field'(decorator: any) {
    class Cart {
      @decorator total = () => 0;
    }
    return Cart;
  },
  'static field'(decorator: any) {
    class Cart {
      @decorator static total = 0;
    }
    return Cart;
  },
};

test('it is a TypeError of its own name', () => {
  const error = thrownBy(() => places.field(requires(yes)));
  expect(error).toBeInstanceOf(ContractDefinitionError);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.name).toBe('ContractDefinitionError');
});

test('it is raised whatever the settings', () => {
  use({ level: 'off', mode: 'observe' });
  expect(() => places.field(requires(yes))).toThrow(ContractDefinitionError);
});

describe('a misplaced decorator names the place and the fix', () => {
  test.each<[string, keyof typeof places, unknown, RegExp]>([
    ['requires', 'field', requires(yes), /accessor.*@rule/],
    ['ensures', 'field', ensures(yes), /accessor.*@rule/],
    ['requires', 'arrow field', requires(yes), /accessor.*@rule/],
    ['requires', 'static field', requires(yes), /accessor/],
    ['requires', 'getter', requires((n: any) => n > 0), /setter/],
    ['requires.args', 'getter', loose.requires.args([yes]), /setter/],
    ['requires.state', 'class', requires.state(yes), /Use @requires/],
    ['ensures.old', 'class', ensures.old(yes, yes), /@ensures/],
    ['ensures.yields', 'class', ensures.yields(yes), /@ensures/],
    ['ensures.yields', 'setter', ensures.yields(yes), /generator/],
    ['invariant', 'static method', invariant(yes), /instance member/],
    ['invariant', 'static field', invariant(yes), /instance member/],
    ['rule', 'class', rule(yes), /field/],
    ['rule', 'method', rule(yes), /field/],
    ['rule', 'static field', rule(yes), /instance field/],
    ['contracted', 'method', contracted, /on the class/],
    ['contracted.deferred', 'field', contracted.deferred, /on the class/],
    ['late', 'field', late, /accessor/],
    ['late', 'method', late, /accessor/],
    ['once', 'field', once, /accessor/],
    ['once', 'class', once, /accessor/],
  ])('@%s on a %s', (name, place, decorator, fix) => {
    const message = refusalOf(() => places[place](decorator));
    expect(message).toContain(place === 'class' ? 'Cart' : 'total');
    expect(message).toContain(`@${name}`);
    expect(message).toMatch(fix);
  });

  test('@ensures.yields on a method that returns no iterator, when it is called', () => {
    const Cart = places.method(ensures.yields(yes));
    expect(refusalOf(() => new Cart().total())).toMatch(/Cart\.total.*generator/);
  });
});

describe('wrong parentheses', () => {
  const factories = ['requires', 'requires.state', 'requires.args', 'ensures', 'ensures.old', 'ensures.onThrow'];
  test.each([...factories, 'ensures.yields', 'invariant', 'rule', 'obeys'])('@%s without them', (name) => {
    const factory = name.split('.').reduce((holder, key) => holder[key], loose);
    for (const place of Object.values(places)) expect(refusalOf(() => place(factory))).toContain(`@${name}`);
  });

  test.each(['contracted', 'late', 'once'])('@%s with them', (name) => {
    expect(refusalOf(() => loose[name]())).toContain(`@${name}`);
    expect(refusalOf(() => loose[name]({ always: true }))).toContain(`@${name}`);
  });
});

describe('a compiler with another decorator protocol', () => {
  const method = { kind: 'method', key: 'total', placement: 'prototype', descriptor: { value() {} } };
  const type = { kind: 'class', elements: [method] };

  test.each<[string, () => unknown, string]>([
    ['the proposal of 2018, on a method', () => loose.requires(yes)(method), 'total'],
    ['the same on a field', () => loose.rule(yes)({ kind: 'field', key: 'size', placement: 'own' }), 'size'],
    ['the same on a class', () => loose.invariant(yes)(type), 'A decorator'],
    ['the same for a decorator without arguments', () => loose.contracted(type), 'A decorator'],
    ['a context of no known shape', () => loose.requires(yes)(() => {}, { name: 'total' }), 'total'],
  ])('%s', (_, decorate, place) => {
    expect(refusalOf(decorate)).toMatch(new RegExp(`^${place}: .*unknown decorator protocol.*experimentalDecorators`));
  });

  test('a draft of the standard without metadata', () => {
    const decorate = () => loose.requires(yes)(() => {}, { kind: 'method', name: 'total' });
    expect(refusalOf(decorate)).toMatch(/^total: .*no decorator metadata.*2023-11.*experimentalDecorators/);
  });
});

describe('a wrong predicate or option', () => {
  test.each<[string, () => unknown, RegExp]>([
    ['a string', () => loose.requires('n > 0'), /total.*predicate function.*string/],
    ['a boolean', () => loose.ensures(true), /total.*predicate function.*boolean/],
    ['nothing', () => loose.invariant(), /total.*predicate function.*undefined/],
    ['null among argument checks', () => loose.requires.args([yes, null]), /total.*predicate function.*null/],
    ['argument checks outside an array', () => loose.requires.args(yes), /array/],
    ['no argument checks', () => loose.requires.args([undefined]), /no predicate/],
    ['a capture without a check', () => loose.ensures.old(yes), /total.*predicate function/],
    ['an async predicate', () => loose.requires(async () => true), /total.*async/],
    ['an async capture', () => loose.ensures.old(async () => 1, yes), /total.*async/],
    ['a generator', () => loose.requires(function* () {}), /total.*generator/],
    ['a second guard', () => loose.requires(yes, positive), /total.*one predicate/],
    [
      'a message of the wrong type',
      () => loose.requires(yes, { message: 5 }),
      /total.*string or function for 'message'/,
    ],
    [
      'a missing predicate after a capture',
      () => loose.ensures.onThrow.old(yes),
      /total.*onThrow\.old needs a predicate/,
    ],
    ['an unknown option', () => loose.requires(yes, { alway: true }), /total.*'alway'.*message, always, error, redact/],
    ['an option of the wrong type', () => loose.requires(yes, { always: 'yes' }), /total.*boolean for 'always'/],
  ])('%s', (_, decorator, message) => {
    expect(refusalOf(() => places.method(decorator()))).toMatch(message);
  });

  test.each(['requires', 'ensures', 'invariant'])('%s with a predicate that returns a promise', (name) => {
    const seen = observe();
    const Cart = places.method(loose[name](() => Promise.resolve(true)));
    expect(refusalOf(() => new Cart().total())).toMatch(/Cart\.total.*promise/);
    expect(seen).toEqual([]);
  });

  test('on an async method that refusal is a rejection', async () => {
    class Cart {
      @requires(() => Promise.reject(new Error('late')) as any) async total() {}
    }
    expect(await rejectionOf(new Cart().total())).toBeInstanceOf(ContractDefinitionError);
    await settled();
  });

  test('a predicate that returns a function, as an uncalled guard factory does', () => {
    const Cart = places.method(loose.requires(() => yes));
    expect(refusalOf(() => new Cart().total())).toMatch(/Cart\.total.*returned a function/);
  });

  test('`unchecked` refuses an async function, without running it', () => {
    let hasRun = false;
    expect(refusalOf(() => unchecked(async () => (hasRun = true)))).toMatch(/synchronous/);
    expect(hasRun).toBe(false);
  });
});
