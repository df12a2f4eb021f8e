// Lighter ways to explain a precondition that has a note or is a plain guard. Neither reads a function's text.
import type { Clause } from '../clauses/clause';
import { conditionNotes } from '../clauses/notes';
import { explainWith, isSentence, subjectOf, type ClauseReader, type Explain } from '../violations/explanation';
import { descriptionOf } from '../violations/problems';
import { printable, type Discretion } from '../violations/render';
import type { Scene } from '../violations/scene';
import { secrecyOfPreconditionInputs } from '../violations/secret-inputs';
import { SECRET } from '../violations/secret-names';

function condition(clause: Clause, { signatures }: Scene, discretion: Discretion): string {
  const guard = descriptionOf(clause.check);
  const text = conditionNotes.get(clause.check)?.text;
  if (!isSentence(clause)) return text!;
  const expects = guard?.expectsDiscreetly?.(discretion) ?? guard?.expects ?? `satisfy ${text}`;
  return `${subjectOf(clause, signatures)} must ${expects}`;
}

const NOTED_PRECONDITION: ClauseReader = {
  secrecyOfInputs: (clause, _, ofArguments) => secrecyOfPreconditionInputs(clause, ofArguments),
  condition,
};

export const explainNoted: Explain = (clause, scene, showsValues) =>
  explainWith(NOTED_PRECONDITION, clause, scene, showsValues);

/** For a clause that says `redact`. With no value to show, nothing is needed that renders values or finds secrets. */
export const explainRedacted: Explain = (clause, scene) => ({
  condition: printable(condition(clause, scene, { secrecy: SECRET })),
  isSentence: isSentence(clause),
  values: [],
});
