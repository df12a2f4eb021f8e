const { defineTank, violationsOf } = require('./tank.cjs');

const builtIns = { globalThis, Reflect, Symbol, Object, Error, object: Object.prototype, function: Function.prototype };
const names = () =>
  Object.entries(builtIns).flatMap(([name, holder]) =>
    Object.getOwnPropertyNames(holder).map((key) => `${name}.${key}`),
  );

const before = names();
require('ts-proviso/guards');
require('ts-proviso/emitted');
violationsOf(defineTank(require('ts-proviso')));
const added = names().filter((name) => !before.includes(name));
const packages = Object.keys(require.cache).flatMap((file) => /.*node_modules[\\/]([^\\/]+)/.exec(file)?.[1] ?? []);
console.log(JSON.stringify({ added, packages }));
