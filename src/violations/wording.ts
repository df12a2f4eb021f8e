import { reserveStack } from '../engine/stack';
import { descriptionOf, expectationOf } from './problems';
import type { Discretion } from './render';
import { OPEN, secrecyOf, strictest, withoutCredentials } from './secret-names';

/** How problems may be worded. */
export interface Wording extends Discretion {
  /** Whether a schema's own message may be used, which can quote the value. */
  readonly showsValues: boolean;
}

/** 'lines[2].qty must be positive'. */
export function sentence(
  path: string,
  expects: string | Function,
  detail: string | undefined,
  wording: Wording,
): string {
  const { secrets, showsValues } = wording;
  const quotesValues = detail || (typeof expects !== 'string' && descriptionOf(expects)?.expectsDiscreetly);
  if (quotesValues) reserveStack();
  const secrecy = quotesValues ? strictest(wording.secrecy, secrecyOf(path)) : OPEN;
  // A path has the keys of a record in it, which may be secrets too.
  const name = (secrets ? path.replace(/\..*/s, (keys) => secrets.scrubbed(keys)) : path) || 'the value';
  const showsDetail = detail && showsValues && secrecy === OPEN && !secrets?.secrecyOf(detail);
  if (showsDetail) return `${name}: ${withoutCredentials(detail)}`;
  return `${name} must ${typeof expects === 'string' ? expects : expectationOf(expects, { secrecy, secrets })}`;
}
