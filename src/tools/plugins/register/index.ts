// `node --import ts-proviso/register main.ts`: has Node compile TypeScript, decorators included, as it loads it.
import Module from 'node:module';
import { compileFile } from './compile';
import { loadSync } from './hooks';

/** What Node's types leave out, or have only from version 22 on. */
interface Loader {
  registerHooks?(hooks: { load: typeof loadSync }): void;
  _extensions: Record<string, (module: CommonJsModule, path: string) => void>;
}

interface CommonJsModule {
  _compile(code: string, path: string, format: string): void;
}

const loader = Module as unknown as Loader;

process.setSourceMapsEnabled(true);

if (loader.registerHooks) {
  loader.registerHooks({ load: loadSync });
} else {
  // Before Node 22.15, hooks run in a thread of their own, and `require` passes them by.
  Module.register('./register-hooks.mjs', import.meta.url);
  for (const extension of ['.ts', '.mts', '.cts']) {
    const loadOtherwise = loader._extensions[extension] ?? loader._extensions['.js']!;
    loader._extensions[extension] = (module, path) => {
      const compiled = compileFile(path);
      if (compiled) module._compile(compiled.source, path, compiled.format);
      else loadOtherwise(module, path);
    };
  }
}
