// The record of a trial, from which its report is written.
import type { Action } from './actions';
import type { Sources } from './sources';

/** A generator may never end, so only so many of its values are taken. */
export const MAX_YIELDS = 100;

/** A call that was begun, with what it takes to make it again. */
export interface CallLine extends Pick<Action, 'role' | 'key' | 'args' | 'maker'> {
  readonly kind: 'call';
  /** Where the arguments were found, if they were taken from the object. */
  readonly sources?: Sources | undefined;
  givesPromise?: boolean;
  loop?: 'for' | 'for await';
  isCutShort?: boolean;
  /** An error is 'reported' if it is the one that the report is about. */
  outcome?: 'returned' | 'threw' | 'reported' | 'stuck';
  result?: unknown;
}

export type Line =
  | CallLine
  | { readonly kind: 'await'; readonly call: CallLine }
  | { readonly kind: 'microtasks'; readonly count: number }
  | { readonly kind: 'timer' };

export const isCall = (line: Line): line is CallLine => line.kind === 'call';

export const isAsync = ({ givesPromise, loop }: CallLine): boolean => givesPromise === true || loop === 'for await';

/** Whether a call was left pending while the trial went on. */
export function overlaps(lines: readonly Line[], call: CallLine): boolean {
  const next = lines[lines.indexOf(call) + 1];
  return isAsync(call) && !(next?.kind === 'await' && next.call === call);
}
