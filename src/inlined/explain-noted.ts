// Explains a precondition that has a note or is a plain guard, and so needs nothing that reads a function's text.
import { conditionNotes } from '../clauses/notes';
import { explainWith, isSentence, subjectOf, type ClauseReader, type Explain } from '../violations/explanation';
import { descriptionOf } from '../violations/problems';
import { secrecyOfPreconditionInputs } from '../violations/secret-inputs';

const NOTED_PRECONDITION: ClauseReader = {
  secrecyOfInputs: (clause, _, ofArguments) => secrecyOfPreconditionInputs(clause, ofArguments),
  condition(clause, { signatures }, discretion) {
    const guard = descriptionOf(clause.check);
    const text = conditionNotes.get(clause.check)?.text;
    if (!isSentence(clause)) return text!;
    const expects = guard?.expectsDiscreetly?.(discretion) ?? guard?.expects ?? `satisfy ${text}`;
    return `${subjectOf(clause, signatures)} must ${expects}`;
  },
};

export const explainNoted: Explain = (clause, scene, showsValues) =>
  explainWith(NOTED_PRECONDITION, clause, scene, showsValues);
