// Writes the runtime of a commit into this folder, so that tests of compatibility need no git history:
//
//   node test/runtime/releases/freeze.mjs COMMIT
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const [commit] = process.argv.slice(2);
const here = fileURLToPath(new URL('.', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'ts-proviso-release-'));
const archive = execFileSync('git', ['archive', commit, 'src'], { cwd: join(here, '../../..'), maxBuffer: Infinity });
execFileSync('tar', ['-x', '-C', folder], { input: archive });
buildSync({
  stdin: { contents: `export * from './src'; export * from './src/guards';`, resolveDir: folder },
  outfile: join(here, `${commit}.min.cjs`),
  banner: { js: `// ts-proviso and ts-proviso/guards at ${commit}, written by freeze.mjs.` },
  bundle: true,
  packages: 'external',
  format: 'cjs',
  target: 'es2022',
  // With short names, it would take the predicates for minified too.
  minifyWhitespace: true,
});
rmSync(folder, { recursive: true });
