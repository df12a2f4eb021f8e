import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { node, root, scratchProject } from './support';

const rollup = join(root, 'node_modules', 'rollup', 'dist', 'bin', 'rollup');
const inProject = scratchProject();

function build(name: string, flags: string[], overlay?: string) {
  const cwd = inProject(name);
  cpSync(join(root, 'samples', 'release'), cwd, { recursive: true, filter: (path) => basename(path) !== 'dist' });
  if (overlay) cpSync(overlay, cwd, { recursive: true });
  const { status, stderr } = node([rollup, '-c', '--failAfterWarnings', ...flags], { cwd });
  if (status !== 0) throw new Error(stderr);
  return join(cwd, 'dist', 'main.mjs');
}

const replay = '0 ms: allowed\n10 ms: allowed\n20 ms: refused\n600 ms: allowed\n';

test('the checked bundle runs, and refuses time that goes backwards', () => {
  const checked = build('checked', []);
  expect(node([checked]).stdout).toBe(replay);
  expect(node([checked, '5', '1']).stderr).toMatch(/^PreconditionViolation: .*time runs forwards$/m);
});

test('the stripped bundle is byte for byte that of the twin without contracts', () => {
  const stripped = build('stripped', ['--environment', 'PROVISO_STRIP:1']);
  const twin = build('twin', [], join(__dirname, 'twin'));
  expect(readFileSync(stripped, 'utf8')).toBe(readFileSync(twin, 'utf8'));
  expect(node([stripped]).stdout).toBe(replay);
});
