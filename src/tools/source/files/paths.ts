import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** The name that the library is imported by. */
export const LIBRARY = 'ts-proviso';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** The end of a JavaScript or TypeScript file's name. */
export const SCRIPT_EXTENSION = new RegExp(EXTENSIONS.map((extension) => `\\${extension}$`).join('|'));

// The string is only looked at, so that a stray quote in a comment cannot swallow a real import.
const SPECIFIER =
  /\b(?:from|import|require)(?:[\s(]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*[\r\n])*(?=(['"`])(.{1,500}?)\1)/g;

/** Whether a specifier names the library or one of its entry points. */
export function isLibrary(specifier: string): boolean {
  return specifier === LIBRARY || specifier.startsWith(`${LIBRARY}/`);
}

/** Whether a file is written in JavaScript or TypeScript. */
export function isScript(path: string): boolean {
  return SCRIPT_EXTENSION.test(path);
}

/** Whether a file belongs to an installed package. */
export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** Whether a file cannot hold type syntax. */
export function isJavaScript(path: string): boolean {
  return /\.[cm]?jsx?$/.test(path);
}

/** Whether a text names a helper that TypeScript, esbuild, oxc, swc or Babel compiles decorators to. */
export function hasLoweredDecorators(text: string): boolean {
  return /_(?:es)?decorate|_apply_?dec/i.test(text);
}

/** What a text may import, found without parsing. A match in a comment or string costs only a look-up. */
export function scanSpecifiers(text: string): Set<string> {
  return new Set(Array.from(text.matchAll(SPECIFIER), (match) => match[2]!));
}

/** A text without its byte-order mark, which would hide a shebang from the parser. */
export function withoutBom(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

/** A file's text, decoded as tsc decodes it, or undefined if it cannot be read. */
export function readSource(path: string): string | undefined {
  try {
    const bytes = readFileSync(path);
    if (bytes[0] === 0xfe && bytes[1] === 0xff) bytes.swap16();
    return withoutBom(bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8'));
  } catch {
    return undefined;
  }
}

/** A value that changes whenever the file does; undefined if there is no such file. */
export function versionOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.mtimeMs}:${stats.size}` : undefined;
  } catch {
    return undefined;
  }
}

/** The file that a relative specifier names, by the rules that TypeScript and the bundlers share. */
export function resolveRelative(specifier: string, importer: string): string | undefined {
  const base = resolve(dirname(importer), specifier);
  const candidates = [
    base.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
    base.replace(/\.js$/, '.tsx'),
    base,
    ...EXTENSIONS.map((extension) => base + extension),
    ...EXTENSIONS.map((extension) => join(base, `index${extension}`)),
  ];
  return candidates.find((candidate) => versionOf(candidate) !== undefined);
}
