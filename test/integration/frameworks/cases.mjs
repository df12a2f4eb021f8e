// The files in cases/ are node:test tests in TypeScript. They are type-checked and compiled here, then loaded.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe } from 'node:test';
import { node, project, scratch, tool } from '../support.mjs';

const require = createRequire(import.meta.url);

/** Registers the tests of `cases/<name>.ts`, once for each decorator mode given. */
export function describeCases(name, ...modes) {
  for (const mode of modes) {
    const legacy = mode === 'legacy';
    const compilerOptions = {
      ...{ target: 'ES2022', module: 'NodeNext', types: ['node'], strict: true, skipLibCheck: true },
      ...{ experimentalDecorators: legacy, emitDecoratorMetadata: legacy, rootDir: project, outDir: '.' },
    };
    const path = `test/integration/frameworks/cases/${name}`;
    const folder = scratch(name, { 'tsconfig.json': { compilerOptions, files: [join(project, `${path}.ts`)] } });
    node([tool('typescript-7/bin/tsc'), '-p', folder]);
    describe(`${name}, ${mode} decorators`, () => void require(join(folder, `${path}.js`)));
  }
}
