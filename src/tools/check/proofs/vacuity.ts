// From what nothing can meet, anything follows. That is no proof.
import type TS from 'typescript';
import { cached } from '../../source/syntax/collections';
import { substituted } from '../logic/formulas';
import { constant, FALSE, type Term, TRUE } from '../logic/terms';
import { keyOf } from '../program/classes';
import { isInClause, isSelf } from '../program/scopes';
import type { Analysis } from './analysis';
import { type Trace, WAS_CHECKED } from './traces';

const answers = new WeakMap<Trace, Map<boolean, Promise<boolean>>>();

/** Whether no call gets past the preconditions, on any object that the class can have. */
export function isVacuous({ induction }: Analysis, trace: Trace, wasChecked: boolean): Promise<boolean> {
  return cached(
    cached(answers, trace, () => new Map()),
    wasChecked,
    async () => {
      const [admitted] = induction.settled(trace, [trace.run.admitted ?? trace.start], wasChecked);
      if (admitted === TRUE) return false;
      if ((await induction.solver.decide(admitted!)).status === 'impossible') return true;
      return (
        trace.run.admitted !== undefined &&
        isImpossible({ induction }, withoutFacts(trace, trace.run.admitted, wasChecked))
      );
    },
  );
}

/** Whether the preconditions themselves are at fault: they contradict each other, the types or the invariant. */
export async function hasImpossiblePrecondition(analysis: Analysis, trace: Trace): Promise<boolean> {
  const { run, start, failure } = trace;
  const wasChecked = analysis.holdsForOutsiders && !mayBeNested(trace);
  if (failure || !run.admitted || run.admitted === start || !(await isVacuous(analysis, trace, wasChecked)))
    return false;
  const [before, after] = [start, run.admitted].map((it) => withoutFacts(trace, it, wasChecked)) as [Term, Term];
  return (await isImpossible(analysis, after)) && !(await isImpossible(analysis, before));
}

/** A call that the object makes itself may find the invariant broken. */
function mayBeNested({ run: { ts, world }, entry }: Trace): boolean {
  const { name } = entry.node as TS.NamedDeclaration;
  const uses =
    name && ts.isClassElement(entry.node)
      ? world.survey.accesses.named(keyOf(world.reader, name as TS.PropertyName))
      : [];
  return uses.some(({ node, owner }) => !!owner && isSelf(ts, owner) && !isInClause(world.reader, node));
}

export function withoutFacts({ assumed }: Trace, term: Term, wasChecked: boolean): Term {
  const switches = [...assumed.used.keys()].map(({ isFact }) => [isFact, FALSE] as const);
  return substituted([term], new Map([...switches, [WAS_CHECKED, constant(wasChecked)]]))[0]!;
}

async function isImpossible({ induction: { solver } }: Pick<Analysis, 'induction'>, formula: Term): Promise<boolean> {
  if (formula === TRUE) return false;
  return (
    (await solver.decide(formula)).status === 'impossible' ||
    (await solver.decideThoroughly(formula)).status === 'impossible'
  );
}
