import { invariant } from 'ts-proviso';

@invariant((self) => self.count >= 0)
export class Service {
  count = 0;
  async work() {
    this.count++;
  }
}
