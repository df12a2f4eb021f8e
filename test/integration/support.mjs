// What the integration tests share. They run in the project that run.mjs lays out, not in the checkout.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';

const tools = process.env.INTEGRATION_TOOLS;
if (!tools) throw new Error('Start the integration tests with `npm run test:integration`.');

/** The repository, to read from. */
export const checkout = process.env.INTEGRATION_CHECKOUT;
/** The folder where the packed package is installed, beside a copy of test/ and samples/. */
export const project = join(tools, 'project');
/** What `npm pack` made. */
export const tarball = join(tools, 'ts-proviso.tgz');

/** The path of a pinned tool's file, such as `tool('typescript-7/bin/tsc')`. */
export function tool(path) {
  const file = join(tools, 'node_modules', path);
  if (!fs.existsSync(file)) throw new Error(`${path} is not among the tools installed for this platform.`);
  return file;
}

/** The executable of Node 20, 22 or 24. */
export function nodeBinary(major) {
  return join(tools, `node-${major}/bin/node`);
}

/** Writes `{ 'relative/path': text or JSON value }` under a folder, and returns the folder. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** A new folder inside the project, where the package and every tool resolve. It stays until the next run. */
export function scratch(name, files = {}) {
  fs.mkdirSync(join(project, 'scratch'), { recursive: true });
  return writeFiles(fs.mkdtempSync(join(project, 'scratch', `${name}-`)), files);
}

/** Runs a program to its end, whatever its exit status. `env` adds to the environment. */
export function attempt(command, args, { cwd = project, env = {}, timeout = 600_000 } = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    // With NODE_TEST_CONTEXT set, a child that uses node:test would report to this runner and not to us.
    env: { ...process.env, NODE_TEST_CONTEXT: undefined, NO_COLOR: '1', ...env },
    timeout,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  return { status, stdout, stderr, output: stdout + stderr };
}

/** Runs a program and returns its standard output. Throws with all that it printed if it fails. */
export function run(command, args, options) {
  const { status, stdout, output } = attempt(command, args, options);
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} exited with ${status}\n${output}`);
  return stdout;
}

/** `run` for a script, on the Node that runs the tests. */
export function node(args, options) {
  return run(process.execPath, args, options);
}
