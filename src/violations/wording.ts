import { reserveStack } from '../engine/stack';
import { withoutCredentials } from './credentials';
import { askMessage } from './message-function';
import { pathText } from './paths';
import { descriptionOf, expectationOf, type Description } from './problems';
import type { Discretion } from './render';
import type { Finding } from './search';
import { OPEN, REDACTED, SECRET, secrecyOf, strictest } from './secret-names';

/** How problems may be worded. */
export interface Wording extends Discretion {
  /** Whether words that can quote a value may be used: a schema's own, a message function's, or a Map's key. */
  readonly showsValues: boolean;
}

/** One rule that an object fails. */
export interface Problem {
  /** From the validated object to the value: 'lines[2].qty'. Empty for the object itself. */
  readonly path: string;
  /** 'lines[2].qty must be positive', or the rule's own message. */
  readonly message: string;
}

/** A problem with what is needed to word it in another language. */
export interface CodedProblem extends Problem {
  /** The name of the guard that failed, such as 'between', or 'custom' for a plain predicate. */
  readonly code: string;
  /** The guard's arguments by name: `{ min: 1, max: 50 }`. */
  readonly params: Readonly<Record<string, unknown>>;
}

/** `message` is the rule's own, if it has one. */
export function problemOf(finding: Finding, wording: Wording, message: string | undefined): CodedProblem {
  const { unmet, detail, clause } = finding;
  const { secrets, showsValues } = wording;
  const path = pathText(finding.path);
  const isPredicate = typeof unmet === 'function';
  const described: Partial<Description> = (isPredicate ? descriptionOf(unmet) : unmet) ?? {};
  const quotesValues = detail || described.expectsDiscreetly;
  if (quotesValues) reserveStack();
  const secrecy = quotesValues ? strictest(clause?.redact ? SECRET : wording.secrecy, secrecyOf(path)) : OPEN;
  const expects = isPredicate ? expectationOf(unmet, { secrecy, secrets }) : unmet.expects;

  // A path has the keys of a record in it, which may be secrets too.
  const name = (secrets ? path.replace(/\..*/s, (keys) => secrets.scrubbed(keys)) : path) || 'the value';
  const showsDetail = detail && showsValues && secrecy === OPEN && !secrets?.secrecyOf(detail);
  const sentence = showsDetail ? `${name}: ${withoutCredentials(detail)}` : `${name} must ${expects}`;
  return {
    path,
    message: message ?? sentence,
    code: described.code ?? 'custom',
    // What the sentence leaves out is left out here too.
    params: { ...(expects === described.expects && described.params) },
  };
}

/** What a rule's message says of an object, without the secrets in the object's fields. */
export function ownMessage({ clause, object }: Finding, wording: Wording): string | undefined {
  const { message, read, subject, redact } = clause ?? {};
  if (typeof message !== 'function') return message;
  try {
    const value = read!(object);
    let text = askMessage(message, wording.showsValues && !redact ? [value, object] : undefined);
    if (!text) return undefined;
    for (const [name, field] of [[subject!, value] as const, ...Object.entries(object!)]) {
      if (field && secrecyOf(name) === SECRET) text = withoutSecret(text, String(field));
    }
    return wording.secrets?.scrubbed(text) ?? withoutCredentials(text);
  } catch {
    // The field cannot be read, which the plain sentence will do for.
    return undefined;
  }
}

/** A short secret is in many words, so it goes only where it is one. */
function withoutSecret(text: string, secret: string): string {
  return text.replaceAll(secret.length > 3 ? secret : /\w+/g, (found) => (found === secret ? REDACTED : found));
}
