// Compiled and never run.
import fc from 'fast-check';
import { assertRefusesNull, explore } from 'ts-proviso/testing';

declare class Stack<T> {
  constructor(limit: number, name?: string);
  push(item: T): void;
  pushAll(...items: T[]): void;
  pop(): Promise<T>;
  trim(side: 'top' | 'bottom', count?: number): void;
  get label(): string;
  set label(text: string);
  [Symbol.iterator](): Iterator<T>;
  private grow(): void;
}
declare class Empty {
  run(): void;
}
declare class Pool {
  private constructor();
  static open(size: number): Promise<Pool>;
  handles: symbol[];
  release(handle: symbol): void;
  drain(): Promise<void>;
}
declare abstract class Shape {}
declare function repeat(text: string, times: number): string;

const Numbers = Stack<number>;
const construct = [fc.nat()] as const;

export async function accepted() {
  const tallies = await explore(Stack<number>, {
    construct: [fc.nat()],
    calls: { push: [fc.integer()], pop: [] },
    seed: 1,
  });
  const counts: number[] = [tallies.constructor.ran, tallies.push.ran, tallies.pop.refused];
  // @ts-expect-error: it was not listed
  counts.push(tallies.trim.ran);

  await explore(Stack, { construct: [fc.nat(), fc.string()], calls: { push: [fc.string()] } });
  await explore(Numbers, { construct, calls: { trim: [fc.constantFrom('top', 'bottom')], [Symbol.iterator]: [] } });
  await explore(Numbers, { construct, calls: { pushAll: [fc.nat(), fc.nat()], label: [] } });
  await explore(Numbers, {
    construct: fc.tuple(fc.nat()),
    calls: { pushAll: fc.array(fc.nat()), label: [fc.string()] },
  });
  await explore(Empty, { calls: { run: [] }, runs: 1, maxCalls: 1, partialOverrides: true });
  await explore(Numbers, {
    construct,
    calls: { push: (self) => (self.label ? [fc.nat(self.label.length)] : undefined), pop: [] },
    concurrency: 2,
    mustSettle: true,
    patience: 10,
  });
  await explore(Numbers, { construct, calls: { trim: (self) => [fc.constant('top'), fc.nat(self.label.length)] } });
  const pool = await explore(Pool, {
    factory: Pool.open,
    construct: [fc.nat()],
    calls: { release: (self) => [fc.constantFrom(...self.handles)], drain: [] },
  });
  counts.push(pool.release.ran, pool.drain.unsettled ?? 0);
  await explore(Pool, { factory: () => Pool.open(1), calls: { release: (self) => [fc.constant(self.handles[0])] } });
  await explore(Pool, { factory: (size: number) => Pool.open(size), construct: [fc.nat()], calls: { drain: [] } });
  await explore(Numbers, { factory: () => new Numbers(1), calls: { push: (self) => [fc.nat(self.label.length)] } });
  await explore(Empty, { factory: () => new Empty(), calls: { run: [] } });
  counts.push((await explore(repeat, { args: [fc.string(), fc.nat()], seed: 1 })).ran);
  assertRefusesNull(Numbers, [1, 'name'], { except: [1] });
}

export async function refused() {
  // @ts-expect-error: the constructor needs an argument
  await explore(Numbers, { calls: {} });
  // @ts-expect-error: of the wrong type
  await explore(Numbers, { construct: [fc.string()], calls: {} });
  // @ts-expect-error: a value is no arbitrary
  await explore(Numbers, { construct: [1], calls: {} });
  // @ts-expect-error: of the wrong type
  await explore(Numbers, { construct, calls: { push: [fc.string()] } });
  // @ts-expect-error: it may give null
  await explore(Numbers, { construct, calls: { push: [fc.option(fc.nat())] } });
  // @ts-expect-error: wider than the parameter
  await explore(Numbers, { construct, calls: { trim: [fc.string()] } });
  // @ts-expect-error: too few
  await explore(Numbers, { construct, calls: { push: [] } });
  // @ts-expect-error: too many
  await explore(Numbers, { construct, calls: { pop: [fc.nat()] } });
  // @ts-expect-error: a list of the wrong type
  await explore(Numbers, { construct, calls: { pushAll: fc.array(fc.string()) } });
  // @ts-expect-error: a write of the wrong type
  await explore(Numbers, { construct, calls: { label: [fc.nat()] } });
  // @ts-expect-error: no such member
  await explore(Numbers, { construct, calls: { pop: [], shove: [] } });
  // @ts-expect-error: a private member
  await explore(Numbers, { construct, calls: { grow: [] } });
  // @ts-expect-error: a function that gives the wrong type
  await explore(Numbers, { construct, calls: { push: (self) => [fc.constant(self.label)] } });
  // @ts-expect-error: the object has no such member
  await explore(Numbers, { construct, calls: { push: (self) => [fc.nat(self.size)] } });
  // @ts-expect-error: the constructor is private
  await explore(Pool, { calls: {} });
  // @ts-expect-error: the factory needs an argument
  await explore(Pool, { factory: Pool.open, calls: {} });
  // @ts-expect-error: of the wrong type
  await explore(Pool, { factory: Pool.open, construct: [fc.string()], calls: {} });
  // @ts-expect-error: it cannot be built
  await explore(Shape, { calls: {} });
  // @ts-expect-error: the arguments are swapped
  await explore(repeat, { args: [fc.nat(), fc.string()] });
  // @ts-expect-error: a function has no members
  await explore(repeat, { calls: {} });
  // @ts-expect-error: the arguments are not valid
  assertRefusesNull(Numbers, ['name']);
}
