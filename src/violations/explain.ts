import type { Clause } from '../clauses/clause';
import { conditionNotes, type Keys } from '../clauses/notes';
import { conditionOf, readPredicate } from './function-text';
import { showNotedParts } from './noted-parts';
import { secrecyOfParts, shownPart, type Part } from './parts';
import { descriptionOf, expectationOf } from './problems';
import type { Explanation } from './raise';
import { printable, type Discretion } from './render';
import type { Scene } from './scene';
import { secrecyOfArguments, secrecyOfInputs } from './secret-inputs';
import { OPEN, SECRET, secrecyOf, strictest, type Secrecy } from './secret-names';
import { SecretValues } from './secret-values';
import { parameterName, type Signature } from './signature';
import { partsInText, privateValueHints } from './text-parts';
import { problemsWith } from './validation';

/** The name of what a clause's predicate gets first. */
export function subjectOf({ form, kind, subject, position }: Clause, signatures: readonly Signature[]): string {
  if (subject) return subject;
  if (kind === 'ensures') return form === 'ensures.onThrow' ? 'error' : form === 'ensures.yields' ? 'value' : 'result';
  return kind === 'invariant' || form === 'requires.state' ? 'self' : parameterName(signatures, position ?? 0);
}

/** A clause as text, whatever the values. `discretion` applies to the arguments of a guard. */
export function conditionText(clause: Clause, signatures: readonly Signature[], discretion?: Discretion): string {
  const isSentence = descriptionOf(clause.check) || clause.read || clause.position !== undefined;
  if (!isSentence) return conditionOf(clause.check);
  return `${subjectOf(clause, signatures)} must ${expectationOf(clause.check, discretion)}`;
}

/** Says why a clause failed. */
export function explain(clause: Clause, scene: Scene, showsValues: boolean): Explanation {
  const { check } = clause;
  const { signatures, args, inputs } = scene;
  const ofArguments = secrecyOfArguments(scene);
  const secrecyOfInput = secrecyOfInputs(clause, scene, ofArguments);
  const subject = subjectOf(clause, signatures);
  const ofSubject = strictest(secrecyOf(subject), secrecyOfInput([0]));

  const secrets = new SecretValues();
  args.forEach((value, position) => secrets.add(value, ofArguments[position]!));
  inputs.forEach((value) => secrets.add(value, OPEN));
  secrets.add(scene.self, OPEN);
  secrets.add(scene.cause, OPEN);
  if (ofSubject === SECRET) secrets.add(inputs[0], SECRET);

  const description = descriptionOf(check);
  const discretion: Discretion = { secrecy: clause.redact ? SECRET : ofSubject, secrets };
  const problem = description?.inspect && problemsWith(check, inputs[0], subject, discretion, showsValues)[0];
  const headline = {
    condition: printable(problem?.message ?? conditionText(clause, signatures, discretion)),
    isSentence: !!(description || clause.read) || clause.position !== undefined,
    secrets,
  };
  if (!showsValues || clause.form === 'late') return { ...headline, values: [] };

  const subjectValue = shownPart({ text: subject, value: inputs[0], group: 0 }, ofSubject, secrets);
  if (description) return { ...headline, values: [subjectValue] };
  const shown = showParts(check, scene, secrecyOfInput, secrets);
  if (shown) return { ...headline, ...shown };
  const argumentValues = args.map((value, position) =>
    shownPart({ text: parameterName(signatures, position), value, group: 0 }, ofArguments[position]!, secrets),
  );
  return { ...headline, values: [...(clause.form === 'requires' ? [] : [subjectValue]), ...argumentValues] };
}

/** The values in a predicate's condition, if a build tool or its own text tells what they are. */
function showParts(
  check: Function,
  { self, inputs: list, evidence }: Scene,
  secrecyOfInput: (keys: Keys) => Secrecy,
  secrets: SecretValues,
): Pick<Explanation, 'values' | 'remarks'> | undefined {
  const inputs = { self, list };
  const note = conditionNotes.get(check);
  if (note?.text !== undefined) return showNotedParts({ note, evidence, inputs, secrecyOfInput, secrets });
  const text = readPredicate(check);
  if (!text) return undefined;
  const parts: Part[] = partsInText(text, inputs);
  const secrecy = secrecyOfParts(parts, secrecyOfInput, secrets);
  const values = parts.map((part) => shownPart(part, secrecy.get(part)!, secrets));
  return { values, remarks: privateValueHints(text) };
}
