import { groupBy } from '../../source/syntax/collections';
import type { Candidate } from './candidates';
import type { Trace } from './traces';

const ALWAYS = 'Values have their declared types, and calls meet their preconditions.';

/** What the proofs in a trace take for granted. */
export function assumptionsOf({ run, assumed }: Trace, isFact: (candidate: Candidate) => boolean): string[] {
  const facts = [...assumed.used].filter(([candidate]) => isFact(candidate));
  const aboutFields = [...groupBy(facts, ([, model]) => model)].flatMap(([model, own]) => {
    const names = new Set(own.flatMap(([{ fields }]) => fields.map(({ name }) => name)));
    const writable = [...names].filter((name) => !name.startsWith('#')).sort();
    return writable.length > 0 ? [`Only the code of ${model.name} changes ${writable.join(', ')}.`] : [];
  });
  return [ALWAYS, ...aboutFields, ...run.assumptions];
}
