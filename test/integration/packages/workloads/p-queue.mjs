import PQueue from 'p-queue';

const turn = () => new Promise((resolve) => setImmediate(resolve));
const queue = new PQueue({ concurrency: 3, autoStart: false });
const order = [];
let events = 0;
queue.on('active', () => events++).on('error', () => events++);

const tasks = Array.from({ length: 200 }, (_, id) => {
  const task = async () => {
    order.push(id);
    await turn();
    if (id % 17 === 0) throw new Error(`task ${id} failed`);
    return id * 2;
  };
  return queue.add(task, { priority: id % 5, id: `task ${id}` }).catch(String);
});
queue.setPriority('task 150', 9);
console.log(queue.size, queue.sizeBy({ priority: 4 }), queue.isPaused);

queue.start();
await queue.onSizeLessThan(100);
queue.concurrency = 5;
console.log(JSON.stringify(await Promise.all(tasks)), order.join(), events);

const abort = new AbortController();
const aborted = queue.add(() => new Promise(() => {}), { signal: abort.signal });
abort.abort(new Error('not needed'));
console.log(await aborted.catch(String));
console.log(await queue.add(() => new Promise(() => {}), { timeout: 5 }).catch(({ name }) => name));
console.log(await queue.addAll([() => 1, async () => 2]));
await queue.onIdle();
console.log(queue.size, queue.pending);
