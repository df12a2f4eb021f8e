// Lighter ways to explain a precondition that has a note or is a plain guard. None reads a function's text.
import type { Clause } from '../clauses/clause';
import { conditionNotes } from '../clauses/notes';
import {
  explainWith,
  isSentence,
  subjectOfPrecondition,
  type ClauseReader,
  type Explain,
} from '../violations/explanation';
import { showNotedParts } from '../violations/noted-parts';
import { secrecyOfParts, shownPart, type Part } from '../violations/parts';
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
  return `${subjectOfPrecondition(clause, signatures)} must ${expects}`;
}

function explainShowing(values: ClauseReader['values']): Explain {
  const reader: ClauseReader = {
    subjectOf: subjectOfPrecondition,
    secrecyOfInputs: (clause, _, ofArguments) => secrecyOfPreconditionInputs(clause, ofArguments),
    condition,
    values,
  };
  return (clause, scene, showsValues) => explainWith(reader, clause, scene, showsValues);
}

export const explainNoted: Explain = /* @__PURE__ */ explainShowing(({ check }, { evidence }, given) =>
  showNotedParts({ note: conditionNotes.get(check)!, evidence, ...given }),
);

/** For a condition whose parts are all whole arguments. It has no evidence or path to read, and no pair to compare. */
export const explainArguments: Explain = /* @__PURE__ */ explainShowing(({ check }, { inputs }, given) => {
  const { parts: notes = [] } = conditionNotes.get(check)!;
  const parts = notes.map((note): Part => ({ group: 0, ...note, value: inputs[note.keys![0] as number] }));
  const secrecy = secrecyOfParts(parts, given.secrecyOfInput, given.secrets);
  return { values: parts.map((part) => shownPart(part, secrecy.get(part)!, given.secrets)) };
});

/** For a clause that says `redact`. With no value to show, nothing is needed that renders values or finds secrets. */
export const explainRedacted: Explain = (clause, scene) => ({
  condition: printable(condition(clause, scene, { secrecy: SECRET })),
  isSentence: isSentence(clause),
  values: [],
});
