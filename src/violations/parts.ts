// The parts of a failed condition, and how much of each may be shown.
import type { Keys } from '../clauses/notes';
import { render, type Discretion } from './render';
import { NEAR_SECRET, OPEN, REDACTED, SECRET, secrecyAsName, secrecyOf, strictest, type Secrecy } from './secret-names';
import { holdsSecret, type SecretValues } from './secret-values';

/** What a predicate was called with. */
export interface Inputs {
  readonly self: unknown;
  readonly list: readonly unknown[];
}

/** One part of a condition, with the value that it had. */
export interface Part {
  readonly text: string;
  readonly value?: unknown;
  /** What to show where the value is not known. */
  readonly inPlaceOfValue?: string;
  /** Where among the inputs it lies. Without them it is computed, or comes from outside the predicate. */
  readonly keys?: Keys | undefined;
  /** Parts in different groups have an `&&` or `||` between them. */
  readonly group: number;
  readonly secret?: boolean | undefined;
  /** Whether it may have been reached by a computed key or by iteration. */
  readonly unnamed?: boolean | undefined;
}

/** How much to hide of each part. `secrets` learns of them all. */
export function secrecyOfParts(
  parts: readonly Part[],
  secrecyOfInput: (keys: Keys) => Secrecy,
  secrets: SecretValues,
): Map<Part, Secrecy> {
  const byName = new Map<Part, Secrecy>();
  const byGroup = new Map<number, Secrecy>();
  for (const part of parts) {
    const { text, keys, group, secret } = part;
    const named = secret ? SECRET : secrecyOf(`${text} ${keys ?? ''}`);
    const own = strictest(named, keys ? secrecyOfInput(keys) : OPEN);
    secrets.add(part.value, own, part.unnamed);
    byName.set(part, own);
    byGroup.set(group, strictest(own, byGroup.get(group) ?? OPEN));
  }

  const isHolder = ({ value }: Part): boolean => secrets.secrecyOf(value) === SECRET || holdsSecret(value);
  const isBesideHolder = ({ group }: Part): boolean => parts.some((it) => it.group === group && isHolder(it));
  // As in `setting(name)`, where the name is 'API_TOKEN'.
  const isBesideSecretName = ({ group, text, value }: Part): boolean =>
    parts.some((it) => it.group === group && it.value !== value && text.includes(it.text) && secrecyAsName(it.value));
  const secrecyOfPart = (part: Part): Secrecy => {
    const beside = byGroup.get(part.group)!;
    // What is compared with a secret is a guess at it, or the right one.
    if (part.keys) return strictest(byName.get(part)!, beside === SECRET ? NEAR_SECRET : OPEN);
    const mayBeMadeFromOne = (part.text.includes('(') && isBesideHolder(part)) || isBesideSecretName(part);
    return strictest(beside, mayBeMadeFromOne ? NEAR_SECRET : OPEN);
  };
  const byText = new Map<string, Secrecy>();
  for (const part of parts) byText.set(part.text, strictest(secrecyOfPart(part), byText.get(part.text) ?? OPEN));
  return new Map(parts.map((part) => [part, byText.get(part.text)!]));
}

/** A part as a report shows it. */
export function shownPart(part: Part, secrecy: Secrecy, secrets: SecretValues): [name: string, text: string] {
  const { text, value, inPlaceOfValue } = part;
  if (secrecy === SECRET) return [text, REDACTED];
  return [text, inPlaceOfValue ?? render(value, discretionFor(part, secrecy, secrets))];
}

export function discretionFor({ text, unnamed }: Part, secrecy: Secrecy, secrets: SecretValues): Discretion {
  return { secrecy, secrets, name: text, isUnnamed: unnamed };
}
