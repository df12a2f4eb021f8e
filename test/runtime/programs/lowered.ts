// For compiling to a target without async functions. It prints what the same program does with them.
import { configure, ensures, invariant, requires, withContract } from 'ts-proviso';

configure({ overlap: 'check' });

function traced(target: any, _: unknown, descriptor?: PropertyDescriptor): any {
  const method = descriptor ? descriptor.value : target;
  function wrapper(this: unknown, ...args: unknown[]) {
    return method.apply(this, args);
  }
  return descriptor ? { ...descriptor, value: wrapper } : wrapper;
}

class Base {
  async rest() {}
}

@invariant((self) => self.left + self.right === 10)
class Pair extends Base {
  left = 10;
  right = 0;

  async move(arrives = 1) {
    this.left--;
    await super.rest();
    this.look();
    this.right += arrives;
  }
  @traced async moveTraced(arrives: number) {
    this.left--;
    await null;
    this.right += arrives;
  }
  async *drip(arrives: number) {
    this.left--;
    await null;
    this.look();
    this.right += arrives;
    yield this.right;
  }
  @requires((n) => n > 0) async check(_n: number) {}
  @ensures.yields((value) => value > 0) async *count(value: number) {
    yield value;
  }
  pass(promise: Promise<void>) {
    return promise;
  }
  look() {}
}

const outcomeOf = (promise: Promise<unknown>) =>
  promise.then(
    () => 'passed',
    (error) => error.kind ?? String(error),
  );
async function loopOver(values: AsyncIterable<number>) {
  for await (const value of values) if (!value) break;
}
const halve = withContract(
  async (n: number) => n / 2,
  requires((n) => n > 0),
);
const cached = Promise.resolve();

void Promise.all([
  ...[1, 2].map((arrives) => outcomeOf(new Pair().move(arrives))),
  ...[1, 2].map((arrives) => outcomeOf(new Pair().moveTraced(arrives))),
  ...[1, 2].map((arrives) => outcomeOf(new Pair().drip(arrives).next())),
  ...[1, 2].map((arrives) => outcomeOf(loopOver(new Pair().drip(arrives)))),
  ...[1, -1].map((value) => outcomeOf(loopOver(new Pair().count(value)))),
  outcomeOf(halve(1).then(() => halve(0))),
  outcomeOf(new Pair().check(0)),
  new Pair().pass(cached) === cached,
]).then((outcomes) => console.log(outcomes.join(' ')));
