import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Imports run one way, downwards. Each table lists its layers from the top, and the folders of one layer are strangers.
const layers = {
  src: [
    ['tools', 'testing'],
    ['guards', 'inlined'],
    ['functions'],
    ['decorators'],
    ['weaver'],
    ['violations'],
    ['settings'],
    ['clauses'],
    ['engine'],
  ],
  'src/tools': [['cli', 'plugins'], ['rewrite', 'check', 'docs'], ['source']],
  'src/tools/plugins': [
    ['loader', 'nest', 'next', 'nuxt', 'register', 'rolldown', 'rspack'],
    ['babel', 'esbuild', 'eslint', 'rollup', 'transformer', 'vite', 'webpack'],
    ['shared'],
  ],
  'src/tools/check': [['replay'], ['search'], ['proofs'], ['model', 'solver'], ['state'], ['program'], ['logic']],
  'src/tools/check/mistakes': [['rules'], ['fixes', 'logic'], ['reading']],
  'src/tools/rewrite': [['planner'], ['inline'], ['describe'], ['strip', 'null-checks', 'output'], ['edits']],
  'src/tools/source': [['project'], ['contracts'], ['tracing'], ['files'], ['syntax']],
};

const onlyReflectMetadata = {
  regex: '^(?!\\.|reflect-metadata/no-conflict$)',
  message: 'The runtime imports only reflect-metadata.',
};
const compilerIsPassed = {
  regex: '^typescript$',
  allowTypeImports: true,
  message: "The compiler is the user's copy, and is passed around.",
};

/** What a folder may not import: all that is above or beside it, or above or beside a folder that holds it. */
function forbiddenTo(folder) {
  return Object.entries(layers).flatMap(([parent, table]) => {
    const own = folder.startsWith(`${parent}/`) && folder.slice(parent.length + 1).split('/')[0];
    const depth = table.findIndex((layer) => layer.includes(own));
    return table.slice(0, depth + 1).flatMap((layer) => layer.filter((name) => name !== own));
  });
}

const layering = Object.entries(layers).flatMap(([parent, table]) =>
  table.flat().map((name) => {
    const folder = `${parent}/${name}`;
    const downwards = {
      regex: `^(\\.\\./)+(${forbiddenTo(folder).join('|')})(/|$)`,
      message: 'Imports run downwards only.',
    };
    const isRuntime = parent === 'src' && name !== 'tools' && name !== 'testing';
    const packages = isRuntime ? onlyReflectMetadata : compilerIsPassed;
    return {
      files: [`${folder}/**`],
      rules: { 'no-restricted-imports': ['error', { patterns: [downwards, packages] }] },
    };
  }),
);

export default tseslint.config(
  { ignores: ['**/dist/', 'coverage/', '**/*.min.cjs'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A class with a private constructor is a `Function` and nothing narrower.
      '@typescript-eslint/no-unsafe-function-type': 'off',
    },
  },
  ...layering,
  {
    files: ['test/**', '**/*.cjs', '*.js'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['test/docs/fixtures/**'], rules: { '@typescript-eslint/no-unused-vars': 'off' } },
  { files: ['**/bun-*.mjs'], languageOptions: { globals: { Bun: 'readonly' } } },
);
