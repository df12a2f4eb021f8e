const { decorate, defineTank, violationsOf } = require('./tank.cjs');

if (process.argv[2] === 'before') require('reflect-metadata');
const proviso = require('ts-proviso');
const Tank = defineTank(proviso);
require('reflect-metadata');

class Heir extends Tank {
  add(litres) {
    return (this.level += litres);
  }
}
Reflect.defineMetadata('table', 'tanks', Heir);
Reflect.defineMetadata('design:paramtypes', ['Number'], Heir.prototype, 'add');
Reflect.defineMetadata('route', '/add', Heir.prototype.add);
decorate(
  Heir,
  'add',
  proviso.ensures(() => true),
);
const Woven = proviso.contracted(Heir);

const metadata = [
  Reflect.getOwnMetadata('table', Woven),
  Reflect.getOwnMetadata('design:paramtypes', Woven.prototype, 'add'),
  Reflect.getOwnMetadata('route', Woven.prototype.add),
];
console.log(JSON.stringify({ metadata, thrown: violationsOf(Woven).map(({ kind }) => kind) }));
