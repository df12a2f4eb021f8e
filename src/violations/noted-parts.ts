// The parts of a condition, as a build tool has noted them.
import type { ConditionNote, Evidence, Keys, PartNote } from '../clauses/notes';
import { isList } from './contents';
import { differencesAmong } from './difference';
import { secrecyOfParts, shownPart, type Inputs, type Part } from './parts';
import type { Secrecy } from './secret-names';
import type { SecretValues } from './secret-values';

const LAST_STEP = /!?(\??\.#?[\p{IDC}$]+|(\?\.)?\[[^[\]]*\])$/u;

/** A condition that has failed, and all that is known of that evaluation. */
export interface Evaluation {
  readonly note: ConditionNote;
  /** None if it threw. */
  readonly evidence: Evidence | undefined;
  readonly inputs: Inputs;
  readonly secrecyOfInput: (keys: Keys) => Secrecy;
  readonly secrets: SecretValues;
}

/** The values of the parts that were evaluated, and remarks on those that were compared. */
export function showNotedParts(evaluation: Evaluation): { values: [string, string][]; remarks: string[] } {
  const { note, secrecyOfInput, secrets } = evaluation;
  const { parts: notes = [], compared = [] } = note;
  const parts = notes.map((part) => partFor(part, evaluation));
  const known = parts.filter((part) => part !== undefined);
  const secrecy = secrecyOfParts(known, secrecyOfInput, secrets);

  const isListed = (part: Part | undefined, at: number): part is Part =>
    !!part && !notes[at]!.unlisted && (typeof part.value !== 'function' || !!part.keys);
  const listed = parts.filter(isListed);
  const values = listed.map((part) => shownPart(part, secrecy.get(part)!, secrets));
  const pairs = compared.map((pair) => pair.flatMap((at) => parts[at] ?? [])).filter(({ length }) => length === 2);
  const remarks = differencesAmong(listed, pairs, secrecy, secrets);
  return { values: withRepeatsNamed(values), remarks };
}

function partFor(part: PartNote, evaluation: Evaluation): Part | undefined {
  const { note, evidence, inputs } = evaluation;
  const { text, keys, slot, indexSlot, group = 0, secret, unnamed = indexSlot !== undefined } = part;
  if (slot === undefined || !evidence) return readAgain(part, inputs);
  const evaluated = (evidence[note.slots!] as number | undefined) ?? ~0;
  if (!(evaluated & (1 << slot))) return undefined;
  const suffix = indexSlot === undefined ? '' : `[${indexText(text, evidence[indexSlot], evaluation)}]`;
  return { text: text + suffix, keys, group, secret, unnamed, value: evidence[slot] };
}

/** Only a list is known to give its callback an index. Other collections may give a key, which may be a secret. */
function indexText(listText: string, index: unknown, evaluation: Evaluation): string {
  const list = evaluation.note.parts!.find(({ text, indexSlot }) => text === listText && indexSlot === undefined);
  return typeof index === 'number' && list && isList(partFor(list, evaluation)?.value) ? String(index) : '…';
}

/** Follows a path from the inputs for as long as that runs none of the user's code. */
function readAgain({ text, keys, steps, group = 0, secret }: PartNote, inputs: Inputs): Part | undefined {
  if (!keys || steps === undefined) return undefined;
  let value = keys[0] === 'this' ? inputs.self : inputs.list[keys[0] as number];
  let reached = 1;
  try {
    for (; reached < keys.length && value !== null && value !== undefined; reached++) {
      const key = keys[reached]!;
      const property = Object.getOwnPropertyDescriptor(value, key);
      if (property ? property.get : key in Object(value) || String(key).startsWith('#')) break;
      value = property?.value;
    }
  } catch {
    return { text, keys, group, inPlaceOfValue: '[unreadable]' };
  }
  const missed = keys.length - reached;
  if (missed > steps) return undefined;
  for (let count = 0; count < missed; count++) text = text.replace(LAST_STEP, '');
  return { text, keys: keys.slice(0, reached), group, secret, value };
}

/** `next() < next()` has two values under one name. */
function withRepeatsNamed(values: [string, string][]): [string, string][] {
  const shown = new Map<string, string>();
  for (const [written, text] of values) {
    let name = written;
    while ((shown.get(name) ?? text) !== text) name += ' (again)';
    shown.set(name, text);
  }
  return [...shown];
}
