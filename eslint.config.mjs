import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Imports run one way, downwards: each folder lists the folders that it may not import.
const layersAbove = {
  clauses: ['settings', 'violations', 'weaver', 'decorators', 'guards', 'build', 'testing'],
  settings: ['violations', 'weaver', 'decorators', 'guards', 'build', 'testing'],
  violations: ['weaver', 'decorators', 'guards', 'build', 'testing'],
  weaver: ['decorators', 'guards', 'build', 'testing'],
  decorators: ['guards', 'build', 'testing'],
  guards: ['build', 'testing'],
};
const layering = Object.entries(layersAbove).map(([folder, above]) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^\\.\\./(${above.join('|')})/`, message: 'Imports run downwards only.' },
          { regex: '^(?!\\.|reflect-metadata/no-conflict$)', message: 'The runtime imports only reflect-metadata.' },
        ],
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ['**/dist/', 'coverage/'] },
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
);
