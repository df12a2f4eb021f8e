import * as rx from 'rxjs';
import { AjaxResponse } from 'rxjs/ajax';
import { TestScheduler } from 'rxjs/testing';
import { webSocket } from 'rxjs/webSocket';

const print = async (title, source) =>
  console.log(title, JSON.stringify(await rx.lastValueFrom(source.pipe(rx.toArray()))));

await print(
  'groups',
  rx.range(1, 600).pipe(
    rx.groupBy((n) => n % 7),
    rx.mergeMap((group) => group.pipe(rx.reduce((sum, n) => sum + n))),
  ),
);
for (const scheduler of [rx.queueScheduler, rx.asapScheduler, rx.asyncScheduler]) {
  await print('scheduled', rx.range(1, 30).pipe(rx.observeOn(scheduler), rx.pairwise(), rx.bufferCount(4)));
}
await print('promises', rx.range(1, 50).pipe(rx.concatMap(async (n) => n * n)));

let attempts = 0;
const flaky = rx.defer(() => (++attempts < 4 ? rx.throwError(() => new Error('down')) : rx.of(attempts)));
await print('retried', flaky.pipe(rx.retry(5), rx.materialize()));

const subjects = [new rx.Subject(), new rx.BehaviorSubject(0), new rx.ReplaySubject(3), new rx.AsyncSubject()];
const combined = print(
  'subjects',
  rx.merge(...subjects).pipe(
    rx.scan((sum, n) => sum + n),
    rx.takeLast(20),
  ),
);
for (let n = 0; n < 100; n++) for (const subject of subjects) subject.next(n);
for (const subject of subjects) subject.complete();
await combined;

const clock = new rx.VirtualTimeScheduler();
const ticks = rx.interval(10, clock).pipe(rx.take(100), rx.share());
const timed = print(
  'virtual time',
  ticks.pipe(rx.throttleTime(35, clock), rx.withLatestFrom(ticks.pipe(rx.delay(5, clock)))),
);
clock.flush();
await timed;

await rx.of(1, 2).forEach((n) => console.log('each', n));
await rx.firstValueFrom(rx.EMPTY).catch((error) => console.log(error.name));

new TestScheduler((actual, expected) => console.log(JSON.stringify([actual, expected]))).run((marbles) => {
  const merged = marbles.hot('-a--b|').pipe(rx.switchMap(() => marbles.cold('x-y|')));
  marbles.expectObservable(merged).toBe('-x-yx-y|');
});

// A stand-in that opens no connection.
class EchoSocket {
  readyState = 1;
  constructor() {
    setImmediate(() => this.onopen({}));
  }
  send(data) {
    setImmediate(() => this.onmessage({ data }));
  }
  close() {}
}
const socket = webSocket({ url: 'echo', WebSocketCtor: EchoSocket });
for (const n of [1, 2, 3]) socket.next(n);
await print('echoed', socket.pipe(rx.take(3)));

const request = { status: 200, response: 'body', getAllResponseHeaders: () => 'kind: text' };
console.log(new AjaxResponse({ loaded: 4, total: 4 }, request, {}).responseHeaders);
