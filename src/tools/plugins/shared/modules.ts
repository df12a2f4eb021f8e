import { isAbsolute, resolve } from 'node:path';
import { isScript } from '../../source/files/paths';

/** The file behind a bundler's module id, if it is a script and not a component, an asset or a virtual module. */
export function scriptPath(id: string): string | undefined {
  const path = withoutQuery(id);
  return isAbsolute(path) && isScript(path) ? path : undefined;
}

/** A path under which to read the JavaScript that another plugin made of a module, such as `App.vue.js`. */
export function compiledPath(id: string): string {
  return resolve(`${withoutQuery(id).replaceAll('\0', '')}.js`);
}

function withoutQuery(id: string): string {
  return id.replace(/\?.*/s, '');
}
