// Fills the stack, then tries a piece of work at each level on the way back, until there is room for it.
const proviso = require('ts-proviso');
const { defineTank, errorOf } = require('./tank.cjs');

const [Used, Unused] = [defineTank(proviso), defineTank(proviso)];
class Heir extends Unused {
  async drain() {}
}
const used = new Used();
used.add(1);

const undo = proviso.configure({ mode: 'observe', onViolation() {} });
const work = {
  'first use': () => new Heir().add(1),
  'a report': () => used.add(0),
  'an assertion': () => proviso.assert(false),
}[process.argv[2]];

let done = 0;
function descend() {
  try {
    descend();
  } catch {
    work();
    done++;
  }
}
descend();
undo();
const isStillChecked = errorOf(() => new Heir().add(-1))?.kind === 'invariant';
console.log(JSON.stringify({ done, isStillChecked }));
