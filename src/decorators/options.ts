import { capturesOld, functionKind, type Clause, type Reporting } from '../clauses/clause';
import { descriptionOf } from '../violations/problems';

const OPTION_TYPES: Record<string, string> = {
  message: 'string or function',
  always: 'boolean',
  error: 'function',
  redact: 'boolean',
};

export type ParsedOptions = Omit<Reporting, 'kind'>;

/** Whether options are a message alone. */
export const isMessage = (options: unknown): options is NonNullable<Reporting['message']> =>
  typeof options === 'string' || typeof options === 'function';

export function parseOptions(options: unknown): ParsedOptions {
  return isMessage(options) ? { message: options } : ((options as ParsedOptions | undefined) ?? {});
}

/** What is wrong with a clause's options, if anything. */
export function optionsFault(options: unknown): string | undefined {
  if (options === undefined || typeof options === 'string') return undefined;
  // A guard in the place of a message would never be asked.
  if (Object(options) !== options || descriptionOf(options as Function))
    return 'takes a message or an options object after one predicate.';
  for (const [key, value] of Object.entries(parseOptions(options))) {
    if (!Object.hasOwn(OPTION_TYPES, key))
      return `has no option '${key}'. Valid: ${Object.keys(OPTION_TYPES).join(', ')}.`;
    if (value !== undefined && !OPTION_TYPES[key]!.includes(typeof value))
      return `needs a ${OPTION_TYPES[key]} for '${key}'.`;
  }
  return undefined;
}

/** What is wrong with a clause's functions, if anything. */
export function predicateFault({ form, check, capture }: Clause): string | undefined {
  for (const fn of capturesOld(form) ? [capture, check] : [check]) {
    if (typeof fn !== 'function') return `needs a predicate function, but got ${fn === null ? fn : typeof fn}.`;
    if (functionKind(fn)) return 'cannot take an async or generator function. Use a synchronous one.';
  }
  return undefined;
}
