// Prints how deep a recursion gets before the stack overflows.
const { configure, invariant } = require('ts-proviso');

const [member, level] = process.argv.slice(2);
const checked = level === 'plain' ? (type) => type : invariant(() => true);
if (level !== 'plain') configure({ level });

let depth = 0;
// Each level is on another object, and so checks the invariant.
const next = () => links[depth];
class Base {
  inherited() {
    depth++;
    return 1 + next().inherited();
  }
}
const Link = checked(
  class extends Base {
    method() {
      depth++;
      return 1 + next().method();
    }
    get getter() {
      depth++;
      return 1 + next().getter;
    }
    async later() {
      depth++;
      return 1 + (await next().later());
    }
    *generator() {
      depth++;
      yield* next().generator();
    }
  },
);
const links = Array.from({ length: 50_000 }, () => new Link());
const Nest = checked(
  class {
    constructor() {
      depth++;
      this.inner = new Nest();
    }
  },
);

try {
  ({
    method: () => new Link().method(),
    'inherited method': () => new Link().inherited(),
    getter: () => new Link().getter,
    'async method': () => new Link().later(),
    generator: () => [...new Link().generator()],
    constructor: () => new Nest(),
  })[member]();
} catch (error) {
  if (!(error instanceof RangeError)) throw error;
}
console.log(depth);
// Before the async method's rejection is seen.
process.exit(0);
