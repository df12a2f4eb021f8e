import fc from 'fast-check';
import { configure, validate } from 'ts-proviso';
import { build, expectTwin, modes, outcome, strip, tools, toolsAndModes } from './harness';

const API = `import { assert, contracted, defined, ensures, interfaceContract, invariant, late, obeys, requires, rule,
  unchecked, withContract } from 'ts-proviso';\n`;

describe.each(toolsAndModes)('the %s with %s decorators', (tool, _, config) => {
  test('keeps `always` clauses, which bind plain overrides in files that never name the library', async () => {
    const { run, output } = await strip(
      tool,
      {
        'base.ts': `${API} @invariant((self) => self.n >= 0) export class Base {
          n = 0;
          @requires((x) => x !== 13, { always: true }) @requires((x) => x > 0) add(x: number) { this.n += x; }
        }`,
        'main.ts': `import { Base } from './base'; export class Sub extends Base { add(x: number) { this.n += x; } }`,
      },
      {},
      config,
    );
    const sub = new (run().Sub)();
    expect(outcome(() => sub.add(-5))).toBe('ok');
    expect(outcome(() => sub.add(13))).toBe('PreconditionViolation x !== 13');
    expect(output['base.js']).not.toMatch(/x > 0|n >= 0/);
  });

  test('keeps an override bound whose own clauses go, in a class that is not woven', async () => {
    const { run } = await strip(
      tool,
      `${API} class Base { @requires((x) => x !== 13, { always: true }) m(x) {} }
       export class Pre extends Base { @requires((x) => x > 0) m(x) {} }
       export class Post extends Base { @ensures(() => false) m(x) {} }
       class Woven extends Base { @invariant(() => true, { always: true }) n = 0; }
       export class Rewoven extends Woven { @invariant(() => false) k = 0; m(x) {} }
       export class Heir extends Woven { @ensures(() => false) m(x) {} }`,
      {},
      config,
    );
    for (const Class of Object.values<any>(run())) {
      expect([0, 13].map((x) => outcome(() => new Class().m(x)))).toEqual(['ok', 'PreconditionViolation x !== 13']);
    }
  });

  test('stands in for an invariant on a member without enforcing rules, as a class decorator would', async () => {
    const { run } = await strip(
      tool,
      `${API} export class A {
         @invariant(() => false) @rule((n) => n > 0, { always: true }) n = 0;
         @requires((x) => x !== 13, { always: true }) m(x) {}
       }`,
      {},
      config,
    );
    const a = new (run().A)();
    expect([0, 13].map((x) => outcome(() => a.m(x)))).toEqual(['ok', 'PreconditionViolation x !== 13']);
  });

  test("keeps an interface's `always` clauses across files, and strips the rest", async () => {
    const { run, output, warnings } = await strip(
      tool,
      {
        'stack.ts': `${API} export const Stack = interfaceContract<any>('Stack', {
          push: [requires((x) => x > 0), requires((x) => x !== 13, { always: true })], pop: [ensures((r) => r > 0)],
        }, invariant(() => false));`,
        'main.ts': `${API} import { Stack } from './stack'; @obeys(Stack) export class A { push(x) {} pop() {} }`,
      },
      {},
      config,
    );
    const stack = new (run().A)();
    expect([() => stack.push(-1), () => stack.pop(), () => stack.push(13)].map(outcome)).toEqual([
      'ok',
      'ok',
      'PreconditionViolation x !== 13',
    ]);
    expect(output['stack.js']).not.toContain('> 0');
    expect(warnings).toEqual([]);
  });

  test('keeps rules for validate, unenforced around calls', async () => {
    const { run } = await strip(
      tool,
      `${API} import { positive } from 'ts-proviso/guards';
       @contracted export class A { @rule(positive) n = 0; m() {} }
       @invariant(() => true, { always: true }) export class B extends A {}`,
      {},
      config,
    );
    const { A, B } = run();
    expect([() => new A().m(), () => new B().m()].map(outcome)).toEqual(['ok', 'ok']);
    expect(validate(new B())).toEqual([{ path: 'n', message: 'n must be positive' }]);
  });
});

describe.each(tools)('the %s', (tool) => {
  const levels = `${API}
    export const f = withContract((x) => x, requires((x) => x !== 1), ensures((r) => r !== 2));
    @invariant((self) => self.n !== 3) export class A {
      n = 0;
      @late accessor id;
      @requires((x) => x !== 1) @ensures((r) => r !== 2) m(x) { assert(x !== 4); defined(x, 'x'); return (this.n = x); }
      quietly(x) { return unchecked(() => this.m(x)); }
    }`;

  test.each([
    [undefined, []],
    ['requires', ['f(1)', 'm(1)', 'id']],
    ['ensures', ['f(1)', 'f(2)', 'm(1)', 'm(2)', 'id']],
  ])('with keep: %s still refuses %j', async (keep, refused) => {
    const { A, f } = (await strip(tool, levels, { keep })).run();
    const calls = {
      'f(1)': () => f(1),
      'f(2)': () => f(2),
      ...Object.fromEntries([1, 2, 3, 4, null].map((x) => [`m(${x})`, () => new A().m(x)])),
      id: () => new A().id,
      'quietly(1)': () => new A().quietly(1),
    };
    expect(Object.keys(calls).filter((name) => outcome(calls[name]) !== 'ok')).toEqual(refused);
  });

  test('keeps `always` in assert and withContract, also through a constant', async () => {
    const { run, warnings } = await strip(tool, {
      'options.ts': 'export const ALWAYS = { always: true } as const;',
      'main.ts': `${API} import { ALWAYS } from './options';
        export const f = withContract((x) => { assert(x !== 3, { ...ALWAYS, message: 'three' }); },
          requires((x) => x !== 1), requires((x) => x !== 2, ALWAYS));`,
    });
    const { f } = run();
    expect([1, 2, 3].map((x) => outcome(() => f(x)))).toEqual([
      'ok',
      'PreconditionViolation x !== 2',
      'ContractViolation x !== 3',
    ]);
    expect(warnings).toEqual([]);
  });

  test.each(['options()', '{ always: options() }', '{ ...options() }', '{ [key()]: true }', 'changing', '...[]'])(
    'keeps a clause with the options %s, says where, and leaves `unchecked` to suspend it',
    async (options) => {
      const { run, warnings } = await strip(
        tool,
        `${API} const options = (): any => undefined, key = () => 'redact'; let changing; changing = 'm';
         export class A {
           @requires((x) => x > 0, ${options}) m(x) {}
           quietly() { unchecked(() => this.m(0)); }
         }`,
      );
      expect(warnings).toEqual([
        expect.stringMatching(/^main\.ts:5:12: This 'requires' is not stripped, because its options/),
      ]);
      const a = new (run().A)();
      expect([() => a.m(0), () => a.quietly()].map(outcome)).toEqual(['PreconditionViolation x > 0', 'ok']);
    },
  );

  test.each([
    'all.options.always = true',
    `(all.options as any)['always'] ||= true`,
    'Object.assign(all.options, { always: true })',
  ])('keeps a clause whose options are changed by %s', async (change) => {
    const { run, warnings } = await strip(
      tool,
      `${API} const all = { options: { always: false } }; ${change};
       export class A { @requires((x) => x > 0, all.options) m(x) {} }`,
    );
    expect(outcome(() => new (run().A)().m(0))).toBe('PreconditionViolation x > 0');
    expect(warnings).toEqual([expect.stringMatching(/^main\.ts:4:25: This 'requires' is not stripped/)]);
  });

  test('keeps a list of clauses that is added to', async () => {
    const { run, warnings } = await strip(
      tool,
      `${API} const list = []; list.push(requires((x) => x > 0, { always: true }));
       export const f = withContract((x) => x, ...list);`,
    );
    expect(outcome(() => run().f(0))).toBe('PreconditionViolation x > 0');
    expect(warnings).toEqual([expect.stringMatching(/^main\.ts:4:48: This is not stripped/)]);
  });

  test('refuses to keep one alternative precondition without the other', async () => {
    const files = {
      'base.ts': `${API} export class Base { @requires((x) => x > 0) m(x) {} }`,
      'main.ts': `${API} import { Base } from './base'; declare const text;
        class Sub extends Base { @requires((x) => x < 0, text()) m(x) {} }`,
    };
    await expect(strip(tool, files)).rejects.toThrow(/main\.ts:4:34: .* its alternative in Base is stripped, and 'm'/);
  });

  test('keeps an assert whose condition changes something', async () => {
    const { run, warnings } = await strip(tool, `${API} export function f(n) { assert(++n > 0); return n; }`);
    expect(run().f(1)).toBe(2);
    expect(warnings).toEqual([expect.stringMatching(/^main\.ts:3:25: This 'assert' is not stripped/)]);
  });

  test.each([
    ['assert', 'assert(true, `item ${++n}`)'],
    ['defined', 'defined(n, `item ${++n}`)'],
  ])('keeps %s where its text changes something', async (name, call) => {
    const { run, warnings } = await strip(tool, `${API} export function f(n) { ${call}; return n; }`);
    expect(run().f(1)).toBe(2);
    expect(warnings).toEqual([expect.stringContaining(`main.ts:3:25: This '${name}' is not stripped`)]);
  });

  test.each(['__decorate', '_decorate', '_ts_decorate', '_applyDecs'])(
    'keeps a class woven whose base was compiled to %s',
    async (helper) => {
      const { warnings } = await strip(tool, {
        'base.js': `${API} export class Base { m(x) {} }
          ${helper}([requires((x) => x > 0, { always: true })], Base.prototype, 'm', null);`,
        'main.ts': `${API} import { Base } from './base'; @contracted export class A extends Base { m(x) {} }`,
      });
      expect(warnings).toEqual([expect.stringMatching(/^main\.ts:3:\d+: A is stripped but stays woven/)]);
    },
  );

  test('keeps a class woven whose base cannot be read, and says so', async () => {
    const { run, warnings } = await strip(
      tool,
      `${API} class Base { @requires((x) => x > 0, { always: true }) m(x) {} }
       const make = (Parent) => { @contracted class Sub extends Parent { m(x) {} } return Sub; };
       export const Sub = make(Base);`,
    );
    expect(outcome(() => new (run().Sub)().m(0))).toBe('PreconditionViolation x > 0');
    expect(warnings).toEqual([expect.stringMatching(/^main\.ts:4:35: .* stays woven: its ancestor 'Parent'/)]);
  });

  test("keeps a mixin's member bound only if it says that it overrides", async () => {
    const { run, warnings } = await strip(
      tool,
      `${API} class Base { @requires((x) => x > 0, { always: true }) m(x) {} }
       const make = (Parent) => class Sub extends Parent { @ensures(() => false) override m(x) {} @ensures(() => false) n() {} };
       export const Sub = make(Base);`,
    );
    expect(outcome(() => new (run().Sub)().m(0))).toBe('PreconditionViolation x > 0');
    expect(warnings).toEqual([expect.stringMatching(/^main\.ts:4:\d+: Sub\.m is stripped but stays woven/)]);
  });

  test('finds the `always` clause of a mixin, and warns that other overrides may lose it', async () => {
    const { run, warnings } = await strip(
      tool,
      `${API} const Safe = (Base) => class extends Base { @requires((x) => x > 0, { always: true }) m(x) {} };
       @contracted export class A extends Safe(Object) { m(x) {} }`,
    );
    expect(outcome(() => new (run().A)().m(0))).toBe('PreconditionViolation x > 0');
    expect(warnings).toEqual([expect.stringMatching(/^main\.ts:\d+:\d+: .* Put @contracted on the mixin\.$/)]);
  });

  test('binds a plain override to the `always` clause of a mixin that is `@contracted`', async () => {
    const { run } = await strip(
      tool,
      `${API} @contracted class Base {}
       function Safe(Parent) { @contracted class Sub extends Parent { @requires((x) => x > 0, { always: true }) m(x) {} } return Sub; }
       export class A extends Safe(Base) { m(x) {} }`,
    );
    expect(outcome(() => new (run().A)().m(0))).toBe('PreconditionViolation x > 0');
  });

  test.each([
    ['an unrelated package', {}, 0],
    ['a package that depends on the library', { 'ts-proviso': '*' }, 1],
  ])('with a base class from %s warns of the weaving that stays, if any', async (_, dependencies, count) => {
    const { warnings, output } = await strip(tool, {
      'node_modules/base/package.json': JSON.stringify({ name: 'base', dependencies }),
      'node_modules/base/index.d.ts': 'export declare class Base {}',
      'main.ts': `${API} import { Base } from 'base'; @contracted export class A extends Base {}`,
    });
    expect(warnings).toHaveLength(count);
    expect(output['main.js'].includes('ts-proviso')).toBe(count > 0);
  });

  test('keeps and reports what it cannot trace in a list, or behind `obeys`', async () => {
    const { warnings } = await strip(
      tool,
      `${API} declare const pick;
       withContract(() => 1, pick());
       interfaceContract('I', { m: pick() });
       @obeys(pick()) class A {}`,
    );
    expect(warnings).toEqual([
      expect.stringMatching(/^main\.ts:4:30: This is not stripped/),
      expect.stringMatching(/^main\.ts:5:33: This is not stripped/),
      expect.stringMatching(/^main\.ts:6:8: This 'obeys' is not stripped/),
    ]);
  });

  test('changes nothing if there is nothing to strip, add or note', () =>
    expectTwin(tool, levels, levels, {}, { strip: false, sourceText: false }));
});

describe('a stripped hierarchy behaves as the checked one does at the level that was kept', () => {
  // Each clause refuses a number of its own, so an outcome tells which clause was checked.
  const clause = (write: (n: string, options: string) => string) =>
    fc
      .tuple(fc.integer({ min: 1, max: 4 }), fc.boolean())
      .map(([n, always]) => write(`${n}`, always ? ', { always: true }' : ''));
  const rarely = (text: fc.Arbitrary<string>) => fc.oneof({ arbitrary: fc.constant(''), weight: 2 }, text);
  const pre = clause((n, options) => `requires((x) => x !== ${n}${options})`);
  const post = clause((n, options) => `ensures((r) => r !== ${n}${options})`);
  const invariant = clause((n, options) => `invariant((self) => self.n !== ${n}${options})`);
  const at = (text: fc.Arbitrary<string>) => text.map((it) => `@${it}`);
  const level = fc.record({
    promised: fc.array(fc.oneof(pre, post), { maxLength: 2 }),
    onClass: rarely(at(fc.oneof(invariant, fc.constantFrom('contracted', 'contracted.deferred', 'obeys(Contract)')))),
    onField: rarely(
      at(
        fc.oneof(
          invariant,
          clause((n, options) => `rule((n) => n !== ${n}${options})`),
        ),
      ),
    ),
    onMethod: fc.tuple(rarely(at(pre)), rarely(at(post))).map((both) => both.join(' ')),
    overrides: fc.boolean(),
  });
  const toFile = ({ promised, onClass, onField, onMethod, overrides }, index) => `
    ${(onClass + onField + onMethod).trim() ? API : ''}
    ${index > 0 ? `import { C${index - 1} } from './c${index - 1}';` : ''}
    ${onClass.includes('obeys') ? `const Contract = interfaceContract<any>('I${index}', { m: [${promised}] });` : ''}
    ${onClass} export class C${index} ${index > 0 ? `extends C${index - 1}` : ''} {
      ${onField} n = 0;
      constructor(n) { ${index > 0 ? 'super(n);' : ''} this.n = n; }
      ${overrides || index === 0 ? `${onMethod} m(x) { return (this.n = x); }` : ''}
    }`;
  const outcomes = (classes) =>
    Object.entries<any>(classes).flatMap(([name, Class]) =>
      [0, 1, 2, 3, 4].flatMap((n) => [
        `${name}(0).m(${n}): ${outcome(() => new Class(0).m(n))}`,
        `${name}(${n}).m(0): ${outcome(() => new Class(n).m(0))}`,
      ]),
    );

  test.each(tools)('with the %s', (tool) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(level, { minLength: 3, maxLength: 3 }),
        fc.constantFrom(undefined, 'requires', 'ensures'),
        fc.constantFrom(...modes),
        async (levels, keep, [, config]) => {
          // The one documented difference: here the last class is first checked after a call, not when it is built.
          const [top, middle, bottom] = levels;
          fc.pre(!(top.onClass && !middle.onClass && middle.onField.includes('always') && bottom.onClass));
          const files = {
            ...Object.fromEntries(levels.map((it, index) => [`c${index}.ts`, toFile(it, index)])),
            'main.ts': levels.map((_, index) => `export * from './c${index}';`).join(''),
          };
          const stripped = await strip(tool, files, { keep }, config);
          const actual = outcomes(stripped.run());
          const checked = await build(undefined, files, {}, config);
          const undo = configure({ level: (keep as any) ?? 'off' });
          const expected = outcomes(checked.run());
          undo();
          expect(actual).toEqual(expected);
          expect(stripped.warnings).toEqual([]);
        },
      ),
      { seed: 20, numRuns: 40 },
    ),
  );
});
