// Lays out one of the projects in starters/, which are cut down from what each tool's own generator writes. Each pins
// its own tools, and is installed where it sees no others.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { attempt, nodeBinary, run, tarball, writeFiles } from '../support.mjs';
import { serve, start } from './server.mjs';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const installFlags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];

const environment = {
  // Angular and tsdown need a newer Node than the library does.
  PATH: `${dirname(nodeBinary(24))}${delimiter}${process.env.PATH}`,
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NO_UPDATE_NOTIFIER: '1',
  NG_CLI_ANALYTICS: 'false',
  NG_DISABLE_VERSION_CHECK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  npm_config_update_notifier: 'false',
};

/** The environment of a build that is asked to strip. */
export const stripping = { PROVISO_STRIP: '1' };

export class Starter {
  /** Installs the project's tools, which are kept while its lock file is unchanged, and the packed package. */
  constructor(name) {
    this.source = beside(`starters/${name}`);
    this.cwd = join(`${process.env.INTEGRATION_TOOLS}-starters`, name);
    this.reset();
    const lock = this.read('package-lock.json');
    if (!this.has('node_modules/.lock') || this.read('node_modules/.lock') !== lock) this.npm('ci');
    this.remove('node_modules/ts-proviso');
    this.npm('install', '--no-save', tarball);
    this.write({ 'node_modules/.lock': lock });
  }

  /** Brings the project back to its own files, and adds `files`. */
  reset(files = {}) {
    fs.mkdirSync(this.cwd, { recursive: true });
    for (const entry of fs.readdirSync(this.cwd)) if (entry !== 'node_modules') this.remove(entry);
    for (const cache of ['.cache', '.vite']) this.remove(join('node_modules', cache));
    fs.cpSync(this.source, this.cwd, { recursive: true });
    this.write(files);
  }

  has(path) {
    return fs.existsSync(join(this.cwd, path));
  }

  read(path) {
    return fs.readFileSync(join(this.cwd, path), 'utf8');
  }

  /** All the JavaScript under a folder, as one text. */
  scriptsIn(folder) {
    const files = fs.readdirSync(join(this.cwd, folder), { recursive: true }).filter((file) => /\.[cm]?js$/.test(file));
    assert.ok(files.length > 0, `${folder} has no scripts`);
    return files.map((file) => this.read(join(folder, file))).join('\n');
  }

  write(files) {
    writeFiles(this.cwd, files);
  }

  /** Replaces some text in a file. */
  edit(path, from, to) {
    assert.ok(this.read(path).includes(from), `${path} does not contain ${from}`);
    this.write({ [path]: this.read(path).replace(from, () => to) });
  }

  remove(path) {
    fs.rmSync(join(this.cwd, path), { recursive: true, force: true });
  }

  /** Takes an installed package away until the test ends. */
  hidePackage(context, name) {
    const [shown, hidden] = [name, `.${name}`].map((folder) => join(this.cwd, 'node_modules', folder));
    // Should the run be cut short, the next one installs anew.
    this.remove('node_modules/.lock');
    fs.renameSync(shown, hidden);
    context.after(() => {
      fs.renameSync(hidden, shown);
      this.write({ 'node_modules/.lock': fs.readFileSync(join(this.source, 'package-lock.json'), 'utf8') });
    });
  }

  npm(...args) {
    run('npm', [...args, ...installFlags], this.#options());
  }

  /** Runs a command as an npm script would, whatever its exit status. Its words are split at spaces. */
  attempt(command, env) {
    const [program, ...args] = command.split(' ');
    return attempt(program, args, { ...this.#options(env), timeout: 300_000 });
  }

  /** Runs a command that must succeed, and gives all that it printed. */
  run(command, env) {
    const { status, output } = this.attempt(command, env);
    assert.equal(status, 0, output);
    return output;
  }

  /** Runs a command that must fail, and gives all that it printed. */
  fail(command, env) {
    const { status, output } = this.attempt(command, env);
    assert.notEqual(status, 0, output);
    return output;
  }

  /** Runs a watcher until the test ends. */
  start(context, command, env) {
    return start(context, command, this.#options(env));
  }

  /** Runs a server until the test ends, and gives its URL. `PORT` in the command stands for a free one. */
  serve(context, command, env) {
    return serve(context, command, this.#options(env));
  }

  #options(env) {
    const PATH = `${join(this.cwd, 'node_modules/.bin')}${delimiter}${environment.PATH}`;
    return { cwd: this.cwd, env: { ...environment, PATH, ...env } };
  }
}
