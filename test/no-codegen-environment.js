// Node's --disallow-code-generation-from-strings does not reach the `vm` contexts in which Jest runs tests.
// This environment carries the ban over. The automock test is left out under it, as Jest builds mocks from strings.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  constructor(...args) {
    const { createContext } = vm;
    vm.createContext = (object) => createContext(object, { codeGeneration: { strings: false } });
    try {
      super(...args);
    } finally {
      vm.createContext = createContext;
    }
    const generates = vm.runInContext('try { new Function(""); true } catch { false }', this.getVmContext());
    if (generates) throw new Error('Code generation is still allowed in the test context.');
  }
};
