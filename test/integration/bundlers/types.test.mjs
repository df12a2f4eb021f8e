import assert from 'node:assert/strict';
import { test } from 'node:test';
import { node, scratch, tool } from '../support.mjs';

const plugins = {
  rollup: "import('rollup').RollupOptions",
  rolldown: "import('rolldown').RolldownOptions",
  vite: "import('vite').UserConfig",
  esbuild: "import('esbuild').BuildOptions",
  webpack: "import('webpack').Configuration",
};

test("each plugin fits its bundler's config type, from ESM and from CommonJS", () => {
  const files = Object.entries(plugins).flatMap(([name, type]) => {
    const source = `import byDefault, { proviso, type ProvisoOptions } from 'ts-proviso/${name}';
const options: ProvisoOptions = { strip: true, keep: 'requires', nullChecks: true };
export const config: ${type} = { plugins: [byDefault(), proviso(options)] };
// @ts-expect-error
proviso({ keep: 'all' });
`;
    return ['mts', 'cts'].map((extension) => [`${name}.${extension}`, source]);
  });
  const compilerOptions = { module: 'NodeNext', strict: true, noEmit: true, skipLibCheck: true, types: ['node'] };
  const cwd = scratch('types', { ...Object.fromEntries(files), 'tsconfig.json': { compilerOptions } });
  assert.equal(node([tool('typescript-7/bin/tsc')], { cwd }), '');
});
