import { LIBRARY } from '../../source/files/paths';
import type { WarningFilter, WebpackOptions } from './types';

const PREFIX = `${LIBRARY}: `;

/** A warning that can be told from the host's own. */
export function ownWarning(message: string): Error {
  return new Error(message.startsWith(PREFIX) ? message : PREFIX + message);
}

/** Nest's CLI ignores every warning, and would hide that a contract stays. A filter that picks ours out still holds. */
export function exemptFromBlanketFilters(options: WebpackOptions): void {
  options.ignoreWarnings &&= options.ignoreWarnings.map(
    (ignores): WarningFilter =>
      (warning, compilation) =>
        ignores(warning, compilation) && !(warning.message.includes(PREFIX) && isBlanket(ignores, compilation)),
  );
}

function isBlanket(ignores: WarningFilter, compilation: unknown): boolean {
  try {
    return ignores(new Error('Any warning'), compilation);
  } catch {
    // It asks for more than a message, such as the warning's module.
    return false;
  }
}
