// What can be told about a file from its name.

/** The name that the library is imported by. */
export const LIBRARY = 'ts-proviso';

/** The end of a JavaScript or TypeScript file's name. */
export const SCRIPT_EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** The end of the name of a file whose script only another tool can get out of it. */
export const COMPONENT_EXTENSION = /\.(?:vue|svelte|astro|marko|mdx)$/;

const DECLARATION_EXTENSION = /\.d\.([cm]?)ts$/;

/** Which of the library's entry points a specifier names: 'guards', say, or '' for the main one. */
export function libraryEntryNamed(specifier: string): string | undefined {
  return specifier === LIBRARY || specifier.startsWith(`${LIBRARY}/`) ? specifier.slice(LIBRARY.length + 1) : undefined;
}

/** Whether a file is written in JavaScript or TypeScript. */
export function isScript(path: string): boolean {
  return SCRIPT_EXTENSION.test(path);
}

/** Whether a file cannot hold type syntax. */
export function isJavaScript(path: string): boolean {
  return /\.[cm]?jsx?$/.test(path);
}

/** Whether a file holds a script that only another tool can get out of it. */
export function isComponent(path: string): boolean {
  return COMPONENT_EXTENSION.test(path);
}

/** Whether a file only describes code. */
export function isDeclarationFile(path: string): boolean {
  return DECLARATION_EXTENSION.test(path);
}

/** Where the code that a declaration file describes would be. */
export function implementationPath(declarations: string): string {
  return declarations.replace(DECLARATION_EXTENSION, '.$1js');
}

/** Whether a file belongs to an installed package. */
export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}
