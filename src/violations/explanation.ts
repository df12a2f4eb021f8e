// Says why a clause failed. What only some clauses need is passed in, so that a bundle can do without it.
import type { Clause } from '../clauses/clause';
import type { Keys } from '../clauses/notes';
import { shownPart, type Inputs } from './parts';
import { descriptionOf } from './problems';
import type { Explanation } from './raise';
import { printable, type Discretion } from './render';
import type { Scene } from './scene';
import { secrecyOfArguments } from './secret-inputs';
import { OPEN, SECRET, secrecyOf, strictest, type Secrecy } from './secret-names';
import { SecretValues } from './secret-values';
import { parameterName, type Signature } from './signature';

/** Says why a clause failed. */
export type Explain = (clause: Clause, scene: Scene, showsValues: boolean) => Explanation;

/** What is known of a predicate's inputs, and of the secrets among them. */
export interface Given {
  readonly inputs: Inputs;
  readonly ofArguments: Secrecy[];
  readonly secrecyOfInput: (keys: Keys) => Secrecy;
  readonly secrets: SecretValues;
}

/** The ways in which a clause is read. */
export interface ClauseReader {
  subjectOf(clause: Clause, signatures: readonly Signature[]): string;
  secrecyOfInputs(clause: Clause, scene: Scene, ofArguments: Secrecy[]): Given['secrecyOfInput'];
  /** The condition, or the sentence of a guard, as this failure is to be headed. */
  condition(clause: Clause, scene: Scene, discretion: Discretion, showsValues: boolean): string;
  /** The values in a predicate that is no guard. `subject` is how the first of its inputs is shown. */
  values(
    clause: Clause,
    scene: Scene,
    given: Given,
    subject: [string, string],
  ): Pick<Explanation, 'values' | 'remarks'>;
}

/** The name of what a precondition's predicate gets first. */
export function subjectOfPrecondition({ form, subject, position }: Clause, signatures: readonly Signature[]): string {
  return subject || (form === 'requires.state' ? 'self' : parameterName(signatures, position ?? 0));
}

/** The same for any clause. */
export function subjectOf(clause: Clause, signatures: readonly Signature[]): string {
  const { form, kind, subject } = clause;
  if (subject) return subject;
  if (kind === 'ensures') return form.includes('onThrow') ? 'error' : form === 'ensures.yields' ? 'value' : 'result';
  return kind === 'invariant' ? 'self' : subjectOfPrecondition(clause, signatures);
}

/** Whether a clause reads as a sentence about its subject, and not as an expression. */
export function isSentence({ check, read, position }: Clause): boolean {
  return !!(descriptionOf(check) || read) || position !== undefined;
}

export function explainWith(reader: ClauseReader, clause: Clause, scene: Scene, showsValues: boolean): Explanation {
  const { check } = clause;
  const { signatures, self, args, inputs } = scene;
  const ofArguments = secrecyOfArguments(scene);
  const secrecyOfInput = reader.secrecyOfInputs(clause, scene, ofArguments);
  const subject = reader.subjectOf(clause, signatures);
  const ofSubject = strictest(secrecyOf(subject), secrecyOfInput([0]));

  const secrets = new SecretValues();
  args.forEach((value, position) => secrets.add(value, ofArguments[position]!));
  for (const value of [...inputs, self, scene.cause]) secrets.add(value, OPEN);
  if (ofSubject === SECRET) secrets.add(inputs[0], SECRET);

  const discretion: Discretion = { secrecy: clause.redact ? SECRET : ofSubject, secrets };
  const condition = printable(reader.condition(clause, scene, discretion, showsValues));
  const headline = { condition, isSentence: isSentence(clause), secrets };
  if (!showsValues || clause.form === 'late') return { ...headline, values: [] };

  const subjectValue = shownPart({ text: subject, value: inputs[0], group: 0 }, ofSubject, secrets);
  if (descriptionOf(check)) return { ...headline, values: [subjectValue] };
  const given: Given = { inputs: { self, list: inputs }, ofArguments, secrecyOfInput, secrets };
  return { ...headline, ...reader.values(clause, scene, given, subjectValue) };
}
