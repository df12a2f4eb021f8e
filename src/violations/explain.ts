import type { Clause } from '../clauses/clause';
import { tokensOf } from '../engine/tokens';
import { conditionOf, parameterName, readFunction, readPredicate, type Binding } from './function-text';
import { namedValues } from './named-values';
import { descriptionOf } from './problems';
import { looksSecret, printable, REDACTED, render } from './render';
import { problemsWith } from './validation';

export interface Explanation {
  readonly condition: string;
  /** Whether the condition is a sentence ('take must be positive') and not an expression. */
  readonly isSentence?: boolean;
  readonly values: [name: string, text: string][];
}

/** The call in which a clause failed. */
export interface Scene {
  /** The member's own name. */
  readonly name: string;
  /** The function that was called and those that it overrides, for their parameter names. */
  readonly sources: Function[];
  readonly self: unknown;
  readonly args: readonly unknown[];
}

/** The name of what a clause's predicate gets first. */
export function subjectOf({ form, kind, subject, position }: Clause, source: Function | undefined): string {
  if (subject) return subject;
  if (kind === 'ensures') return form === 'ensures.onThrow' ? 'error' : form === 'ensures.yields' ? 'value' : 'result';
  return kind === 'invariant' || form === 'requires.state' ? 'self' : parameterName(source, position ?? 0);
}

/** A clause as text, whatever the values. */
export function conditionText(clause: Clause, source: Function | undefined): string {
  const expects = descriptionOf(clause.check)?.expects;
  const subject = subjectOf(clause, source);
  if (expects) return `${subject} must ${expects}`;
  const condition = conditionOf(clause.check);
  return clause.read || clause.position !== undefined ? `${subject} must satisfy ${condition}` : condition;
}

// A predicate may call a secret `p`; the name that the member gives it counts as well.
function secretTest(clause: Clause, scene: Scene): (keys: Binding['keys']) => boolean {
  const isSecretMember = looksSecret(scene.name);
  const isSecretArgument = (position: unknown): boolean =>
    isSecretMember ||
    (position === undefined
      ? scene.args.some((_, index) => isSecretArgument(index))
      : scene.sources.some((source) => looksSecret(parameterName(source, Number(position)))));
  return ([input, field, position]) => {
    if (input === 'this') return false;
    if (clause.kind === 'invariant') return input === 0 && looksSecret(clause.subject ?? '');
    if (clause.form === 'requires.state') return input !== 0 && isSecretArgument(Number(input) - 1);
    if (clause.kind === 'requires') return isSecretArgument(clause.position ?? input);
    if (input === 0) return isSecretMember;
    const isOldSecret = !!clause.capture && tokensOf(clause.capture).some(looksSecret);
    return field === 'old'
      ? isOldSecret
      : field === 'args'
        ? isSecretArgument(position)
        : !field && (isOldSecret || isSecretArgument(undefined));
  };
}

/** Says why `clause` failed when its predicate was given `inputs`. */
export function explain(clause: Clause, scene: Scene, inputs: readonly unknown[], showsValues: boolean): Explanation {
  const { check } = clause;
  // An override that takes `...args` leaves the naming to its base.
  const source = scene.sources.find((fn) => readFunction(fn)?.bindings.some(({ isRest }) => !isRest));
  const subject = subjectOf(clause, source);
  const isSecret = secretTest(clause, scene);
  const hidesSubject = looksSecret(subject) || isSecret([0]);
  const subjectValue = (): [string, string][] => [[subject, hidesSubject ? REDACTED : render(inputs[0])]];
  const description = descriptionOf(check);
  const problem = description?.inspect && problemsWith(check, inputs[0], subject, !showsValues || hidesSubject)[0];
  const condition = printable(problem?.message ?? conditionText(clause, source));
  const isSentence = !!(description || clause.read) || clause.position !== undefined;

  if (!showsValues || clause.form === 'late') return { condition, isSentence, values: [] };
  if (description) return { condition, isSentence, values: subjectValue() };
  const text = readPredicate(check);
  if (text) return { condition, isSentence, values: namedValues(text, { self: scene.self, list: inputs, isSecret }) };

  const asArguments = secretTest({ ...clause, kind: 'requires', form: 'requires', position: undefined }, scene);
  const args = scene.args.map((value, position): [string, string] => [
    parameterName(source, position),
    asArguments([position]) ? REDACTED : render(value),
  ]);
  return { condition, isSentence, values: [...(clause.form === 'requires' ? [] : subjectValue()), ...args] };
}
