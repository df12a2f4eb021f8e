// Apart from `member`, so that a program whose checked classes extend none holds nothing about inheritance.
import type { Clause } from '../clauses/clause';
import { combine } from '../clauses/inheritance';
import { inlinedAbove } from '../clauses/inlined';
import { suspend, SUSPENDED } from '../settings/suspension';
import type { Explain } from '../violations/explanation';
import { survives } from '../violations/problems';
import { member, type Declared, type Heritage, type Member, type Precondition, type Spec } from './member';

/** Declares a member that may override others, as its class is defined. */
export function override(owner: Function, spec: Spec, explain: Explain, ...given: (Clause | Clause[])[]): Declared {
  const declared = member(owner, spec, explain, ...given);
  Object.assign(declared[0], heritageOf(declared[0]));
  return declared;
}

function heritageOf(heir: Member): Heritage {
  const overridden = inlinedAbove(heir.owner, heir) as Member[];
  const clausesOf = ({ clauses }: Member): Clause[] => [...clauses];
  const { local, alternatives } = combine(clausesOf(heir), overridden.map(clausesOf));
  const [nearest = [], ...further] = alternatives;
  return {
    overridden,
    asked: [...local, ...nearest, ...further.flat().filter(({ always }) => always)] as Precondition[],
    isAcceptedAbove(refusing, holds) {
      // What is `always` is among those that are asked anyway.
      const accepts = (group: Clause[]): boolean => group.every((it) => it.always || survives(() => holds(it)));
      return !refusing.always && !refusing.local && suspend(SUSPENDED, () => further.some(accepts));
    },
  };
}
