// Explains any clause: from its note or else from its running text, and a guard by the part that fails it.
import type { Clause } from '../clauses/clause';
import { conditionNotes } from '../clauses/notes';
import { differencesAmong } from './difference';
import { explainWith, isSentence, subjectOf, type ClauseReader, type Explain } from './explanation';
import { conditionOf, readPredicate } from './function-text';
import { reportedMessage } from './message-function';
import { showNotedParts } from './noted-parts';
import { secrecyOfParts, shownPart, type Part } from './parts';
import { descriptionOf, expectationOf } from './problems';
import type { Discretion } from './render';
import { secrecyOfInputs } from './secret-inputs';
import { parameterName, type Signature } from './signature';
import { partsInText, privateValueHints } from './text-parts';
import { firstProblemWith } from './validation';

/** A clause as text, whatever the values. `discretion` applies to the arguments of a guard. */
export function conditionText(clause: Clause, signatures: readonly Signature[], discretion?: Discretion): string {
  if (!isSentence(clause)) return conditionOf(clause.check);
  return `${subjectOf(clause, signatures)} must ${expectationOf(clause.check, discretion)}`;
}

const ANY_CLAUSE: ClauseReader = {
  subjectOf,
  secrecyOfInputs,
  condition(clause, { signatures, inputs }, discretion, showsValues) {
    const { check } = clause;
    const subject = subjectOf(clause, signatures);
    const problem =
      descriptionOf(check)?.inspect && firstProblemWith(check, inputs[0], subject, { ...discretion, showsValues });
    return problem ?? conditionText(clause, signatures, discretion);
  },
  values({ check, form }, { signatures, args, evidence }, given, subject) {
    const note = conditionNotes.get(check);
    if (note?.text !== undefined) return showNotedParts({ note, evidence, ...given });
    const { inputs, ofArguments, secrecyOfInput, secrets } = given;
    const text = readPredicate(check);
    if (!text) {
      const argumentValues = args.map((value, position) =>
        shownPart({ text: parameterName(signatures, position), value, group: 0 }, ofArguments[position]!, secrets),
      );
      return { values: [...(form === 'requires' ? [] : [subject]), ...argumentValues] };
    }
    const parts: Part[] = partsInText(text, inputs);
    const secrecy = secrecyOfParts(parts, secrecyOfInput, secrets);
    const values = parts.map((part) => shownPart(part, secrecy.get(part)!, secrets));
    return { values, remarks: [...differencesAmong(parts, [], secrecy, secrets), ...privateValueHints(text)] };
  },
};

export const explain: Explain = (clause, scene, showsValues) => {
  const explanation = explainWith(ANY_CLAUSE, clause, scene, showsValues);
  return { ...explanation, message: reportedMessage(clause, showsValues ? scene : undefined, explanation.secrets!) };
};
