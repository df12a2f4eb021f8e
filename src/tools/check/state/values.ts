// A JavaScript value that depends on unknowns: one case for each kind of value that it may be.
import { groupBy } from '../../source/syntax/collections';
import { and, choose, equal, isNaN, not, or } from '../logic/formulas';
import type { Plain } from '../logic/operations';
import { constant, FALSE, type Gap, type Term, TRUE, variable, ZERO } from '../logic/terms';
import type { Alternative, ObjectShape, Shape } from '../program/shapes';

interface Origin {
  /** Whether only a declared type says that the value is not undefined. */
  readonly isOnlyDeclared?: boolean;
}

export interface ObjectCase extends Origin {
  readonly kind: 'object';
  readonly when: Term;
  /** A constant or a variable, never a choice: each object has a case of its own. */
  readonly term: Term;
  readonly shape: ObjectShape;
}

export type Case =
  | (Origin & { readonly kind: 'undefined' | 'null'; readonly when: Term; readonly term?: undefined })
  | (Origin & { readonly kind: 'boolean' | 'number' | 'string'; readonly when: Term; readonly term: Term })
  | ObjectCase;

/** Exactly one case holds. There are none where the code is not reached. */
export type Value = readonly Case[];

export const UNDEFINED: Value = [{ kind: 'undefined', when: TRUE }];
export const NULL: Value = [{ kind: 'null', when: TRUE }];

/** The boolean, number or string that a term stands for. */
export const primitive = (term: Term): Value => [{ kind: term.sort as 'boolean', when: TRUE, term }];
export const literal = (value: Plain): Value => primitive(constant(value));
export const objectCase = (term: Term, shape: ObjectShape): ObjectCase => ({ kind: 'object', when: TRUE, term, shape });
export const only = (it: Case): Value => [{ ...it, when: TRUE }];

/** The value that is each of some values under its condition. Exactly one of the conditions holds. */
export function oneOf(choices: readonly (readonly [when: Term, value: Value])[]): Value {
  const cases = choices.flatMap(([when, value]) => value.map((it) => ({ ...it, when: and(when, it.when) })));
  const groups = groupBy(
    cases.filter(({ when }) => when !== FALSE),
    (it) => (it.kind === 'object' ? it.term : it.kind),
  );
  return [...groups.values()].map((group) => {
    const last = group.at(-1)!;
    const term = last.term && group.reduceRight((rest, it) => choose(it.when, it.term!, rest), last.term);
    const when = groups.size === 1 ? TRUE : or(...group.map((it) => it.when));
    return { ...last, term, when, isOnlyDeclared: group.some((it) => it.isOnlyDeclared) } as Case;
  });
}

export function either(test: Term, whenTrue: Value, whenFalse: Value): Value {
  if (test === TRUE || whenTrue === whenFalse) return whenTrue;
  return test === FALSE
    ? whenFalse
    : oneOf([
        [test, whenTrue],
        [not(test), whenFalse],
      ]);
}

/** Any value of a shape. */
export function unknownOf(shape: Shape, gap?: Gap): Value {
  const of = (it: Alternative): Value => {
    if (it.kind === 'object') return [objectCase(variable('reference', { gap }), it)];
    if (it.kind === 'undefined') return UNDEFINED;
    if (it.kind === 'null') return NULL;
    return 'literal' in it ? literal(it.literal!) : primitive(variable(it.kind, { gap }));
  };
  const value = shape.map(of).reduceRight((rest, it) => either(variable('boolean', { gap }), it, rest));
  return value.every(({ term }) => term) ? value.map((it) => ({ ...it, isOnlyDeclared: true })) : value;
}

/** The condition under which a value is in a case that passes a test. */
export function satisfies(value: Value, test: (it: Case) => Term): Term {
  return or(...value.map((it) => and(it.when, test(it))));
}

export const isKind = (value: Value, ...kinds: Case['kind'][]): Term =>
  satisfies(value, ({ kind }) => constant(kinds.includes(kind)));
export const isNullish = (value: Value): Term => isKind(value, 'undefined', 'null');

/** The condition under which a value is a number that passes a test. */
export function isNumberThat(value: Value, test: (term: Term) => Term): Term {
  return satisfies(value, (it) => (it.kind === 'number' ? test(it.term) : FALSE));
}

export function isTruthy(value: Value): Term {
  return satisfies(value, (it) => {
    if (it.kind === 'boolean') return it.term;
    if (it.kind === 'number') return and(not(isNaN(it.term)), not(equal(it.term, ZERO)));
    if (it.kind === 'string') return not(equal(it.term, constant('')));
    // It may be the bigint zero.
    if (it.kind === 'object') return it.shape.form === 'anything' ? variable('boolean', { gap: it.term.gap }) : TRUE;
    return FALSE;
  });
}

/** The condition under which a value is of a shape. What is inside an object is not looked at. */
export function fits(value: Value, shape: Shape): Term {
  const isAlternative = (it: Case, alternative: Alternative): Term => {
    if (alternative.kind !== it.kind) return FALSE;
    return 'literal' in alternative ? equal(it.term!, constant(alternative.literal!)) : TRUE;
  };
  const strays = satisfies(value, (it) => not(or(...shape.map((alternative) => isAlternative(it, alternative)))));
  return not(strays);
}

/** The term of a value that has one case, of the given kind. */
export function termOf(value: Value | undefined, kind: Case['kind']): Term | undefined {
  return value?.length === 1 && value[0]!.kind === kind ? value[0]!.term : undefined;
}
