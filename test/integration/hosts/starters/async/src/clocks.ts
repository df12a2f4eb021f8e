// Prints what sinon's clock and node:test's make of a checked async call.
import { mock } from 'node:test';
import FakeTimers from '@sinonjs/fake-timers';
import { Service } from './service';

async function main() {
  if (process.argv[2] === 'sinon') {
    const clock = FakeTimers.install({ now: 0 });
    await new Service().work();
    const count = clock.countTimers();
    clock.runAll();
    clock.uninstall();
    console.log(`${count} timers, now ${clock.now}`);
  } else {
    mock.timers.enable({ now: 0 });
    await new Service().work();
    setTimeout(() => {}, 10);
    mock.timers.runAll();
    const now = Date.now();
    mock.timers.reset();
    console.log(`now ${now}`);
  }
}
void main();
