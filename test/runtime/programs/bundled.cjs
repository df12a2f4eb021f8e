const { defineTank, violationsOf } = require('./tank.cjs');

require('ts-proviso/guards');
const Tank = defineTank(require('ts-proviso'));
const violations = violationsOf(Tank).map(({ name, values }) => [name, Object.values(values)]);
console.log(JSON.stringify({ result: new Tank().add(5), violations }));
