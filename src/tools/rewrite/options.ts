import { inspect } from 'node:util';

/** What every build tool accepts. */
export interface ProvisoOptions {
  /** Removes contracts from the output. Default: whether `PROVISO_STRIP=1` is set for the build. */
  strip?: boolean | undefined;
  /** When stripping, leaves the clauses of this level and the one below it. */
  keep?: 'requires' | 'ensures' | undefined;
  /** When stripping, compiles the preconditions that stay into their members, so that no weaver is left. Default false. */
  inline?: boolean | undefined;
  /** When stripping, fails the build where it would warn that a contract stays, or stays woven. Default false. */
  strict?: boolean | undefined;
  /** Adds checks against null and undefined wherever a contracted class's types exclude them. Default false. */
  nullChecks?: boolean | undefined;
  /** Gives the contracts that stay their text, names and location from the source, for their reports. Default true. */
  sourceText?: boolean | undefined;
}

/** The options with their defaults filled in. */
export interface BuildOptions {
  readonly strip: boolean;
  readonly keep: ProvisoOptions['keep'];
  readonly inline: boolean;
  readonly strict: boolean;
  readonly nullChecks: boolean;
  readonly sourceText: boolean;
}

const validValues: Record<keyof ProvisoOptions, readonly unknown[]> = {
  strip: [true, false],
  keep: ['requires', 'ensures'],
  inline: [true, false],
  strict: [true, false],
  nullChecks: [true, false],
  sourceText: [true, false],
};

/** Checks a tool's options and fills in the defaults. An unknown option or value is a `TypeError`. */
export function parseOptions(options: unknown = {}, env: NodeJS.ProcessEnv = process.env): BuildOptions {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`ts-proviso: options must be an object such as { strip: true }, not ${inspect(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(validValues, name)) {
      throw new TypeError(`ts-proviso: unknown option '${name}'. Use ${Object.keys(validValues).join(', ')}.`);
    }
    const valid = validValues[name as keyof ProvisoOptions];
    if (value !== undefined && !valid.includes(value)) {
      const choices = valid.map((choice) => inspect(choice)).join(' or ');
      throw new TypeError(`ts-proviso: option '${name}' must be ${choices}, not ${inspect(value)}.`);
    }
  }
  const {
    strip = stripFromEnvironment(env),
    keep,
    inline = false,
    strict = false,
    nullChecks = false,
    sourceText = true,
  } = options as ProvisoOptions;
  return { strip, keep, inline, strict, nullChecks, sourceText };
}

/** Whether a file that cannot be rewritten must fail the build, as the program would not be the one asked for. */
export function mustRewrite({ strip, nullChecks }: BuildOptions): boolean {
  return strip || nullChecks;
}

/** Whether a warning that a contract stays must fail the build. */
export function refusesLeftovers({ strip, strict }: BuildOptions): boolean {
  return strip && strict;
}

/** Whether a build has any reason to read the source. */
export function mayRewrite(options: BuildOptions): boolean {
  return mustRewrite(options) || options.sourceText;
}

function stripFromEnvironment({ PROVISO_STRIP = '' }: NodeJS.ProcessEnv): boolean {
  const value = PROVISO_STRIP.trim().toLowerCase();
  if (value === '1' || value === 'true') return true;
  if (value === '' || value === '0' || value === 'false') return false;
  throw new TypeError(`ts-proviso: PROVISO_STRIP must be 1, true, 0 or false, not ${inspect(PROVISO_STRIP)}.`);
}
