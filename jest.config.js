const sourceEntries = {
  '^ts-proviso$': '<rootDir>/src/index.ts',
  '^ts-proviso/(guards|inlined|testing)$': '<rootDir>/src/$1/index.ts',
  '^ts-proviso/(jest|vitest)$': '<rootDir>/src/testing/$1.ts',
  '^ts-proviso/emitted$': '<rootDir>/src/emitted.ts',
  '^ts-proviso/(.+)$': '<rootDir>/src/tools/plugins/$1/index.ts',
};
const builtEntries = {
  '^ts-proviso$': '<rootDir>/dist/index.cjs',
  '^ts-proviso/(.+)$': '<rootDir>/dist/$1.cjs',
};

function project(displayName, { legacy = false, built = false, ...files }) {
  const tsconfig = { module: 'CommonJS', rootDir: '.', sourceMap: true, experimentalDecorators: legacy };
  return {
    displayName,
    transform: { '\\.ts$': ['ts-jest', { tsconfig }] },
    moduleNameMapper: built ? builtEntries : sourceEntries,
    modulePathIgnorePatterns: ['<rootDir>/test/integration/', '<rootDir>/bench/'],
    ...files,
  };
}

// A file named *.standard.test.ts or *.legacy.test.ts holds what only that decorator mode can express.
function behaviour(mode, built) {
  return project(built ? `${mode}-built` : mode, {
    legacy: mode === 'legacy',
    built,
    testMatch: ['<rootDir>/test/behaviour/**/*.test.ts'],
    testPathIgnorePatterns: [mode === 'legacy' ? '\\.standard\\.test\\.ts$' : '\\.legacy\\.test\\.ts$'],
  });
}

module.exports = {
  testTimeout: 120_000,
  projects: [
    behaviour('standard', false),
    behaviour('legacy', false),
    behaviour('standard', true),
    behaviour('legacy', true),
    project('tools', {
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/test/(behaviour|integration)/'],
    }),
  ],
};
