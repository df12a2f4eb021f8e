import assert from 'node:assert/strict';
import { EventEmitter, on, once } from 'node:events';
import { Duplex, PassThrough, Readable, Transform, Writable, type TransformCallback } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { configure, ensures, invariant } from 'ts-proviso';
import { holds, outside, wasChecked } from './outside';

const nothing = (): any => () => {};
const PLAIN = { onClass: nothing, onMethod: nothing };
const CHECKED = { onClass: (): any => invariant(holds), onMethod: (): any => ensures(() => true) };
type Contracts = typeof PLAIN;

async function streams({ onClass, onMethod }: Contracts) {
  const log: unknown[] = [];
  @onClass()
  class Numbers extends Readable {
    next = 0;
    @onMethod() override _read() {
      this.push(this.next < 500 ? `${this.next++},` : null);
    }
  }
  @onClass()
  class Shout extends Transform {
    @onMethod() override _transform(chunk: Buffer, _: string, done: TransformCallback) {
      setImmediate(done, null, chunk);
    }
    @onMethod() override _flush(done: TransformCallback) {
      log.push('flush');
      done(null, '!');
    }
  }
  @onClass()
  class Relay extends PassThrough {}
  @onClass()
  class Sink extends Writable {
    text = '';
    @onMethod() override _write(chunk: Buffer, _: string, done: () => void) {
      this.text += chunk;
      done();
    }
    @onMethod() override _final(done: () => void) {
      log.push('final');
      done();
    }
  }
  @onClass()
  class Echo extends Duplex {
    override _read() {}
    override _write(chunk: Buffer, _: string, done: () => void) {
      this.push(chunk);
      done();
    }
    override _final(done: () => void) {
      this.push(null);
      done();
    }
  }

  const sink = new Sink({ highWaterMark: 16 });
  await pipeline(new Numbers(), new Shout(), new Relay(), new Echo(), sink);
  log.push(sink.text);

  const shout = new Shout();
  const reading = shout.toArray();
  for (const word of ['a', 'b', 'c']) outside(shout, () => shout.write(word));
  outside(shout, () => shout.end());
  log.push((await reading).join(''));

  let length = 0;
  for await (const chunk of new Numbers()) length += chunk.length;
  const broken = new Relay();
  const failing = finished(broken).catch(String);
  outside(broken, () => broken.destroy(new Error('cut')));
  return { log: [...log, length, await failing], wasChecked: wasChecked(sink) };
}

async function events({ onClass, onMethod }: Contracts) {
  const log: unknown[] = [];
  @onClass()
  class Clock extends EventEmitter {
    @onMethod() async run(ticks: number) {
      for (let tick = 0; tick < ticks; tick++) this.emit('tick', await tick);
      this.emit('stop');
    }
  }
  const clock = new Clock();
  const listener = (tick: number) => log.push(tick, clock.listenerCount('tick'));
  outside(clock, () => clock.once('tick', listener));
  const running = clock.run(20);
  outside(clock, () => clock.prependListener('tick', listener));
  const stopped = once(clock, 'stop');
  for await (const [tick] of on(clock, 'tick')) if (tick === 5) break;
  await Promise.all([running, stopped]);
  outside(clock, () => clock.off('tick', listener));
  assert.throws(() => clock.emit('error', new RangeError()), RangeError);
  return { log: [log[0], log.length, clock.eventNames()], wasChecked: wasChecked(clock) };
}

for (const workload of [streams, events]) {
  test(`subclasses of Node's ${workload.name} do the same with contracts, and outside calls are checked`, async () => {
    const { log } = await workload(PLAIN);
    assert.deepEqual(await workload(CHECKED), { log, wasChecked: true });
    const undo = configure({ level: 'off' });
    assert.deepEqual(await workload(CHECKED).finally(undo), { log, wasChecked: false });
  });
}
