// Runs test/integration/*/*.test.mjs against the packed package and real tools, in a project outside the checkout:
//
//   <tmp>/ts-proviso-<hash of the checkout's path>/
//     node_modules/   the tools pinned beside this file, kept while the lock file is unchanged
//     node-<major>/   Node 20, 22 and 24 from conda-forge, kept while the versions below are unchanged
//     project/        the tarball installed with npm, and a copy of test/ and samples/
//   <tmp>/ts-proviso-<hash>-starters/   projects with tools of their own, which hosts/starter.mjs installs
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const usage = `Usage: node test/integration/run.mjs [options] [filter...]

  filter         run the test files whose path contains it, such as "bundlers" or "nest"
  --name <regex> run the tests whose name matches
  --reuse        keep the package that the last run installed; only copy the tests again`;

const here = dirname(fileURLToPath(import.meta.url));
const checkout = resolve(here, '../..');
const hash = (content) => createHash('sha256').update(content).digest('hex').slice(0, 12);
const tools = join(fs.realpathSync(tmpdir()), `ts-proviso-${hash(checkout)}`);
const project = join(tools, 'project');
const tarball = join(tools, 'ts-proviso.tgz');
const manifests = ['package.json', 'package-lock.json', '.npmrc'];
const nodeVersions = { 20: '20.20.2', 22: '22.22.3', 24: '24.16.0' };
const installFlags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];

function fail(message) {
  console.error(message);
  process.exit(1);
}

function run(command, cwd, args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) fail(`${command} ${args.join(' ')} failed in ${cwd}\n${error ?? stdout + stderr}`);
}

function npm(cwd, ...args) {
  run('npm', cwd, [...args, '--no-update-notifier']);
}

function remove(path) {
  fs.rmSync(path, { recursive: true, force: true });
}

function findTests(filters) {
  const tests = fs
    .readdirSync(here, { recursive: true })
    .filter((file) => /^[^/]+\/[^/]+\.test\.mjs$/.test(file))
    .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)));
  if (tests.length === 0) fail(`No test file matches "${filters.join('" or "')}".\n\n${usage}`);
  return tests.sort().map((file) => join('test/integration', file));
}

function installTools() {
  const stamp = join(tools, 'node_modules/.lock-hash');
  const wanted = hash(fs.readFileSync(join(here, 'package-lock.json')));
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted) return;
  console.log(`Installing the tools in ${tools}`);
  fs.mkdirSync(tools, { recursive: true });
  for (const file of manifests) fs.copyFileSync(join(here, file), join(tools, file));
  // Several versions of tsc would claim the same link in .bin, so tests call every tool by path.
  npm(tools, 'ci', '--no-bin-links', ...installFlags);
  fs.writeFileSync(stamp, wanted);
}

function installNode(major, version) {
  const prefix = join(tools, `node-${major}`);
  const stamp = join(prefix, '.version');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === version) return;
  if (spawnSync('micromamba', ['--version']).error) {
    fail(
      `The integration tests install Node ${version} from conda-forge, and need \`micromamba\` on PATH for that.\n` +
        'Install it as https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html describes.',
    );
  }
  console.log(`Installing Node ${version} in ${prefix}`);
  remove(prefix);
  fs.mkdirSync(tools, { recursive: true });
  const source = ['--override-channels', '--channel', 'conda-forge'];
  run('micromamba', tools, ['create', '--yes', '--prefix', prefix, ...source, `nodejs=${version}`]);
  fs.writeFileSync(stamp, version);
}

function installPackage() {
  console.log(`Packing ts-proviso and installing it in ${project}`);
  remove(project);
  fs.mkdirSync(project);
  npm(checkout, 'pack', '--pack-destination', project);
  fs.renameSync(join(project, fs.readdirSync(project)[0]), tarball);
  fs.writeFileSync(join(project, 'package.json'), '{ "private": true }\n');
  npm(project, 'install', tarball, ...installFlags);
}

function copyTests() {
  const wanted = (path) => basename(path) !== 'node_modules' && !manifests.some((file) => path === join(here, file));
  remove(join(project, 'scratch'));
  for (const folder of ['test', 'samples']) {
    remove(join(project, folder));
    if (fs.existsSync(join(checkout, folder))) {
      fs.cpSync(join(checkout, folder), join(project, folder), { recursive: true, filter: wanted });
    }
  }
}

function readArguments() {
  const options = { name: { type: 'string' }, reuse: { type: 'boolean' } };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    fail(`${error.message}\n\n${usage}`);
  }
}

const { values, positionals } = readArguments();
const tests = findTests(positionals);
for (const [major, version] of Object.entries(nodeVersions)) installNode(major, version);
installTools();
if (!values.reuse || !fs.existsSync(join(project, 'node_modules/ts-proviso'))) installPackage();
copyTests();

// The caller's settings must not decide what the tests see.
const inherited = Object.entries(process.env).filter(([name]) => !/^(PROVISO_|NODE_ENV$)/.test(name));
const env = { ...Object.fromEntries(inherited), INTEGRATION_CHECKOUT: checkout, INTEGRATION_TOOLS: tools };
const flags = ['--test', '--test-reporter=spec', ...(values.name ? [`--test-name-pattern=${values.name}`] : [])];
process.exit(spawnSync(process.execPath, [...flags, ...tests], { cwd: project, env, stdio: 'inherit' }).status ?? 1);
