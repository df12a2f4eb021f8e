import { groupBy } from '../../source/syntax/collections';
import { DECLARED_TYPES, NO_WIDER_SIGNATURE } from '../state/assumptions';
import type { Candidate } from './candidates';
import type { Trace } from './traces';

/** What the proofs in a trace take for granted. */
export function assumptionsOf({ run, assumed, entry }: Trace, isFact: (candidate: Candidate) => boolean): string[] {
  const facts = [...assumed.used].filter(([candidate]) => isFact(candidate));
  const aboutFields = [...groupBy(facts, ([, model]) => model)].flatMap(([model, own]) => {
    const names = new Set(own.flatMap(([{ fields }]) => fields.map(({ name }) => name)));
    const writable = [...names].filter((name) => !name.startsWith('#')).sort();
    return writable.length > 0 ? [`Only the code of ${model.name} changes ${writable.join(', ')}.`] : [];
  });
  const takesArguments = entry.kind === 'method' && entry.parameters.length > 0;
  return [DECLARED_TYPES, ...(takesArguments ? [NO_WIDER_SIGNATURE] : []), ...aboutFields, ...run.assumptions];
}
