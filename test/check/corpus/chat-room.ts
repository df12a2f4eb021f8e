import { ensures, invariant, requires } from 'ts-proviso';
import { allOf, between, integer, lengthBetween } from 'ts-proviso/guards';

@requires(allOf(integer, between(2, 1000)))
@invariant((self) => self.headcount <= self.maxMembers)
export class ChatRoom {
  readonly #members = new Set<string>();
  readonly #banned = new Set<string>();

  constructor(readonly maxMembers: number) {}

  get headcount(): number {
    return this.#members.size;
  }

  has(user: string): boolean {
    return this.#members.has(user);
  }

  @requires(lengthBetween(1, 32))
  @ensures((result, { self, args: [user] }) => result !== 'joined' || self.has(user))
  join(user: string): 'joined' | 'full' | 'banned' {
    if (this.#banned.has(user)) return 'banned';
    if (!this.#members.has(user) && this.#members.size >= this.maxMembers) return 'full';
    this.#members.add(user);
    return 'joined';
  }

  @ensures((_, { self, args: [user] }) => !self.has(user))
  ban(user: string): void {
    this.#banned.add(user);
    this.#members.delete(user);
  }
}
