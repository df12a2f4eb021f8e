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
  // @ts-expect-error: it cannot be built
  await explore(Shape, { calls: {} });
  // @ts-expect-error: the arguments are swapped
  await explore(repeat, { args: [fc.nat(), fc.string()] });
  // @ts-expect-error: a function has no members
  await explore(repeat, { calls: {} });
  // @ts-expect-error: the arguments are not valid
  assertRefusesNull(Numbers, ['name']);
}
