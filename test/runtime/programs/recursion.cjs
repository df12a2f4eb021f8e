// Prints how deep a recursion gets before the stack overflows.
const { configure, invariant } = require('ts-proviso');

const [member, level] = process.argv.slice(2);
const checked = level === 'plain' ? (type) => type : invariant(() => true);
if (level !== 'plain') configure({ level });

let depth = 0;
class Base {
  inherited() {
    depth++;
    return 1 + this.inherited();
  }
}
const Link = checked(
  class extends Base {
    method() {
      depth++;
      return 1 + this.method();
    }
    get getter() {
      depth++;
      return 1 + this.getter;
    }
    async later() {
      depth++;
      return 1 + (await this.later());
    }
    *generator() {
      depth++;
      yield* this.generator();
    }
  },
);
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
