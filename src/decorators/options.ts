import { functionKind, type Clause, type Reporting } from '../clauses/clause';

const OPTION_TYPES: Record<string, string> = {
  message: 'string',
  always: 'boolean',
  error: 'function',
  redact: 'boolean',
};

export type ParsedOptions = Omit<Reporting, 'kind'>;

export function parseOptions(options: unknown): ParsedOptions {
  return typeof options === 'string' ? { message: options } : ((options as ParsedOptions | undefined) ?? {});
}

/** What is wrong with a clause's options, if anything. */
export function optionsFault(options: unknown): string | undefined {
  if (options === undefined || typeof options === 'string') return undefined;
  if (!options || typeof options !== 'object') return 'takes a message or an options object after one predicate.';
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(OPTION_TYPES, key))
      return `has no option '${key}'. Valid: ${Object.keys(OPTION_TYPES).join(', ')}.`;
    if (value !== undefined && typeof value !== OPTION_TYPES[key]) return `needs a ${OPTION_TYPES[key]} for '${key}'.`;
  }
  return undefined;
}

/** What is wrong with a clause's functions, if anything. */
export function predicateFault({ form, check, capture }: Clause): string | undefined {
  for (const fn of form === 'ensures.old' ? [capture, check] : [check]) {
    if (typeof fn !== 'function') return `needs a predicate function, but got ${fn === null ? fn : typeof fn}.`;
    if (functionKind(fn)) return 'cannot take an async or generator function. Use a synchronous one.';
  }
  return undefined;
}
