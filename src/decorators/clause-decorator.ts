import type { Clause, Form, Kind } from '../clauses/clause';
import { refuse } from '../clauses/definition-error';
import { notedPredicate, withoutNote } from '../clauses/notes';
import { sharedKey } from '../clauses/shared';
import { isClassText } from '../engine/class-text';
import { tokensOf } from '../engine/tokens';
import { takingNotes } from './noted';
import { optionsFault, parseOptions, predicateFault } from './options';
import { decorating, placeOf, type Placement } from './placement';
import type { Decorator } from './types';

/** A predicate, with whatever else belongs to it alone. */
export type Predicate = { check: unknown; capture?: unknown; position?: number };

// Passed in place of a descriptor, it asks a decorator to add its clauses to the list that is passed as the target.
const COLLECT = /* @__PURE__ */ sharedKey('collect');

/** Counts the clauses as they are written, which is not the order in which decorators are applied. */
let order = 0;

/** What `requires(…)` and its like return. `rest` is all that they were called with after the predicates. */
export function clauseDecorator(
  register: (placement: Placement, clause: Clause) => void,
  kind: Kind,
  form: Form,
  predicates: Predicate[],
  rest: unknown[],
): Decorator<unknown, unknown, unknown> {
  const [given, note] = withoutNote(rest);
  const [options] = given;
  const first = predicates[0]?.check;
  // Without its parentheses, the factory itself is applied as the decorator, and nothing would apply its result.
  const isBare =
    given.length > 1 ||
    (options as DecoratorContext | undefined)?.addInitializer ||
    (typeof first === 'function' && Object.hasOwn(first, 'prototype') && isClassText(tokensOf(first)));
  if (isBare) refuse(`@${form}`, `call it with a predicate, and at most a message or options: @${form}(…).`);

  const { message, always, redact, error } = parseOptions(options);
  order++;
  // Spelled out, as spreading objects here would double the time to define a class.
  const clauses = predicates.map(({ check: givenCheck, capture: givenCapture, position }) => {
    const capture = notedPredicate(givenCapture, note?.conditions?.[0]);
    const check = notedPredicate(givenCheck, note?.conditions?.[position ?? (capture ? 1 : 0)]);
    const location = note?.location;
    return { kind, form, check, capture, position, location, order, message, always, redact, error } as Clause;
  });
  let fault = optionsFault(options);
  for (const clause of clauses) fault ??= predicateFault(clause);

  return takingNotes((target: unknown, keyOrContext: unknown, descriptor: unknown) => {
    if (descriptor === COLLECT) {
      if (fault) refuse(keyOrContext as string, `${form} ${fault}`);
      (target as Clause[]).push(...clauses);
      return COLLECT;
    }
    return decorating(
      (placement) => {
        if (fault) refuse(placeOf(placement), `@${form} ${fault}`);
        for (let index = clauses.length; index--;) register(placement, clauses[index]!);
      },
      target,
      keyOrContext,
      descriptor,
    );
  });
}

/** The clauses of decorators that were given as arguments. All must be of the `kinds` that `place` can have. */
export function collectClauses(place: string, decorators: unknown, kinds: Kind[]): Clause[] {
  const clauses: Clause[] = [];
  const isClause = (decorator: unknown): boolean =>
    typeof decorator === 'function' && decorator(clauses, place, COLLECT) === COLLECT;
  const fits = ({ kind, form }: Clause): boolean => kinds.includes(kind) && form !== 'rule';
  if (!Array.isArray(decorators) || !decorators.every(isClause) || !clauses.every(fits)) {
    refuse(place, `expected a list of ${kinds.map((kind) => `${kind}(…)`).join(' and ')} clauses.`);
  }
  return clauses;
}
