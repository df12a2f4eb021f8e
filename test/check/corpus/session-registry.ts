import { contracted, ensures, invariant, requires } from 'ts-proviso';
import { finite, notEmpty } from 'ts-proviso/guards';

@contracted
export class SessionRegistry {
  private readonly lastSeen = new Map<string, number>();
  @invariant((self) => self.online === self.lastSeen.size)
  online = 0;

  isOnline(user: string): boolean {
    return this.lastSeen.has(user);
  }

  @requires.args([notEmpty, finite])
  @ensures((_, { self, args: [user] }) => self.isOnline(user))
  logIn(user: string, now: number): void {
    if (!this.lastSeen.has(user)) this.online++;
    this.lastSeen.set(user, now);
  }

  @ensures((_, { self, args: [user] }) => !self.isOnline(user))
  logOut(user: string): void {
    if (this.lastSeen.delete(user)) this.online--;
  }

  @ensures((_, { self }) => self.online === 0)
  logOutAll(): void {
    this.lastSeen.clear();
    this.online = 0;
  }
}
