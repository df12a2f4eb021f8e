// The resumptions of a generator may run as generated code, or in the interpreter. None of that may show.
import { ensures, invariant } from 'ts-proviso';
import { deepInRecursion, observe, recorder, use, verdictOf, violationOf } from './support';

@invariant((self) => self.level >= 0)
class Tank {
  level = 0;

  *fill(...levels: number[]) {
    for (const level of levels) yield (this.level = level);
  }

  *dip() {
    yield* this.fill(0);
    const dipped = [...this.fill(-1, 1)];
    yield dipped.length;
  }

  handOut(level: number) {
    return this.fill(level);
  }

  @ensures.yields((value, { args: [limit] }) => value < limit)
  *count(_limit: number) {
    for (let value = 0; ; value++) yield value;
  }

  countTo(limit: number) {
    return [...this.count(limit)];
  }
}

describe.each([
  ['at the top of the stack', <T>(make: () => T) => make()],
  ['deep in a recursion', deepInRecursion],
])('a generator that is made %s', (_, made) => {
  test('checks the invariant, for any number of arguments', () => {
    for (let count = 0; count < 16; count++) {
      const sound = Array<number>(count).fill(1);
      expect([...made(() => new Tank().fill(...sound))]).toEqual(sound);
      expect(verdictOf(() => [...made(() => new Tank().fill(...sound, -1))])).toBe('invariant callee Tank.fill');
    }
  });

  test('checks no invariant while its resumptions are nested', () => {
    expect([...made(() => new Tank().dip())]).toEqual([0, 2]);
  });

  test('checks it once it has left the call that made it', () => {
    const levels = made(() => new Tank().handOut(-1));
    expect(verdictOf(() => levels.next())).toBe('invariant callee Tank.fill');
  });

  test('has its values checked against its own arguments, nested or not', () => {
    const tank = new Tank();
    const [short, long] = made(() => [tank.count(1), tank.count(3)] as const);
    expect([short.next().value, long.next().value, long.next().value]).toEqual([0, 0, 1]);
    expect(violationOf(() => short.next()).values).toMatchObject({ value: '1', limit: '1' });
    expect(verdictOf(() => made(() => tank.countTo(2)))).toBe('ensures callee Tank.count');
  });
});

test('each resumption asks each clause once, in order', () => {
  const { log, note } = recorder();
  @invariant(note('invariant'))
  class Source {
    // A truthy answer is the interpreter's to judge.
    @ensures.yields(note('truthy', 1 as any))
    @ensures.yields(note('yield'))
    *once() {
      log.push('body');
      yield 1;
      log.push('end');
    }
  }
  const values = new Source().once();
  log.length = 0;
  expect([...values]).toEqual([1]);
  expect(log).toEqual(['invariant', 'body', 'truthy', 'yield', 'invariant', 'invariant', 'end', 'invariant']);
});

test('a generator follows the settings at each resumption', () => {
  const tank = new Tank();
  const levels = tank.fill(-1, 1, -2, 2);
  use({ level: 'off' });
  expect([levels.next().value, levels.next().value]).toEqual([-1, 1]);
  use({ level: 'all' });
  const seen = observe();
  expect([...levels]).toEqual([-2, 2]);
  expect(seen.map(({ blame }) => blame)).toEqual(['callee', 'caller']);
});

test.each(['next', 'return'] as const)("a violation's stack starts at the caller of `%s`", (method) => {
  class Drum extends Tank {
    *idle() {}
  }
  const drum = new Drum();
  drum.fill();
  const idling = drum.idle();
  drum.level = -1;
  const { stack } = violationOf(function resumer() {
    idling[method](undefined as never);
  });
  expect(stack!.split('\n').find((line) => line.trim().startsWith('at '))).toContain('resumer');
});
