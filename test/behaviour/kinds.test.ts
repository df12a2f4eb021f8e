// Members whose text does not show how they were written, as after compiling for an older target.
import { ensures, invariant, requires, withContract } from 'ts-proviso';
import { decorate } from './by-hand';
import { isLegacy, rejectionOf, summary, thrownBy, warnings } from './support';

/** A function that only forwards, which is all that some compilers and wrappers leave to read. */
const hide = (body: (this: any, ...args: any[]) => unknown): ((...args: any[]) => any) =>
  function (this: unknown) {
    // eslint-disable-next-line prefer-rest-params
    return body.apply(this, arguments as any);
  };

function defineTank(kinds?: object) {
  class Tank {
    level = 0;
    look() {}
  }
  Object.assign(Tank.prototype, {
    fill: hide(async function (level: number) {
      this.level = -1;
      await null;
      this.look();
      this.level = level;
    }),
    drip: hide(async function* (level: number) {
      this.level = -1;
      await null;
      this.look();
      yield (this.level = level);
    }),
    pass: hide((value) => value),
  });
  if (kinds) Object.defineProperty(Tank, Symbol.for('ts-proviso.note'), { value: { members: {}, kinds } });
  const isValid = requires((level: any) => level !== 0);
  const onClass = [invariant((self: any) => self.level >= 0)];
  return decorate(isLegacy ? 'legacy' : 'standard', Tank, onClass, { fill: [isValid], pass: [isValid] }) as any;
}

const NOTED = { fill: 'async', drip: 'async generator' };

describe.each([
  ["by a build tool's note", NOTED],
  ['by what it returns', undefined],
])('a method is known %s', (_, kinds) => {
  test('to be async', async () => {
    const [warned, Tank] = [warnings(), defineTank(kinds)];
    await new Tank().fill(1);
    expect(warned).toEqual([]);
    expect(summary(await rejectionOf(new Tank().fill(-2)))).toBe('invariant callee Tank.fill');
    expect(summary(await rejectionOf(new Tank().fill(0)))).toBe('requires caller Tank.fill');
  });

  test('to be an async generator', async () => {
    const Tank = defineTank(kinds);
    expect(await new Tank().drip(1).next()).toEqual({ value: 1, done: false });
    expect(summary(await rejectionOf(new Tank().drip(-2).next()))).toBe('invariant callee Tank.drip');
  });

  test('to be plain', () => {
    const tank = new (defineTank(kinds))();
    expect(tank.pass(1)).toBe(1);
    expect(summary(thrownBy(() => tank.pass(0)))).toBe('requires caller Tank.pass');
  });
});

test('only a note tells that before the first call', async () => {
  expect(summary(thrownBy(() => new (defineTank())().fill(0)))).toBe('requires caller Tank.fill');
  expect(summary(await rejectionOf(new (defineTank(NOTED))().fill(0)))).toBe('requires caller Tank.fill');
  const note: any = { proviso: 1, parameters: [], kind: 'async' };
  const refusing = withContract(
    hide(async () => {}),
    requires(() => false),
    note,
  );
  expect((await rejectionOf(refusing())).kind).toBe('requires');
});

test('a method that the note leaves out is plain, and gives its own promise', () => {
  const promise = Promise.resolve();
  expect(new (defineTank(NOTED))().pass(promise)).toBe(promise);
});

test('a loop is checked over a generator that is its own iterator, whatever it is called on', async () => {
  const lowered = withContract(
    (): AsyncIterableIterator<number> => {
      const iterator = { next: async () => ({ value: -1, done: false }), [Symbol.asyncIterator]: (): any => iterator };
      return iterator;
    },
    ensures.yields((value) => value > 0),
  );
  expect((await rejectionOf(lowered()[Symbol.asyncIterator]().next())).kind).toBe('ensures');
});
