// Has Node show a function as Hermes does, and offer no module of its own.
Function.prototype.toString = function () {
  const parameters = Array.from({ length: this.length }, (_, index) => `a${index}`);
  return `function ${this.name}(${parameters.join(', ')}) { [bytecode] }`;
};
delete process.getBuiltinModule;
