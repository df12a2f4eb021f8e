import { readSource } from '../../source/files/disk';
import { isInstalled } from '../../source/files/paths';
import { hasLoweredDecorators } from '../../source/files/scan';

/** A script's text on disk, if `code` is what an earlier step of the build made of it by compiling its decorators. */
export function sourceBeforeLowering(code: string, path: string): string | undefined {
  const source = hasLoweredDecorators(code) && !isInstalled(path) ? readSource(path) : undefined;
  return source === undefined || hasLoweredDecorators(source) ? undefined : source;
}
