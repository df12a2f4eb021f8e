/** What is checked, and what a violation does. */
export interface SettingsFor<Violation> {
  /** Each level includes those before it. Default 'all'. */
  level: 'off' | 'requires' | 'ensures' | 'all';
  /** 'observe' reports a violation and lets the call go on. Default 'enforce'. */
  mode: 'enforce' | 'observe';
  /** The share of calls that are checked, 0 to 1. Default 1. */
  sampleRate: number;
  /** Default 'show'; 'hide' where NODE_ENV is 'production'. */
  values: 'show' | 'hide';
  /** What a false invariant does while other async calls on the object are pending. Default 'warn'. */
  overlap: 'warn' | 'check' | 'ignore';
  /** Called with each violation, in both modes. */
  onViolation: ((violation: Violation) => void) | undefined;
}

export type Patch = Partial<SettingsFor<never>>;

/** A level's index is the highest rank that it checks. */
export const LEVELS = ['off', 'requires', 'ensures', 'all'];

type Rule = [accepts: (value: unknown) => boolean, expected: string, choices?: string[]];

const choice = (values: string[]): Rule => [(value) => values.includes(value as string), values.join(', '), values];

const RULES: Record<string, Rule> = {
  level: choice(LEVELS),
  mode: choice(['enforce', 'observe']),
  sampleRate: [(value) => typeof value === 'number' && value >= 0 && value <= 1, 'a number from 0 to 1'],
  values: choice(['show', 'hide']),
  onViolation: [(value) => typeof value === 'function', 'a function'],
  overlap: choice(['warn', 'check', 'ignore']),
};

function reject(what: string, value: unknown, expected: string): never {
  const shown = typeof value === 'string' ? `'${value}'` : Object(value) === value ? typeof value : String(value);
  throw new TypeError(`ts-proviso: invalid ${what} ${shown}. Valid: ${expected}.`);
}

/** Copies settings, refusing unknown keys and values. `undefined` leaves one alone, except that it clears the handler. */
export function checkedPatch(settings: unknown): Patch {
  const keys = Object.keys(RULES).join(', ');
  if (!settings || typeof settings !== 'object') reject('settings', settings, `an object with ${keys}`);
  return Object.fromEntries(
    Object.entries(settings).filter(([key, value]) => {
      const [accepts, expected] = Object.hasOwn(RULES, key) ? RULES[key]! : reject('setting', key, keys);
      if (value !== undefined && !accepts(value)) reject(key, value, expected);
      return value !== undefined || key === 'onViolation';
    }),
  );
}

interface DenoHost {
  Deno?: { permissions?: { querySync?(permission: { name: 'env'; variable: string }): { state: string } } };
}

/** Deno asks its user before it shows a variable. Where a bundler has put the value in, the name is no longer there. */
function wouldPrompt(name: string, read: () => string | undefined): boolean {
  const permission = (globalThis as DenoHost).Deno?.permissions?.querySync?.({ name: 'env', variable: name });
  return permission?.state === 'prompt' && String(read).includes(name);
}

// Each variable is spelled out and read on its own, so that a bundler's `define` can supply it where `process` is absent.
function variable(name: string, read: () => string | undefined): string {
  try {
    if (wouldPrompt(name, read)) return '';
    return read()?.trim().toLowerCase() ?? '';
  } catch {
    return '';
  }
}

function fromVariable(key: string, name: string, read: () => string | undefined, fallback: string | number): Patch {
  const text = variable(`PROVISO_${name}`, read);
  const value = !text ? fallback : typeof fallback === 'number' ? Number(text) : text;
  const [accepts, expected, choices] = RULES[key]!;
  if (!accepts(value)) reject(`PROVISO_${name}`, text, expected);
  // The literal, which compares faster than a string that was computed.
  return { [key]: choices?.find((choice) => choice === value) ?? value };
}

/** The settings that the environment gives. */
export function startingSettings(): Patch {
  const isProduction = variable('NODE_ENV', () => process.env.NODE_ENV) === 'production';
  return {
    ...fromVariable('level', 'LEVEL', () => process.env.PROVISO_LEVEL, 'all'),
    ...fromVariable('mode', 'MODE', () => process.env.PROVISO_MODE, 'enforce'),
    ...fromVariable('sampleRate', 'SAMPLE_RATE', () => process.env.PROVISO_SAMPLE_RATE, 1),
    ...fromVariable('values', 'VALUES', () => process.env.PROVISO_VALUES, isProduction ? 'hide' : 'show'),
    ...fromVariable('overlap', 'OVERLAP', () => process.env.PROVISO_OVERLAP, 'warn'),
    onViolation: undefined,
  };
}
