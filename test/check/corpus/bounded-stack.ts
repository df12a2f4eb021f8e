import { ensures, interfaceContract, invariant, obeys, requires } from 'ts-proviso';
import { allOf, integer, positive } from 'ts-proviso/guards';

interface Stack {
  readonly size: number;
  tryPush(item: number): boolean;
  pop(): number;
}

const StackContract = interfaceContract<Stack>(
  'Stack',
  {
    tryPush: [
      ensures.old(
        (self) => self.size,
        (pushed, { self, old }) => self.size === (pushed ? old + 1 : old),
      ),
    ],
    pop: [
      requires.state((self) => self.size > 0),
      ensures.old(
        (self) => self.size,
        (_, { self, old }) => self.size === old - 1,
      ),
    ],
  },
  invariant((self) => self.size >= 0),
);

@obeys(StackContract)
@requires(allOf(integer, positive))
@invariant((self) => self.size <= self.limit)
export class BoundedStack implements Stack {
  private readonly items: number[] = [];

  constructor(readonly limit: number) {}

  get size(): number {
    return this.items.length;
  }

  tryPush(item: number): boolean {
    if (this.items.length >= this.limit) return false;
    this.items.push(item);
    return true;
  }

  pop(): number {
    return this.items.pop()!;
  }
}
