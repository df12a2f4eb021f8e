import { ensures, invariant, InvariantViolation, PostconditionViolation, requires } from 'ts-proviso';
import { rejectionOf, summary, verdictOf } from './support';

function* produce(values: number[], log: unknown[]): Generator<number, unknown, unknown> {
  try {
    for (const value of values) log.push(yield value);
  } catch (error) {
    if (error !== 'recoverable') throw error;
    yield values.at(-1)!;
  } finally {
    log.push('closed');
  }
  return -1;
}

@invariant((self) => self.isSound)
class Feed {
  isSound = true;
  log: unknown[] = [];

  @requires((values) => values.length > 0)
  @ensures.yields((value, { args: [values] }) => value > 0 && values.includes(value))
  @ensures.onThrow((error) => error !== 'unlisted')
  *pull(values: number[]) {
    return yield* produce(values, this.log);
  }

  @requires((values) => values.length > 0)
  @ensures.yields((value, { args: [values] }) => value > 0 && values.includes(value))
  @ensures.onThrow((error) => error !== 'unlisted')
  async *pullAsync(values: number[]) {
    await null;
    return yield* produce(values, this.log);
  }

  *step(endsSound: boolean) {
    this.isSound = false;
    this.touch();
    this.isSound = true;
    yield 1;
    this.isSound = endsSound;
    yield 2;
  }

  async *stepAsync(endsSound: boolean) {
    this.isSound = false;
    await null;
    this.touch();
    this.isSound = true;
    yield 1;
    this.isSound = endsSound;
    yield 2;
  }

  touch() {}
}

const failureOf = (resume: () => unknown) => rejectionOf((async () => resume())());

describe.each([
  ['a generator', 'pull', 'step'],
  ['an async generator', 'pullAsync', 'stepAsync'],
] as const)('%s', (_, pull, step) => {
  test('has its preconditions checked when it is called', () => {
    expect(verdictOf(() => new Feed()[pull]([]))).toBe(`requires caller Feed.${pull}`);
  });

  test('has each value checked lazily, and is closed by a violation', async () => {
    const feed = new Feed();
    const values = feed[pull]([1, 0]);
    expect(await values.next()).toEqual({ value: 1, done: false });
    expect(feed.log).toEqual([]);
    expect(summary(await failureOf(() => values.next('sent')))).toBe(`ensures callee Feed.${pull}`);
    expect(feed.log).toEqual(['sent', 'closed']);
    expect(await values.next()).toEqual({ value: undefined, done: true });
  });

  test('works in a loop, and its return value is not a yield', async () => {
    const seen = [];
    for await (const value of new Feed()[pull]([1, 2])) seen.push(value);
    expect(seen).toEqual([1, 2]);
  });

  test('is given `return`', async () => {
    const feed = new Feed();
    const values = feed[pull]([1, 2]);
    await values.next();
    expect(await values.return(-7)).toEqual({ value: -7, done: true });
    expect(feed.log).toEqual(['closed']);
  });

  test('is given `throw`, and what it yields in reply is checked', async () => {
    const [sound, faulty] = [new Feed()[pull]([1, 2]), new Feed()[pull]([1, 0])];
    await Promise.all([sound.next(), faulty.next()]);
    expect(await sound.throw('recoverable')).toEqual({ value: 2, done: false });
    expect(await failureOf(() => faulty.throw('recoverable'))).toBeInstanceOf(PostconditionViolation);
  });

  test('has what it throws checked by `ensures.onThrow`', async () => {
    expect(await failureOf(() => new Feed()[pull]([1]).throw('listed'))).toBe('listed');
    expect(await failureOf(() => new Feed()[pull]([1]).throw('unlisted'))).toMatchObject({ cause: 'unlisted' });
  });

  test('may be mid-change within one resumption, but not at a yield', async () => {
    const steps = new Feed()[step](false);
    expect((await steps.next()).value).toBe(1);
    expect(summary(await failureOf(() => steps.next()))).toBe(`invariant callee Feed.${step}`);
  });

  test('does not hold off the invariant while it is suspended', async () => {
    const feed = new Feed();
    const steps = feed[step](true);
    await steps.next();
    feed.isSound = false;
    expect(() => feed.touch()).toThrow(InvariantViolation);
    expect(summary(await failureOf(() => steps.next()))).toBe(`invariant caller Feed.${step}`);
  });

  test('can be closed early, although the object broke meanwhile, and its cleanup runs', async () => {
    const feed = new Feed();
    const values = feed[pull]([1, 2]);
    await values.next();
    feed.isSound = false;
    expect(await failureOf(() => values.return(0))).toBeInstanceOf(InvariantViolation);
    expect(feed.log).toEqual(['closed']);
  });

  test('looks like one', () => {
    const values = new Feed()[pull]([1]);
    expect(String(values)).toBe(pull === 'pull' ? '[object Generator]' : '[object AsyncGenerator]');
    expect(Object.keys(values)).toEqual([]);
  });
});

test('an async generator answers queued requests in order', async () => {
  const values = new Feed().pullAsync([1, 2]);
  const answers = await Promise.all([values.next(), values.next(), values.next()]);
  expect(answers.map(({ value }) => value)).toEqual([1, 2, -1]);
});
