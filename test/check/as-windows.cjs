// Shows the library and TypeScript a Windows file system: `node:path` is `path.win32`, and /x/y is C:\x\y.
const childProcess = require('node:child_process');
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');

const toPosix = (it) => (typeof it === 'string' ? it.replace(/^c:/i, '').replaceAll('\\', '/') || '/' : it);
const toWindows = (it) => `C:${it.replaceAll('/', '\\')}`;
const cwd = toWindows(process.cwd());

const windowsPath = { ...path.win32, resolve: (...parts) => path.win32.resolve(cwd, ...parts) };
windowsPath.relative = (from, to) => path.win32.relative(windowsPath.resolve(from), windowsPath.resolve(to));

const windowsFs = { ...fs };
for (const name of Object.keys(fs).filter((it) => it.endsWith('Sync')))
  windowsFs[name] = (first, ...rest) => fs[name](toPosix(first), ...rest);
windowsFs.realpathSync = (it) => toWindows(fs.realpathSync(toPosix(it)));
windowsFs.realpathSync.native = windowsFs.realpathSync;

const standIns = {
  path: windowsPath,
  fs: windowsFs,
  module: { isBuiltin: Module.isBuiltin, createRequire: (it) => Module.createRequire(toPosix(it)) },
  child_process: { fork: (script, args, options) => childProcess.fork(toPosix(script), args.map(toPosix), options) },
};

const dist = path.join(__dirname, '../../dist');
const isFooled = (file = '') => file.startsWith(dist) || file.includes('typescript/lib');
const {
  _load: load,
  prototype: { _compile: compile },
} = Module;

Module._load = function (name, parent, ...rest) {
  return (isFooled(parent?.filename) && standIns[name.replace('node:', '')]) || load.call(this, name, parent, ...rest);
};
Module.prototype._compile = function (code, file, ...rest) {
  return compile.call(
    this,
    isFooled(file) ? code.replaceAll('process.cwd()', JSON.stringify(cwd)) : code,
    file,
    ...rest,
  );
};
