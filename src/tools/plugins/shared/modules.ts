import { isAbsolute, resolve } from 'node:path';
import { isScript, libraryEntryNamed } from '../../source/files/paths';

/** The file behind a bundler's module id, if it is a script and not a component, an asset or a virtual module. */
export function scriptPath(id: string): string | undefined {
  const path = withoutQuery(id);
  return isAbsolute(path) && isScript(path) ? path : undefined;
}

/** A path under which to read the JavaScript that another plugin made of a module, such as `App.vue.js`. */
export function compiledPath(id: string): string {
  return resolve(`${withoutQuery(id).replaceAll('\0', '')}.js`);
}

/** The file that an import was resolved to. With a query such as `?raw`, it is not the script that is imported. */
export function resolvedPath(id: string): string | undefined {
  const path = withoutQuery(id);
  // Vite's dev server bundles packages ahead of time, into files that no longer show which they were.
  if (!isAbsolute(path) || path.includes('/.vite/deps')) return undefined;
  return /[?&](?:raw|url|inline|(?:shared)?worker)(?:&|$)/.test(id) ? id : resolve(path);
}

/** What can be known of an import that a bundler leaves external: that it is the library, if an alias led there. */
export function externalPath(id: string): string | undefined {
  return libraryEntryNamed(id) === undefined ? undefined : id;
}

/** A module id without what follows its `?`. */
export function withoutQuery(id: string): string {
  return id.replace(/\?.*/s, '');
}
