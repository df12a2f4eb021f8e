import { invariant, requires } from 'ts-proviso';
@invariant((self) => self.inFlight >= 0 && self.inFlight <= 4)
export class Uploader {
  inFlight = 0;
  uploaded = 0;
  constructor(private readonly send: (name: string) => Promise<void>) {}
  @requires.state((self) => self.inFlight < 4)
  async upload(name: string): Promise<boolean> {
    this.inFlight++;
    try {
      await this.send(name);
      this.uploaded++;
      return true;
    } catch {
      return false;
    } finally {
      this.inFlight--;
    }
  }
}
