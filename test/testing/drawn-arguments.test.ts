import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { assert, contracted, ensures, invariant, requires, withContract } from 'ts-proviso';
import { explore } from 'ts-proviso/testing';
import { CarelessEditor, Editor, LeakyPool, Pool } from './subjects';
import { codeOf, failureOf, reproduced } from './support';

const SEEDS = [1, 2, 3];

describe('a pool', () => {
  const calls = { acquire: [], release: (self) => [fc.constantFrom(...self.handles)] } as const;
  const construct = [fc.nat(3)] as const;

  it('has its handles released', async () => {
    const { constructor, release } = await explore(Pool, { factory: Pool.open, construct, calls, seed: 1 });
    expect(release.ran).toBeGreaterThan(100);
    expect(release.refused).toBe(0);
    expect(constructor.refused).toBeGreaterThan(0);
  });

  it.each(SEEDS)('is reported with the handles that it gave out, from seed %i', async (seed) => {
    expect(codeOf(await reproduced(LeakyPool, { factory: LeakyPool.open, construct, calls, seed }))).toEqual([
      'const subject = await LeakyPool.open(2);',
      'subject.acquire();',
      'const result2 = subject.acquire();',
      'subject.release(result2);',
      'subject.acquire();',
    ]);
  });

  it('is reported with handles inside an argument', async () => {
    const releaseAll = (self) => [fc.record({ connections: fc.subarray(self.handles) }, { noNullPrototype: true })];
    const report = await reproduced(LeakyPool, {
      factory: LeakyPool.open,
      construct,
      calls: { acquire: [], releaseAll },
    });
    expect(codeOf(report)).toContain('subject.releaseAll({ "connections": [result2] });');
  });
});

describe('an editor', () => {
  const calls = {
    insert: ({ text }) => [fc.nat(text.length), fc.string()],
    remove: ({ text }) =>
      text ? fc.nat(text.length - 1).chain((from) => fc.tuple(fc.constant(from), endAfter(from, text))) : undefined,
    move: ({ text }) => [fc.nat(text.length)],
  } as const;
  const endAfter = (from, text) => fc.integer({ min: from + 1, max: text.length });

  it('is never refused, and follows the seed', async () => {
    const tallies = await explore(Editor, { calls, seed: 1, runs: 30 });
    expect(Object.values(tallies).map(({ refused }) => refused)).toEqual([0, 0, 0, 0]);
    expect(tallies.insert.ran).toBeGreaterThan(200);
    expect(await explore(Editor, { calls, seed: 1, runs: 30 })).toEqual(tallies);
  });

  it.each(SEEDS)('is reported with a few calls and plain numbers, from seed %i', async (seed) => {
    const code = codeOf(await reproduced(CarelessEditor, { calls, seed, maxCalls: 15 }));
    expect(code.length).toBeLessThanOrEqual(5);
    expect(code.at(-1)).toMatch(/^subject\.remove\(\d, \d\);$/);
  });
});

describe('a value from the object is written as the way to it', () => {
  let nextId = 0;
  class Item {
    #parts = [{}, {}];
    get parts() {
      return this.#parts;
    }
  }
  @contracted
  class Store {
    #items = [new Item(), new Item()];
    byId = new Map([nextId++, nextId++].map((id) => [id, Symbol()]));
    tokens = new Set([randomUUID()]);
    list(from) {
      return this.#items.slice(from);
    }
    *[Symbol.iterator]() {
      yield* this.#items;
    }
    @ensures((isOwn) => !isOwn)
    owns(it) {
      const { byId, tokens } = this;
      return [this, ...this, ...this.#items[1].parts, ...[...byId].flat(), ...tokens].includes(it);
    }
  }

  it.each([
    [(self) => [self], 'subject'],
    [(self) => self.list(1), 'subject.list(1)[0]'],
    [(self) => self.list(1)[0].parts, 'subject.list(1)[0].parts[0]'],
    [(self) => [...self], '[...subject[Symbol.iterator]()][0]'],
    [(self) => [...self.byId.keys()], '[...subject.byId.keys()][0]'],
    [(self) => [...self.byId.values()], '[...subject.byId.values()][0]'],
    [(self) => [...self.tokens], '[...subject.tokens][0]'],
  ])('case %#', async (choices, code) => {
    const report = await reproduced(Store, { calls: { owns: (self) => [fc.constantFrom(...choices(self))] } });
    expect(codeOf(report)[1]).toBe(`subject.owns(${code});`);
  });
});

describe('an entry', () => {
  it.each([() => undefined, () => [fc.constantFrom()], () => [fc.nat(-1)], () => [fc.integer({ min: 1, max: 0 })]])(
    'that never has anything to choose from is no quiet pass: %s',
    async (move: any) => {
      await expect(explore(Editor, { calls: { move }, runs: 5, seed: 1 })).rejects.toThrow(
        /Editor.move was skipped all \d+/,
      );
    },
  );

  it('that throws is reported, with the calls before it', async () => {
    const move = (self) => (self.text ? self.lines.length : undefined);
    const report = await failureOf(explore(Editor, { calls: { insert: [fc.nat(0), fc.string()], move }, seed: 1 }));
    expect(codeOf(report)).toHaveLength(2);
    expect(report.message).toMatch(/TypeError: .*\nThe function given as calls.move threw this/);
  });

  it('has its arguments shown as they were before the call', async () => {
    class Sink {
      @ensures((count) => count < 2)
      drain(items) {
        return items.splice(0).length;
      }
    }
    const report = await reproduced(Sink, { calls: { drain: () => [fc.array(fc.nat())] } });
    expect(codeOf(report)[1]).toBe('subject.drain([0,0]);');
  });

  it('is reported even if the failure does not come again', async () => {
    let calls = 0;
    @invariant(() => true)
    class Flaky {
      use() {
        assert(++calls !== 3);
      }
    }
    await expect(explore(Flaky, { calls: { use: () => [] }, seed: 1 })).rejects.toThrow('depends on timing or chance');
  });
});

describe('a factory', () => {
  const given = {
    construct: [fc.constant(2)],
    calls: { acquire: [], release: (self) => [fc.constantFrom(...self.handles)] },
  };
  const openPool = (size) => LeakyPool.open(size);

  it.each([
    [{ factory: openPool }, ['const subject = await openPool(2);']],
    [
      { factory: (size) => LeakyPool.open(size) },
      ['const factory = (size) => LeakyPool.open(size);', 'const subject = await factory(2);'],
    ],
    [
      {
        async factory(size) {
          return LeakyPool.open(size);
        },
      },
      ['const { factory } = { async factory(size) { return LeakyPool.open(size); } };'],
    ],
  ])('is called in the report, and may give a subclass: case %#', async (factory, start) => {
    const code = codeOf(await reproduced(Pool, { ...given, ...factory }, { LeakyPool, openPool }));
    expect(code.slice(0, start.length)).toEqual(start);
  });

  it('has its own precondition asked first, but not one further in', async () => {
    const options = { construct: [fc.nat(1)], calls: { acquire: [] }, seed: 1, runs: 10 } as const;
    const factory = withContract(
      openPool,
      requires((size) => size > 0),
    );
    expect((await explore(Pool, { ...options, factory })).constructor.refused).toBeGreaterThan(0);
    await expect(explore(Pool, { ...options, factory: openPool })).rejects.toThrow('await openPool(0);');
  });

  it('does not have its object iterated', async () => {
    @invariant((self) => self.position === 0)
    class Cursor {
      position = 0;
      next() {
        return { done: false, value: this.position++ };
      }
      [Symbol.iterator]() {
        return this;
      }
      peek() {}
    }
    const { peek } = await explore(Cursor, { factory: () => new Cursor(), calls: { peek: [] }, seed: 1, runs: 3 });
    expect(peek.ran).toBeGreaterThan(0);
  });
});
