// Says why a clause failed. What only some clauses need is passed in, so that a bundle can do without it.
import type { Clause } from '../clauses/clause';
import { conditionNotes, type Keys } from '../clauses/notes';
import { showNotedParts } from './noted-parts';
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
  readonly secrecyOfInput: (keys: Keys) => Secrecy;
  readonly secrets: SecretValues;
}

/** The ways in which a clause is read. */
export interface ClauseReader {
  secrecyOfInputs(clause: Clause, scene: Scene, ofArguments: Secrecy[]): Given['secrecyOfInput'];
  /** The condition, or the sentence of a guard, as this failure is to be headed. */
  condition(clause: Clause, scene: Scene, discretion: Discretion, showsValues: boolean): string;
  /** The values in a predicate that has no note, if they can be found. */
  partsWithoutNote?(check: Function, given: Given): Pick<Explanation, 'values' | 'remarks'> | undefined;
}

/** The name of what a clause's predicate gets first. */
export function subjectOf({ form, kind, subject, position }: Clause, signatures: readonly Signature[]): string {
  if (subject) return subject;
  if (kind === 'ensures') return form.includes('onThrow') ? 'error' : form === 'ensures.yields' ? 'value' : 'result';
  return kind === 'invariant' || form === 'requires.state' ? 'self' : parameterName(signatures, position ?? 0);
}

/** Whether a clause reads as a sentence about its subject, and not as an expression. */
export function isSentence({ check, read, position }: Clause): boolean {
  return !!(descriptionOf(check) || read) || position !== undefined;
}

export function explainWith(reader: ClauseReader, clause: Clause, scene: Scene, showsValues: boolean): Explanation {
  const { check } = clause;
  const { signatures, self, args, inputs, evidence } = scene;
  const ofArguments = secrecyOfArguments(scene);
  const secrecyOfInput = reader.secrecyOfInputs(clause, scene, ofArguments);
  const subject = subjectOf(clause, signatures);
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
  const given: Given = { inputs: { self, list: inputs }, secrecyOfInput, secrets };
  const note = conditionNotes.get(check);
  const shown =
    note?.text === undefined ? reader.partsWithoutNote?.(check, given) : showNotedParts({ note, evidence, ...given });
  if (shown) return { ...headline, ...shown };
  const argumentValues = args.map((value, position) =>
    shownPart({ text: parameterName(signatures, position), value, group: 0 }, ofArguments[position]!, secrets),
  );
  return { ...headline, values: [...(clause.form === 'requires' ? [] : [subjectValue]), ...argumentValues] };
}
