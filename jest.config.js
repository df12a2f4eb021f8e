const { availableParallelism } = require('node:os');

// The files under test/ that `npm test` leaves to `npm run test:slow`: add one that takes more than about five seconds.
const SLOW = [
  // They start the solver.
  'check/**/*.slow',
  // They run compilers, bundlers or many processes.
  'docs/check',
  'docs/examples',
  'docs/mistakes',
  'package/package',
  'runtime/survival',
  'samples/{inventory,release,tour,types}',
  'tools/cli',
  'tools/plugins/{esbuild,rollup}',
  // They build or explore whole programs by the hundred.
  'proof/*',
  'tools/{effects,equivalence,kept,noted-conditions,planted-secret}',
  'tools/check/sureness',
  'tools/inline/*',
];
const testsAt = (pattern) => `<rootDir>/test/${pattern}.test.ts`;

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

function tools(displayName, testMatch, except = []) {
  return project(displayName, {
    testMatch: [...testMatch.map(testsAt), ...except.map((pattern) => `!**/test/${pattern}.test.ts`)],
    testEnvironment: '<rootDir>/test/shared-compiler-environment.js',
    setupFiles: ['<rootDir>/test/share-compilers.js'],
  });
}

// `npm test` runs `standard` and `tools`, and `npm run test:slow` every other project. `npx jest` runs them all.
module.exports = {
  testTimeout: 120_000,
  // Jest leaves one core free, which on two would mean a single worker.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  projects: [
    behaviour('standard', false),
    tools('tools', ['**/*'], ['{behaviour,integration}/**/*', ...SLOW]),
    tools('slow', SLOW),
    behaviour('legacy', false),
    behaviour('standard', true),
    behaviour('legacy', true),
  ],
};
