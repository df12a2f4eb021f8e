// A fresh set of globals with no way to do I/O: no `process`, no `fetch`, and no module but the library and the slice.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type Context, createContext, runInContext, Script } from 'node:vm';
import { cached } from '../../source/syntax/collections';
import type { Program } from './protocol';

type Exports = Record<string, unknown>;
type Require = (specifier: string) => Exports;

const libraryScripts = new Map<string, Script>();

const asModule = (code: string, filename: string): Script =>
  new Script(`(function (exports, require, module) {${code}\n})`, { filename });

export class Realm {
  /** Whether the code has done what it would have done differently in a real program, so that nothing follows from it. */
  isVoid = false;
  readonly #context: Context;
  readonly #loaded = new Map<string, { exports: Exports }>();

  /** `library` is the folder of the library's build. */
  constructor(
    readonly library: string,
    readonly modules: Program['modules'],
  ) {
    this.#context = createContext({});
  }

  evaluate<Result>(code: string): Result {
    return runInContext(code, this.#context) as Result;
  }

  define(name: string, value: unknown): void {
    this.#context[name] = value;
  }

  /** Ends the replay for good. Code that catches the error has still seen what is not so. */
  abandon(why: string): never {
    this.isVoid = true;
    throw new Error(why);
  }

  /** Has a look at any of some globals that the realm lacks, even by `typeof`, end the replay. */
  watchForMissing(names: readonly string[]): void {
    const has = this.evaluate<(name: string) => boolean>('(name) => name in globalThis');
    for (const name of new Set(names)) {
      const get = (): never => this.abandon(`${name} is missing`);
      if (!has(name)) Object.defineProperty(this.#context, name, { get, set: get });
    }
  }

  entry(name: string): Exports {
    return ['index', 'guards'].includes(name)
      ? this.#trusted(join(this.library, `${name}.cjs`))
      : this.#unavailable(name);
  }

  file(path: string): Exports {
    const module = this.modules[path];
    if (!module) return this.#unavailable(path);
    const require: Require = (specifier) => {
      const { file, entry } = module.imports[specifier] ?? {};
      return file ? this.file(file) : entry ? this.entry(entry) : this.#unavailable(specifier);
    };
    return this.#load(path, () => asModule(module.code, path), require);
  }

  /** Stands for a module that is not loaded. Importing it does no harm, and using it ends the replay. */
  #unavailable(specifier: string): Exports {
    const fail = (): never => this.abandon(`${specifier} is not loaded`);
    const get = (_: object, key: string | symbol): boolean => key === '__esModule' || fail();
    return new Proxy(fail, { get, has: fail, ownKeys: fail, construct: fail }) as unknown as Exports;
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
      (script().runInContext(this.#context) as Function)(module.exports, require, module);
    }
    return this.#loaded.get(path)!.exports;
  }
}
