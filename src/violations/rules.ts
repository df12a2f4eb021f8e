// The rules of each class, as `validate` runs them.
import type { Clause } from '../clauses/clause';
import { lineageOf } from '../clauses/declarations';
import { stateClauses } from '../clauses/inheritance';
import { onceWrapped } from '../clauses/mixins';
import { share } from '../clauses/shared';
import { joinOlderSuspension } from '../settings/suspension';
import { descriptionOf, type Inspectable } from './problems';

/** What is needed of a clause for each object, in one shape that is quick to read. */
export interface Rule extends Inspectable {
  readonly clause: Clause;
  readonly field: string;
  readonly read: (self: unknown) => unknown;
  /** Whether it is a guard that looks at no part of the value. */
  readonly isSimple: boolean;
}

const known = /* @__PURE__ */ share<{ byClass: WeakMap<Function, Rule[]> | undefined }>('rules', {
  byClass: undefined,
});

/** In the order in which they are checked. */
export function rulesOf(type: Function): Rule[] {
  let rules = known.byClass?.get(type);
  if (!rules) {
    // A rule may call a method that an older release checks.
    joinOlderSuspension();
    onceWrapped.adoptMixins?.(type);
    const clauses = stateClauses(lineageOf(type), ({ form }) => form === 'rule');
    rules = clauses.map((clause) => {
      const { subject, read, check } = clause;
      const description = descriptionOf(check);
      const inspectParts = description?.inspect;
      return { clause, field: subject!, read: read!, check, inspectParts, isSimple: !!description && !inspectParts };
    });
    (known.byClass ??= new WeakMap()).set(type, rules);
  }
  return rules;
}

/** For when a class gets a rule. It may be in use, and nothing lists its subclasses. */
export function forgetRules(): void {
  known.byClass = undefined;
}
