// Builds conditions in a normal form, in which most questions about a path are settled without the solver.
import type { Operation } from './operations';
import { constant, FALSE, isConstant, operate, partsOf, type Term, TRUE, ZERO } from './terms';

export function not(term: Term): Term {
  return term.operation === 'not' ? term.operands[0]! : operate('not', term);
}

function conjunctsOf(term: Term): readonly Term[] {
  return term.operation === 'and' ? term.operands : term === TRUE ? [] : [term];
}

/** Whether a term denies what is all among some conjuncts. */
function isDenial({ operation, operands }: Term, isAmong: (term: Term) => boolean): boolean {
  return operation === 'not' && conjunctsOf(operands[0]!).every(isAmong);
}

export function and(...terms: Term[]): Term {
  if (terms.includes(FALSE)) return FALSE;
  const open = terms.filter((it) => it !== TRUE);
  if (open.length < 2) return open[0] ?? TRUE;
  const conjuncts = new Set<Term>();
  for (const term of open) for (const conjunct of conjunctsOf(term)) conjuncts.add(conjunct);
  const isAmong = (term: Term): boolean => conjuncts.has(term);
  for (const conjunct of conjuncts) if (isDenial(conjunct, isAmong)) return FALSE;
  const sorted = [...conjuncts].sort((a, b) => a.id - b.id);
  return sorted.length > 1 ? operate('and', ...sorted) : (sorted[0] ?? TRUE);
}

/** What the terms have in common is taken out, so that the paths through an `if` join to the one before it. */
export function or(...terms: Term[]): Term {
  const open = terms.filter((it) => it !== FALSE);
  if (open.length < 2) return open[0] ?? FALSE;
  const common = open.map(conjunctsOf).reduce((a, b) => a.filter((it) => isAmongSorted(b, it)));
  const without = (term: Term): Term => and(...conjunctsOf(term).filter((it) => !isAmongSorted(common, it)));
  return and(...common, not(and(...open.map((it) => not(without(it))))));
}

export const implies = (premise: Term, conclusion: Term): Term => not(and(premise, not(conclusion)));

/** A condition that is the same as `term` wherever `known` holds, and may be simpler. */
export function given(known: Term, term: Term): Term {
  if (isConstant(term)) return term;
  if (known === term) return TRUE;
  if (contradict(known, term)) return FALSE;
  if (term.operation === 'not' && contradict(known, not(term))) return TRUE;
  const settled = conjunctsOf(known);
  return and(...conjunctsOf(term).filter((it) => !isAmongSorted(settled, it)));
}

/** Whether `and(a, b)` is false. Paths are long and this is asked at each read, so it builds nothing. */
function contradict(a: Term, b: Term): boolean {
  const [left, right] = [conjunctsOf(a), conjunctsOf(b)];
  const isAmong = (term: Term): boolean => isAmongSorted(right, term) || isAmongSorted(left, term);
  const denies = (term: Term): boolean => isDenial(term, isAmong);
  return a === FALSE || b === FALSE || right.some(denies) || left.some(denies);
}

/** Conjuncts stand in order of age. */
function isAmongSorted(conjuncts: readonly Term[], { id }: Term): boolean {
  let [low, high] = [0, conjuncts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (conjuncts[middle]!.id < id) low = middle + 1;
    else high = middle;
  }
  return conjuncts[low]?.id === id;
}

/** A condition that follows from `term`: as many of its smaller conjuncts as are made of `size` terms in all. */
export function weakened(term: Term, size: number): Term {
  if (partsOf([term]).length <= size) return term;
  const bySize = conjunctsOf(term)
    .map((it) => [it, partsOf([it]).length] as const)
    .sort(([, a], [, b]) => a - b);
  const kept: Term[] = [];
  for (const [conjunct] of bySize) if (partsOf([...kept, conjunct]).length < size) kept.push(conjunct);
  return and(...kept);
}

export function choose(test: Term, whenTrue: Term, whenFalse: Term): Term {
  if (test === TRUE || whenTrue === whenFalse) return whenTrue;
  if (test === FALSE) return whenFalse;
  if (whenTrue.sort === 'boolean') return or(and(test, whenTrue), and(not(test), whenFalse));
  if (test.operation === 'not') return operate('choose', not(test), whenFalse, whenTrue);
  return operate('choose', test, whenTrue, whenFalse);
}

/** `===`, of two terms of one sort. */
export function equal(a: Term, b: Term): Term {
  if (a.sort === 'boolean') return choose(a, b, not(b));
  if (a === b) return a.sort === 'number' ? not(isNaN(a)) : TRUE;
  // A member of a union of literals is a choice among constants.
  const [choice, other] = a.operation === 'choose' ? [a, b] : [b, a];
  if (choice.operation === 'choose' && isConstant(other) && choice.operands.some(isConstant)) {
    const [test, whenTrue, whenFalse] = choice.operands as [Term, Term, Term];
    return choose(test, equal(whenTrue, other), equal(whenFalse, other));
  }
  return operate('equal', a, b);
}

export const less = (a: Term, b: Term): Term => operate('less', a, b);
export const atMost = (a: Term, b: Term): Term => operate('atMost', a, b);
export const isNaN = (term: Term): Term => (term.isSize ? FALSE : operate('isNaN', term));
export const isFinite = (term: Term): Term => operate('isFinite', term);
export const isInteger = (term: Term): Term => (term.isSize ? TRUE : operate('isInteger', term));
export const isWithin = (term: Term, min: number, max: number): Term =>
  and(atMost(constant(min), term), atMost(term, constant(max)));
export const isIndexBelow = (index: Term, length: Term): Term =>
  and(isInteger(index), atMost(ZERO, index), less(index, length));

const SIMPLIFYING: Partial<Record<Operation, (...operands: Term[]) => Term>> = { not, and, choose, equal };

/** Some terms with other terms in place of variables. */
export function substituted(terms: readonly Term[], replacements: ReadonlyMap<Term, Term>): Term[] {
  const done = new Map(replacements);
  const now = (term: Term): Term => done.get(term) ?? term;
  for (const part of partsOf(terms)) {
    if (!part.operands.some((it) => done.has(it))) continue;
    const operation = part.operation as Operation;
    const operands = part.operands.map(now);
    done.set(part, SIMPLIFYING[operation]?.(...operands) ?? operate(operation, ...operands));
  }
  return terms.map(now);
}
