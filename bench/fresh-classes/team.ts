import { ensures, invariant, requires } from 'ts-proviso';
type Role = 'owner' | 'editor' | 'viewer';
@invariant((self) => [...self.members.values()].includes('owner'))
@invariant((self) => self.members.size <= 10)
export class Workspace {
  readonly members = new Map<string, Role>();
  constructor(founder: string) {
    this.members.set(founder, 'owner');
  }
  #isLastOwner(id: string) {
    return this.members.get(id) === 'owner' && [...this.members.values()].filter((r) => r === 'owner').length === 1;
  }
  @requires.state((self, id) => !self.members.has(id) && self.members.size < 10)
  invite(id: string, role: Role) {
    this.members.set(id, role);
  }
  @requires.state((self, id) => self.members.has(id))
  changeRole(id: string, role: Role) {
    if (role !== 'owner' && this.#isLastOwner(id)) throw new Error('last owner');
    this.members.set(id, role);
  }
  @ensures((_, { self, args: [id] }) => !self.members.has(id))
  expel(id: string) {
    if (this.#isLastOwner(id)) throw new Error('last owner');
    this.members.delete(id);
  }
}
