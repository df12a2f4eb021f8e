import { requires, rule, validate, withContract } from 'ts-proviso';
import { allOf, each, optional, positive, valid } from 'ts-proviso/guards';
import { refusalOf, violationOf } from './support';

class Line {
  @rule(positive) qty = -1;
}

/** A collection without end, which counts the items that it has given. */
const endless = (item: () => unknown) => ({
  given: 0,
  *[Symbol.iterator]() {
    for (;;) yield (this.given++, item());
  },
});

function chainOf<T extends object>(type: new () => T, depth: number, last: object = {}) {
  let head: T = Object.assign(new type(), last);
  for (let level = 0; level < depth; level++) head = Object.assign(new type(), { next: head });
  return head;
}

describe.each<[string, any, () => unknown, string]>([
  ['numbers', each(positive), () => -1, 'items[0] must be positive'],
  ['objects', each(valid), () => new Line(), 'items[0].qty must be positive'],
  ['plain data', each(valid), () => ({}), 'items[0] must be an instance of a class with rules'],
])('with any amount of bad %s', (_, guard, item, first) => {
  test('a report looks no further than the first', () => {
    const list = endless(item);
    expect(violationOf(() => withContract((items: unknown) => items, requires(guard))(list)).condition).toBe(first);
    expect(list.given).toBeLessThan(5);
  });

  test('validate stops at maxProblems, and says so', () => {
    class List {
      @rule(guard) items = endless(item);
    }
    const problems = validate(new List(), { codes: true, maxProblems: 3 });
    expect(problems[0]!.message).toBe(first);
    expect(problems.slice(3)).toEqual([
      { path: '', message: 'there are more problems than these 3', code: 'tooMany', params: { max: 3 } },
    ]);
  });
});

test('maxProblems is 100,000 unless it is given, and adds nothing to a list that is whole', () => {
  class List {
    @rule(each(positive), 'bad') items: Iterable<any> = endless(() => -1);
  }
  expect(validate(new List()).length).toBe(100_001);
  expect(validate(Object.assign(new List(), { items: [0, 0] }), { maxProblems: 2 })).toHaveLength(2);
  for (const maxProblems of [0, NaN, '5' as any]) {
    expect(refusalOf(() => validate(new List(), { maxProblems }))).toBe('validate: maxProblems must be 1 or more.');
  }
});

describe('nested through a guard', () => {
  class Link {
    @rule(positive) before = 0;
    @rule(optional(allOf(valid))) next?: Link;
    @rule(positive) after = 0;
  }

  test('problems keep their order at any depth', () => {
    const prefixes = Array.from({ length: 41 }, (_, depth) => 'next.'.repeat(depth));
    expect(validate(chainOf(Link, 40)).map(({ path }) => path)).toEqual([
      ...prefixes.map((prefix) => `${prefix}before`),
      ...prefixes.reverse().map((prefix) => `${prefix}after`),
    ]);
  });

  test('the list ends once its paths have ten million characters', () => {
    const problems = validate(chainOf(Link, 5000), { codes: true });
    expect(problems.at(-1)!.code).toBe('tooMany');
    expect(problems.reduce((sum, { path }) => sum + path.length, 0) / 1e7).toBeCloseTo(1);
  });
});

describe("nested through a user's own predicate", () => {
  class Loose {
    @rule(positive) size = 1;
    @rule((next) => !next || valid(next)) next?: Loose;
  }

  test('valid data is valid 10,000 deep, and bad data is not', () => {
    expect(validate(chainOf(Loose, 10_000))).toEqual([]);
    expect(validate(chainOf(Loose, 10_000, { size: 0 }), { codes: true })).toMatchObject([
      { path: 'next', code: 'custom' },
    ]);
  });

  test('a cycle that is longer than the stack ends', () => {
    const head = chainOf(Loose, 10_000);
    let last = head;
    while (last.next) last = last.next;
    last.next = head;
    expect(valid(head)).toBe(true);
  });

  test('another recursion that runs out of stack is named as such, and spoils no other problem', () => {
    const isNested = (list: any): boolean => Array.isArray(list) && list.every(isNested);
    class Tree {
      @rule(isNested, 'must hold only lists') branches: unknown[] = [];
      @rule(positive) size = 0;
    }
    const tree = new Tree();
    for (let depth = 0; depth < 100_000; depth++) tree.branches = [tree.branches];
    expect(validate(tree, { codes: true })).toMatchObject([
      { message: 'branches must be nested less deeply to be checked', code: 'tooDeep' },
      { message: 'size must be positive' },
    ]);
  });
});
