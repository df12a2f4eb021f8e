import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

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

/** A path without symbolic links, also where its last parts do not exist yet. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}
