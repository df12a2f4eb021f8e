const proviso = require('ts-proviso');
const { decorate, defineTank, errorOf } = require('./tank.cjs');

const { configure, contracted, ensures, requires } = proviso;
const Tank = defineTank(proviso);
class Pump extends Tank {
  async fill(source) {
    return source.litres;
  }
  *drain(sink) {
    yield sink;
  }
}
decorate(
  Pump,
  'fill',
  ensures.old(
    (self) => self,
    (result) => result > 0,
  ),
);
decorate(
  Pump,
  'drain',
  requires(() => true),
  ensures.yields(() => true),
);

// Errors stay reachable to the end, as they do in a log.
const kept = [];

/** Each uses some objects and returns them. */
const cases = {
  async called() {
    const [pump, source] = [new Pump(), { litres: 1 }];
    pump.add(1);
    await pump.fill(source);
    pump.drain(source).next();
    return [pump, source];
  },
  frozen() {
    const tank = Object.freeze(new Pump());
    tank.drain().next();
    return [tank];
  },
  async violated() {
    const [pump, argument] = [new Pump(), { valueOf: () => -1 }];
    await pump.fill(argument).catch((error) => kept.push(error));
    kept.push(errorOf(() => pump.add(argument)));
    return [pump, argument];
  },
  observed() {
    const [tank, argument] = [new Tank(), { valueOf: () => -1 }];
    const undo = configure({ mode: 'observe', onViolation: (violation) => kept.push(violation) });
    tank.add(argument);
    undo();
    return [tank, argument];
  },
  classes() {
    const type = defineTank(proviso);
    configure(type, { level: 'all' });
    new type().add(1);
    return [type];
  },
  // The first few classes of receiver may stay, in the code generated for the base's member.
  subclasses() {
    const types = Array.from({ length: 100 }, () => contracted(class extends Tank {}));
    for (const type of types) new type().add(1);
    return types.slice(20);
  },
  // Shows that this program does see an object that is held.
  control() {
    const tank = new Tank();
    kept.push(tank);
    return [tank];
  },
};

async function track(use) {
  return (await use()).map((object) => new WeakRef(object));
}

async function main() {
  const tracked = [];
  for (const [name, use] of Object.entries(cases)) tracked.push([name, await track(use)]);
  for (let round = 0; round < 5; round++) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    globalThis.gc();
  }
  const alive = tracked.filter(([, references]) => references.some((reference) => reference.deref()));
  console.log(JSON.stringify({ alive: alive.map(([name]) => name), kept: kept.map(({ kind }) => kind ?? 'control') }));
}
main();
