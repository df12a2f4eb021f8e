// Jest loads every module anew for each test file, and for a compiler that means seconds of warming up each time.
// This environment lets share-compilers.js load one outside the sandbox, where it lasts as long as the worker.
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  constructor(...args) {
    super(...args);
    this.global.requireOutsideSandbox = require;
  }
};
