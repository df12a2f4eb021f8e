import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { configure, type ContractViolation, unchecked } from 'ts-proviso';
import { type Files, strip, toolsAndModes } from '../harness';

const IMPORTS = `import { assert, contracted, ensures, late, requires, rule, withContract } from 'ts-proviso';
import { between, charactersBetween, each, eachValue, notNull, oneOf, positive } from 'ts-proviso/guards';\n`;
const WEAVER = /require\("ts-proviso(\/emitted)?"\)/;

async function outcomeOf(call: () => unknown) {
  try {
    return { result: await call() };
  } catch (error) {
    const { name, message, cause } = error as ContractViolation;
    return { ...(error as object), name, message, cause: cause && String(cause) };
  }
}

describe.each(toolsAndModes)('with the %s and %s decorators', (tool, mode, config) => {
  const build = (source: string | Files, options = {}, more = {}) =>
    strip(
      tool,
      typeof source === 'string' ? IMPORTS + source : source,
      { keep: 'requires', inline: true, ...options },
      { ...config, ...more },
    );

  /** Expects a program to be inlined whole, and each of its `calls` to end as it does woven. Gives how they end. */
  async function outcomes(source: string | Files, options = {}, more = {}) {
    const [woven, inlined] = [
      await build(source, { ...options, inline: false }, more),
      await build(source, options, more),
    ];
    expect(inlined.warnings).toEqual([]);
    expect(Object.values(inlined.output).join()).not.toMatch(WEAVER);
    const play = async ({ run }) => {
      const ends = [];
      for (const call of run().calls) ends.push(await outcomeOf(() => call({ configure, unchecked })));
      return ends;
    };
    const ends = await play(inlined);
    expect(ends).toEqual(await play(woven));
    return ends.map((end) => ('result' in end ? end.result : end.message.split('\n')[0]));
  }

  test('each kind of member and of precondition', async () => {
    const source = `const LIMIT = 10;
      @requires((owner) => owner !== '')
      export class Till {
        #cash = 5;
        constructor(readonly owner: string) {}
        @requires((n) => n > 0) @requires.state((self, n) => n <= self.#cash, 'too much') @ensures(() => false)
        take(n: number) { return (this.#cash -= n); }
        @requires.args([, between(1, LIMIT), undefined, (note) => note.length < 3]) fill(a, b, c, note = '') { return b; }
        @requires(function (...all) { return all.length === this.owner.length; }) all(...all) { return all.length; }
        @requires(each(positive)) static sum(list) { return list.length; }
        @requires(oneOf('a')) set apiKey(value) {}
        @requires.state((self) => self.owner === 'me') get secret() { return 1; }
        @requires((n) => n) async later(n) { return n; }
        @requires(positive) [Symbol.split](n) {}
        @requires(positive) 'odd name'(n) {}
      }
      const { sum } = Till;
      const till = () => new Till('ab');
      export const calls = [() => new Till(''), () => till().take(0), () => till().take(6), () => till().take(2),
        () => till().fill(0, 11), () => till().fill(0, 1, 0, 'long'), () => till().fill(0, 1), () => till().all(1), () => till().all(1, 2),
        () => sum([1, -1]), () => (till().apiKey = 'b'), () => till().secret,
        () => till().later(0).catch((error) => 'rejected ' + error.kind), () => till().later(2),
        () => till().later(Promise.resolve()), () => till()[Symbol.split](0), () => till()['odd name'](0)];`;
    expect(await outcomes(source)).toEqual([
      "Till.constructor requires owner !== ''",
      'Till.take requires n > 0',
      'Till.take requires n <= self.#cash: too much',
      3,
      'Till.fill: b must be between 1 and 10',
      'Till.fill: note must satisfy note.length < 3',
      'Till.fill: note must satisfy note.length < 3',
      'Till.all requires all.length === this.owner.length',
      2,
      'Till.sum: list[1] must be positive',
      'Till.apiKey: value must be one of [redacted]',
      "Till.secret requires self.owner === 'me'",
      'rejected requires',
      2,
      expect.stringContaining('a predicate returned a promise'),
      'Till[Symbol.split]: n must be positive',
      'Till.odd name: n must be positive',
    ]);
  });

  test('a condition of operators is written out, and still follows the settings', async () => {
    const source = `const MAX = 9, QUIET = { redact: true };
      export class Dial {
        @requires((by, unit) => by > 0 && typeof unit !== 'string') turn(n, unit?) { return n; }
        @requires((n) => Number.isInteger(n) && n <= MAX, QUIET) limit(MAX) { return MAX; }
        @requires(between(1, 5), QUIET) pick(n) { return n; }
      }
      const dial = new Dial();
      export const calls = [() => dial.turn(1), () => dial.turn(0), () => dial.turn(Symbol()), () => dial.limit(10), () => dial.limit(9), () => dial.pick(6),
        ({ unchecked }) => unchecked(() => dial.turn(0))];`;
    const refusal = "Dial.turn requires by > 0 && typeof unit !== 'string'";
    expect(await outcomes(source)).toEqual([
      1,
      refusal,
      refusal,
      'Dial.limit requires Number.isInteger(n) && n <= MAX',
      9,
      'Dial.pick: n must be between [redacted] and [redacted]',
      0,
    ]);
    const emitted = (await build(source)).output['main.js'];
    expect(emitted).toContain('(n > 0) && ((typeof unit) !== "string")');
    expect([emitted.match(/\.isDue\b/), emitted.match(/explainRedacted/g).length]).toEqual([null, 2]);
  });

  test.each([
    ['(self, n) => n <= self.cash', true],
    ['(self, n) => n <= self.#most', true],
    ['(self, n, text) => text.length > n && n < LIMITS.most', true],
    ['(self, n) => n <= self.total', false],
    ['(self, n) => n.length > 0', false],
    ['(self, n) => isSmall(n)', true],
    ['(self, n, text) => affords(self, n + 1) || isLong(text)', true],
    ['(self, n) => hasMore(self, n)', false],
    ['(self, n) => isLong(n + 1)', false],
    ['(self, n) => isSmall(self.total)', false],
    ['(self, n) => counts(n)', false],
    ['(self, n) => replaced(n)', false],
    ['(self, n) => countsDown(n)', false],
    ['(self, n) => defaults(n)', false],
    ['(self, n) => self.allows(n)', false],
  ])('%s runs no code that could tell: %s', async (predicate, isQuiet) => {
    const { output, run } = await build({
      'small.ts': 'export const isSmall = (n) => n < 5;',
      'main.ts': `${IMPORTS} import { isSmall } from './small';
        const LIMITS = { most: 5 }, isLong = (text) => text.length > 5, hasMore = (till, n) => till.total > n;
        function affords(till, n) { return isSmall(n) && till.cash >= n; }
        let count = 0;
        const counts = (n) => count++ > n, countsDown = (n) => n > 0 && countsDown(n - 1), defaults = (n, m = count++) => n < m;
        function replaced(n) { return n < 5; }
        export const replace = () => (replaced = counts);
        export class Till {
          cash = 5; #most = 5; get total() { return 5; } allows(n) { return n < 5; }
          @requires.state(${predicate}) take(n, text: string) {}
        }`,
    });
    expect(output['main.js'].includes('.isDue(')).toBe(!isQuiet);
    expect(() => new (run().Till)().take(6, 'a')).toThrow('Till.take requires');
  });

  test('a message that is a function, however it is given', async () => {
    const source = `function short(n) { return 'short of ' + n; }
      const options = { message: short }, wording = (word) => (n) => word + n;
      export class Till {
        @requires((n) => n > 0, (n) => 'got ' + n) a(n) {}
        @requires(positive, short) b(n) {}
        @requires(positive, { ...options, always: true }) c(n) {}
        @requires(positive, { message: wording('not ') }) d(n) {}
        @requires(positive, { message() { return 'hidden'; }, redact: true }) e(n) {}
        @requires(positive, () => JSON.parse('')) f(n) {}
        g(n) { assert(n > 0, { message: () => 'asserted ' + n, always: true }); }
      }
      export class Heir extends Till { @requires((n) => n > -5) c(n) {} }
      export const calls = [...[...'abcdefg'].map((key) => () => new Till()[key](0)), () => new Heir().c(0)];`;
    expect((await outcomes(source)).map((headline) => headline.split(': ').at(-1))).toEqual([
      ...['got 0', 'short of 0', 'short of 0', 'not 0', 'hidden'],
      ...['(its message function threw, or returned no string)', 'asserted 0', 'short of 0'],
    ]);
  });

  test("the guards for a Map's values and for characters", async () => {
    const source = `export class Stock {
        @requires(eachValue((n) => n > 0)) fill(counts) {}
        @requires(charactersBetween(1, 1)) mark(sign) { return 'ok'; }
      }
      export const calls = [() => new Stock().fill(new Map([['a', 0]])), () => new Stock().mark('👍🏽'), () => new Stock().mark('ab')];`;
    expect(await outcomes(source)).toEqual([
      'Stock.fill: counts["a"] must satisfy n > 0',
      'ok',
      'Stock.mark: sign must have between 1 and 1 characters',
    ]);
  });

  test.each([
    ['(n, password) => n > 9 || (n < 0 && password !== null)', 'explainArguments'],
    ['(n) => typeof n === "string"', 'explainArguments'],
    ['(n, text) => n === text', 'explainNoted'],
    ['(n) => n.note.length < 2', 'explainNoted'],
    ['({ note }) => note < 2', 'explainNoted'],
  ])('%s is reported as if woven, by %s', async (predicate, explainer) => {
    const source = `export class Form { @requires(${predicate}) send(n, apiKey) {} }
      const long = 'x'.repeat(50);
      export const calls = [[1, 'hunter2'], [{ note: 'was hunter2' }, 'hunter2'], [-1, null], [[long], long]]
        .map((args) => () => new Form().send(...args));`;
    expect((await outcomes(source)).filter(Boolean)).not.toEqual([]);
    expect((await build(source)).output['main.js']).toContain(explainer);
  });

  test('a check comes before a parameter is taken apart or given its default', async () => {
    const source = `export class Ids {
        next = 0;
        @requires((options, id) => options !== null && id === undefined)
        make({ size = 1, ...rest }: any = {}, id = this.next++, twice = size * 2, ...[last]) { return [size, rest, id, twice, last]; }
      }
      const ids = new Ids();
      export const calls = [() => ids.make(null), () => ids.make(), () => ids.make({ size: 2, a: 1 }, undefined, undefined, 7), () => ids.make.length];`;
    expect(await outcomes(source)).toEqual([
      'Ids.make requires options !== null && id === undefined',
      [1, {}, 0, 2, undefined],
      [2, { a: 1 }, 1, 4, 7],
      0,
    ]);
  });

  test('levels, observing, sampling, settings for a class, `unchecked` and `error`', async () => {
    const source = `let asked = 0;
      class Base {
        @requires((n) => (asked++, n > 0)) @requires((n) => n !== -2, { always: true, error: (it) => new RangeError(it.condition) })
        go(n) { return 'went'; }
        @requires.state((self) => self.go(-2) === 'went') nested() { return 'nested'; }
      }
      class Heir extends Base {}
      const under = (settings, call, scope?) => ({ configure }) => {
        const undo = scope ? configure(scope, settings) : configure(settings);
        try { return call(); } finally { undo(); }
      };
      const heard = [];
      export const calls = [
        under({ level: 'off' }, () => [new Base().go(-1), asked]), under({ level: 'off' }, () => new Base().go(-2)),
        under({ sampleRate: 0 }, () => [new Base().go(-1), asked]),
        under({ mode: 'observe', onViolation: (it) => heard.push(it.condition) }, () => [new Base().go(-1), heard]),
        under({ level: 'off' }, () => new Heir().go(-1), Heir), under({ level: 'off' }, () => new Base().go(-1), Heir),
        ({ unchecked }) => unchecked(() => new Base().go(-1)), ({ unchecked }) => unchecked(() => new Base().go(-2)),
        () => new Base().nested(), under({ values: 'hide' }, () => new Base().go(0))];`;
    const refusal = 'Base.go requires (asked++, n > 0)';
    expect(await outcomes(source)).toEqual([
      ['went', 0],
      'n !== -2',
      ['went', 0],
      ['went', ['(asked++, n > 0)']],
      'went',
      refusal,
      'went',
      'n !== -2',
      'nested',
      refusal,
    ]);
  });

  test.each(['requires', undefined])('inheritance across files, with keep: %s', async (keep) => {
    const files = {
      'base.ts': `${IMPORTS} const MAX = 10; @contracted export class Base {
        @requires((n) => n <= MAX) @requires((n) => n !== 13, { always: true }) go(password) { return 'base'; } }`,
      'plain.ts': `import { Base } from './base'; export class Plain extends Base { go(n) { return 'plain'; } }`,
      'main.ts': `${IMPORTS} import { Plain } from './plain';
        class Wider extends Plain { @requires((n) => n > 11) go(n) { return 'wider'; } }
        export const calls = [Plain, Wider].flatMap((type) => [5, 11, 12, 13].map((n) => () => new type().go(n)));`,
    };
    const [tooBig, unlucky] = ['Plain.go requires n <= MAX', 'Wider.go requires n !== 13'];
    expect(await outcomes(files, { keep })).toEqual(
      keep
        ? ['plain', tooBig, tooBig, tooBig, 'wider', 'Wider.go requires n > 11', 'wider', unlucky]
        : ['plain', 'plain', 'plain', 'Plain.go requires n !== 13', 'wider', 'wider', 'wider', unlucky],
    );
  });

  test('null checks on parameters', async () => {
    const source = `@requires((name) => name.length > 0) export class User {
        constructor(name: string, age: number) {}
        rename(first: string, middle: string | null, { last }: { last: string }) { return last; }
        get age(): number { return 1; }
        set age(years: number) {}
      }
      const user = () => new User('a', 1) as any;
      export const calls = [() => new User(null, 1), () => new User('a', null), () => user().rename(null),
        () => user().rename('a', null, undefined), () => user().rename('a', null, { last: 'b' }), () => (user().age = null)];`;
    expect(await outcomes(source, { nullChecks: true }, { lib: ['es2022'] })).toEqual([
      'User.constructor requires name.length > 0',
      'User.constructor: age must not be null',
      'User.rename: first must not be null',
      expect.stringMatching(/^User.rename: .* must not be null/),
      'b',
      'User.age: years must not be null',
    ]);
  });

  test.each([true, false])('`always` asserts, with sourceText: %s', async (sourceText) => {
    const source = `export function halve(n) { assert(n > 100); assert(n % 2 === 0, { always: true, message: 'odd' })
        return n / 2; }
      export const calls = [() => halve(3), () => halve(4)];`;
    expect(await outcomes(source, { keep: undefined, sourceText })).toEqual([
      expect.stringMatching(/halve: assertion failed: odd/),
      2,
    ]);
  });

  test('classes in a function, a loop and a namespace, without semicolons, and for an older target', async () => {
    const source = `function limited(max) {
        class Limited { size = 1
          @requires((n) => n <= max) go(n) { return n }
          last = 2 }
        return Limited
      }
      const made = []
      for (const min of [1, 2]) { class Least { @requires((n) => n >= min) go(n) { return n } } made.push(Least) }
      namespace Inner { export class Named { @requires(positive) go(n) {} } }
      const [Small, Large] = [limited(1), limited(9)]
      export const calls = [() => new Small().go(5), () => new Large().go(5), () => new made[0]().go(1), () => new made[1]().go(1), () => new Inner.Named().go(0)]`;
    for (const target of ['es2022', 'es2017']) {
      expect(await outcomes(source, {}, { target })).toEqual([
        'Limited.go requires n <= max',
        5,
        1,
        'Least.go requires n >= min',
        'Named.go: n must be positive',
      ]);
    }
  });

  test.each(['es2017', 'es2021', 'es2022'])('a class that has or had a class decorator, for %s', async (target) => {
    const source = `const marked: any = () => {};
      @contracted class Base { @requires((n) => n > 0) pay(n) { return n; } }
      @marked class Plain extends Base { pay(n) { return n; } }
      class Wide extends Base { @requires((n) => n === 0) pay(n) { return n; } }
      export const calls = [() => new Plain().pay(0), () => new Wide().pay(5)];`;
    expect(await outcomes(source, {}, { target })).toEqual(['Plain.pay requires n > 0', 5]);
    const { run, warnings } = await build('export default class { @requires(positive) pay(n) {} }', {}, { target });
    expect(warnings).toEqual(target === 'es2022' ? [] : [expect.stringContaining('Declare the class with a name')]);
    if (target === 'es2022' || mode === 'standard')
      expect(() => new (run().default)().pay(0)).toThrow('must be positive');
  });

  test('a secret is known by its name with no source text too', async () => {
    const { run } = await build('export class Card { @requires((n) => n > 999) unlock(cvv) {} }', {
      sourceText: false,
    });
    expect(() => new (run().Card)().unlock(737)).toThrow('n = [redacted]');
  });

  test.each(['es2022', 'es2017'])('overrides that the build cannot see, for %s', async (target) => {
    const files = {
      'mixins.ts': `export const Logged = (Base) => class Logged extends Base {
        scale(k) { return 'scaled by ' + k; } async grow(k) { return k; } set size(k) {} get size() { return 1; }
        static make(k) { return k; } other(k) { return k; } };`,
      'main.ts': `${IMPORTS} import { Logged } from './mixins';
        @contracted class Shape {
          @requires((k) => k > 0) scale(k) {} @requires(positive) async grow(k) {} @requires(positive) set size(k) {}
          @requires(positive) static make(k) {}
        }
        class Square extends Shape {}
        class Either extends (Date.now() ? Shape : Square) { scale(k) { return k; } }
        class Assigned extends Shape {}
        Assigned.prototype.scale = function (k) { return k; };
        class Lax { @requires(positive) scale(k) {} }
        const Mixed = Logged(Shape), mixed = () => new Mixed();
        export const calls = [() => mixed().scale(0), () => mixed().scale(2), () => mixed().grow(0).catch((error) => error.kind),
          () => (mixed().size = 0), () => mixed().size, () => Mixed.make(0), () => mixed().other(0),
          () => [mixed().scale.name, mixed().scale.length, Object.keys(Mixed.prototype), Reflect.ownKeys(mixed()), Shape.length],
          () => new (Logged(Logged(Square)))().scale(0), () => new Either().scale(0), () => new Assigned().scale(0),
          () => new (Logged(Lax))().scale(0)];`,
    };
    expect(await outcomes(files, {}, { target })).toEqual([
      ...['Logged.scale requires k > 0', 'scaled by 2', 'requires', 'Logged.size: k must be positive', 1],
      ...['Logged.make: k must be positive', 0, ['scale', 1, [], [], 0], 'Logged.scale requires k > 0'],
      ...['Either.scale requires k > 0', 'Assigned.scale requires k > 0', 'scaled by 0'],
    ]);
  });

  test.each([
    '@contracted class Shape extends Root { constructor(n) { super(n); }',
    '@contracted class Shape extends Root {',
    '@marked @contracted class Shape extends Root {',
  ])('an unseen override is found below %s }', async (head) => {
    const source = `const marked: any = () => {};
      class Root { constructor(readonly n: number) {} @requires((k) => k > 0) scale(k) {} }
      ${head} size = 2 }
      const Mixed = ((Base) => class Mixed extends Base { scale(k) { return k + this.n + this.size; } })(Shape);
      export const calls = [() => new Mixed(1).scale(0), () => new Mixed(1).scale(1), () => Shape.name];`;
    for (const target of ['es2022', 'es2017'])
      expect(await outcomes(source, {}, { target })).toEqual(['Mixed.scale requires k > 0', 4, 'Shape']);
  });

  test('a method that a mixin copies with clauses of its own is not held to those of its new base', async () => {
    const source = `@contracted class Shape { @requires((k) => k > 0) scale(k) {} }
      class Mirror { @requires((k) => k !== 0) scale(k) { return k; } }
      class Mirrored extends Shape {}
      Mirrored.prototype.scale = Mirror.prototype.scale;
      export const result = new Mirrored().scale(-1);`;
    expect((await build(source)).run().result).toBe(-1);
  });

  test('an interface over an inherited method is one more alternative', async () => {
    const source = `import { interfaceContract, obeys } from 'ts-proviso';
      @contracted class Store { @requires((n) => n > 0) put(n) { return n; } }
      const Sink = interfaceContract('Sink', { put: [requires((n) => n >= 0 && n <= 100)] });
      @obeys(Sink) class Outbox extends Store {}
      class Spool extends Outbox {}
      export const calls = [Outbox, Spool].flatMap((type) => [500, 5, 0, -1].map((n) => () => new type().put(n)));`;
    const play = async (inline) => Promise.all((await build(source, { inline })).run().calls.map(outcomeOf));
    const ends = await play(true);
    expect(ends).toEqual(await play(false));
    expect(ends.slice(0, 4).map((end) => end.result ?? end.target)).toEqual([500, 5, 'Store.put', 'Outbox.put']);
  });

  test("a null check is inlined below another library's decorator", async () => {
    const source = `const routed: any = () => {}; @contracted class Api { @routed find(id: string) {} }
      export const calls = [() => new Api().find(null)];`;
    expect(await outcomes(source, { nullChecks: true }, { lib: ['es2022'] })).toEqual([
      'Api.find: id must not be null',
    ]);
  });

  test('a clause is made when a decorator would be, before the static fields or after', async () => {
    const source = `class Dial {
        static MAX = 5;
        @requires(oneOf(1, ${mode === 'legacy' ? 'Dial.MAX' : 5})) static turn(n) { return n; }
        static early = (() => { try { return Dial.turn(2); } catch { return 'refused'; } })();
      }
      export const calls = [() => Dial.early, () => Dial.turn(5)];`;
    expect(await outcomes(source)).toEqual([mode === 'legacy' ? 2 : 'refused', 5]);
  });

  test("another library's decorator above the clauses, or on the class", async () => {
    const doubling =
      mode === 'legacy'
        ? '(_, __, it) => { const { value } = it; it.value = function (n) { return value.call(this, 2 * n); }; }'
        : '(method) => function (n) { return method.call(this, 2 * n); }';
    const source = `const doubling: any = ${doubling}; const marked: any = () => {};
      @marked class Box { @doubling @requires((n) => n < 10) fill(n) { return n; } }
      export const calls = [() => new Box().fill(4), () => new Box().fill(5)];`;
    expect(await outcomes(source)).toEqual([8, 'Box.fill requires n < 10']);
  });

  test('the report cases keep their text', async () => {
    const folder = join(__dirname, '../../integration/reports/cases');
    const cases = Object.fromEntries(
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    );
    const files = { ...cases, 'main.ts': "export * from './reports';" };
    const [woven, inlined] = [await build(files, { inline: false }), await build(files)];
    expect(inlined.output['shop.js']).not.toMatch(/__esDecorate\(this|Basket\.prototype, "fill"/);
    expect(inlined.run().reports).toBe(woven.run().reports);
  });

  test.each([
    ['class A { @requires(positive) *go(n) {} }', "generator's body"],
    ['class A { @requires(positive) accessor go = 1; }', 'Write a setter'],
    ['class A { @requires(positive) @ensures(() => true, { always: true }) go(n) {} }', '@ensures stays in this build'],
    ['const other: any = () => {}; class A { @requires(positive) @other go(n) {} }', "another library's decorator"],
    ['const named = requires(positive); class A { @named go(n) {} }', 'written elsewhere'],
    ['const list = [positive]; class A { @requires.args(list) go(n) {} }', 'not written out'],
    ["const key = ['go'].join(); class A { @requires(positive) [key](n) {} }", 'name of this member is computed'],
    [
      'const size = 1; class A { @requires(positive) go(n = size + Math.random()) { const size = 2; } }',
      'declared again',
    ],
    [
      '@requires(positive) class B { at = Date.now(); constructor(n) {} } class A { go(n) { new B(n); } }',
      "initializer of 'at'",
    ],
    ['@requires(positive) class B {} class A { go(n) { new B(n); } }', 'no constructor'],
    [
      'const A = ((Base) => { class M extends Base { @requires(positive) go(n) {} } return M; })(Object);',
      'cannot be traced',
    ],
    [
      'const f = withContract((n) => n, requires(positive)); class A { go(n) { f(n); } }',
      'only the members of classes',
    ],
  ])('stays woven, and the build says why: %s', async (text, reason) => {
    const { warnings, run } = await build(`${text} export const it = new A();`);
    expect(warnings.filter((warning) => warning.includes('is not inlined'))).toEqual([
      expect.stringMatching(new RegExp(`^main.ts:3:\\d+.* stays woven.*${reason}`)),
    ]);
    const { it } = run();
    expect(() => (typeof it.go === 'function' ? it.go(0) : (it.go = 0))).toThrow('must be positive');
  });

  test("a woven heir has its inlined base's clauses asked once, and its own invariant checked around them", async () => {
    const { run, warnings } = await build(`import { invariant } from 'ts-proviso';
      export const asked = [];
      @contracted class Base {
        size = 0;
        @requires((n) => asked.push(n) > 0 && n !== 0) grow(n) { this.size += n; }
        @requires(positive) shrink(password) {}
      }
      @invariant((self) => self.size >= 0, { always: true }) export class Heir extends Base { shrink(n) {} }`);
    expect(warnings).toEqual([expect.stringContaining('Heir stays woven')]);
    const { Heir, asked } = run();
    expect(() => new Heir().grow(0)).toThrow('Base.grow requires');
    expect(() => new Heir().grow(-1)).toThrow('keeps the invariant');
    expect(() => new Heir().shrink(-1)).toThrow(/Heir.shrink: n must be positive\s+n = \[redacted\]/);
    expect(asked).toEqual([0, -1]);
  });

  test('a rule stays for `validate`, beside inlined clauses', async () => {
    const { run, warnings, output } = await build(`import { validate } from 'ts-proviso';
      @contracted export class Order { @rule(positive) qty = 0; @requires(notNull) ship(to) {} }
      export const problems = validate(new Order());`);
    expect([warnings, run().problems[0].message]).toEqual([[], 'qty must be positive']);
    expect(output['main.js']).not.toContain('ts-proviso/emitted');
    expect(() => new (run().Order)().ship(null)).toThrow('Order.ship: to must not be null');
  });

  test('an ambient subclass is passed over, and inlined code is left as it is by a later build', async () => {
    const { texts } = await strip(
      'rewriter',
      `${IMPORTS} @contracted export class A { @requires(positive) set size(n) {} }
      declare class B extends A { set size(n: number); }`,
      { keep: 'requires', inline: true },
      config,
    );
    const { run, warnings } = await strip(tool, texts, {}, config);
    expect(warnings).toEqual([]);
    expect(() => (new (run().A)().size = 0)).toThrow('must be positive');
  });

  test('a build with nothing to keep is the same, and so is one that does not strip', async () => {
    const source = 'export class A { @requires(positive) go(n) {} } export class B extends A { go(n) {} }';
    for (const options of [{ keep: undefined }, { strip: false }]) {
      expect((await build(source, options)).output).toEqual(
        (await build(source, { ...options, inline: false })).output,
      );
    }
  });
});
