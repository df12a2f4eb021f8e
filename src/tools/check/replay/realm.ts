// A fresh set of globals with no way to do I/O: no `process`, no `fetch`, and no module but the library and the slice.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type Context, createContext, Script } from 'node:vm';
import { cached } from '../../source/syntax/collections';
import type { Program } from './protocol';

type Exports = Record<string, unknown>;
type Require = (specifier: string) => Exports;

const HARMLESS = {
  setTimeout,
  clearTimeout,
  queueMicrotask,
  performance,
  structuredClone,
  URL,
  TextEncoder,
  TextDecoder,
};
const libraryScripts = new Map<string, Script>();

const asModule = (code: string, filename: string): Script =>
  new Script(`(function (exports, require, module) {${code}\n})`, { filename });

/** Stands for a module that is not loaded. Importing it does no harm, and using it ends the replay. */
function unavailable(specifier: string): Exports {
  const get = (_: object, key: string | symbol): boolean => {
    if (key === '__esModule') return true;
    throw new Error(`${specifier} is not loaded`);
  };
  return new Proxy({}, { get });
}

export class Realm {
  readonly context: Context;
  readonly #loaded = new Map<string, { exports: Exports }>();

  /** `library` is the folder of the library's build. */
  constructor(
    readonly library: string,
    readonly modules: Program['modules'],
    globals: object,
  ) {
    this.context = createContext({ ...HARMLESS, ...globals });
  }

  entry(name: string): Exports {
    return ['index', 'guards'].includes(name) ? this.#trusted(join(this.library, `${name}.cjs`)) : unavailable(name);
  }

  file(path: string): Exports {
    const module = this.modules[path];
    if (!module) return unavailable(path);
    const require: Require = (specifier) => {
      const { file, entry } = module.imports[specifier] ?? {};
      return file ? this.file(file) : entry ? this.entry(entry) : unavailable(specifier);
    };
    return this.#load(path, () => asModule(module.code, path), require);
  }

  /** The library runs in the realm too, so that it knows the realm's `Map` and `Promise`. */
  #trusted(path: string): Exports {
    const script = (): Script => cached(libraryScripts, path, () => asModule(readFileSync(path, 'utf8'), path));
    return this.#load(path, script, (specifier) => this.#trusted(createRequire(path).resolve(specifier)));
  }

  #load(path: string, script: () => Script, require: Require): Exports {
    if (!this.#loaded.has(path)) {
      const module = { exports: {} };
      this.#loaded.set(path, module);
      (script().runInContext(this.context) as Function)(module.exports, require, module);
    }
    return this.#loaded.get(path)!.exports;
  }
}
