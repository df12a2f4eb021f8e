// Another library's decorator replaces a class, and copies its metadata.
require('reflect-metadata');
const { rule, validate } = require('ts-proviso');

class Line {
  qty = 0;
}
rule((qty) => qty > 0, 'no quantity')(Line.prototype, 'qty');

class Replacement {
  qty = 0;
}
for (const key of Reflect.getOwnMetadataKeys(Line)) {
  Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, Line), Replacement);
}
console.log(JSON.stringify(validate(new Replacement())));
