import { invariant } from 'ts-proviso';

@invariant((self) => self.level >= 0)
class Tank {
  level = 0;

  async flush(): Promise<string> {
    this.level = -1;
    await Promise.resolve();
    // A nested call, so the false invariant is no fault.
    this.refill();
    return 'flushed';
  }

  refill(): void {
    this.level = 0;
  }

  async wait(until: Promise<void>): Promise<void> {
    await until;
  }

  leak(): void {
    this.level--;
  }
}

/** Shows whether an outside call is told from a nested one while another call is pending. */
export async function overlap(): Promise<{ nested: string; warnings: number }> {
  const { warn } = console;
  let warnings = 0;
  console.warn = () => warnings++;
  const tank = new Tank();
  const nested = await tank.flush();
  let release = () => {};
  const waiting = tank.wait(new Promise((resolve) => (release = resolve)));
  tank.leak();
  tank.level = 0;
  release();
  await waiting;
  console.warn = warn;
  return { nested, warnings };
}
