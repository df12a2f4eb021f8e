import { isAbsolute, resolve } from 'node:path';

/** The end of a JavaScript or TypeScript file's name. */
export const scriptExtension = /\.[cm]?[jt]s$|\.[jt]sx$/;

/** The file behind a bundler's module id, if it is a script and not a component, an asset or a virtual module. */
export function scriptPath(id: string): string | undefined {
  const path = withoutQuery(id);
  return isAbsolute(path) && scriptExtension.test(path) ? path : undefined;
}

/** A path under which to read the JavaScript that another plugin made of a module, such as `App.vue.js`. */
export function compiledPath(id: string): string {
  return resolve(`${withoutQuery(id).replaceAll('\0', '')}.js`);
}

/** Whether a file belongs to an installed package. */
export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

function withoutQuery(id: string): string {
  return id.replace(/\?.*/s, '');
}
