/** A contracted class, decorated as `experimentalDecorators` would, with the copy of the library that is given. */
exports.defineTank = function defineTank({ ensures, invariant, requires }) {
  class Tank {
    level = 0;
    add(litres) {
      return (this.level += litres);
    }
  }
  decorate(
    Tank,
    'add',
    requires((litres) => litres !== 0),
    ensures((result) => result <= 100),
  );
  return invariant((self) => self.level >= 0)(Tank);
};

function decorate({ prototype }, key, ...decorators) {
  const original = Object.getOwnPropertyDescriptor(prototype, key);
  const decorated = decorators.reduceRight((descriptor, decorator) => decorator(prototype, key, descriptor), original);
  Object.defineProperty(prototype, key, decorated);
}
exports.decorate = decorate;

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}
exports.errorOf = errorOf;

/** What is thrown when each kind of clause is broken. */
exports.violationsOf = (Tank) => [0, 101, -1].flatMap((litres) => errorOf(() => new Tank().add(litres)) ?? []);
