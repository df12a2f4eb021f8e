// A message that is a function. It may quote any value, and a fault in it must not hide the failure that it words.
import type { Callable, Reporting } from '../clauses/clause';
import { printable } from './render';
import type { Scene } from './scene';
import { REDACTED, SECRET } from './secret-names';
import type { SecretValues } from './secret-values';

const MAX_LENGTH = 1000;
const NO_MESSAGE = '(its message function threw, or returned no string)';

/** What a message function says. Without `inputs`, values are hidden, so one that has parameters is not called. */
export function askMessage(
  message: Callable,
  inputs: readonly unknown[] | undefined,
  self?: unknown,
  ifFaulty?: string,
): string | undefined {
  if (!inputs && message.length) return undefined;
  try {
    const text = message.call(self, ...(inputs ?? []));
    if (typeof text === 'string') return text;
    // An async function that rejects would end the process.
    Promise.resolve(text).catch(() => {});
  } catch {
    // The caller says what follows.
  }
  return ifFaulty;
}

/** The same for a report, and as safe as the values in it. Nothing for a clause whose message is no function. */
export function reportedMessage(
  { message }: Pick<Reporting, 'message'>,
  shown: Pick<Scene, 'inputs' | 'self'> | undefined,
  secrets: SecretValues,
): string | undefined {
  const text = typeof message === 'function' && askMessage(message, shown?.inputs, shown?.self, NO_MESSAGE);
  if (!text) return undefined;
  // A secret that is too short to be looked for within words, such as a CVV, may still be one.
  const unlessSecret = (word: string): string => (secrets.secrecyOf(word) === SECRET ? REDACTED : word);
  return printable(secrets.scrubbed(text).replace(/\w+/g, unlessSecret), MAX_LENGTH);
}
