// The generated code of one step. `break steps` hands the call to the interpreter, at the step that `at` names.
import { BUSY } from './cells';
import { ON_STACK, OUTSIDE, UNTRACKED } from './nesting';
import type { Plan } from './plan';
import {
  ATTRIBUTE,
  AWAIT,
  BUILT,
  CAPTURE,
  ENTER,
  INVARIANT,
  ITERATE,
  LEAVE,
  ON_YIELD,
  POSTCONDITION,
  PRECONDITION,
  type Step,
} from './steps';

export function stepCode(plan: Plan, step: Step, at: number, args: string[]): string {
  const { action, rank, slot } = step;
  const question = `check${at}(${inputsCode(plan, step, at, args)})`;
  switch (action) {
    case ENTER:
      // The state of a cell that is idle, or no more than busy, is also the call's standing.
      return `
        if (gate.rank >= ${rank}) {
          at = ${at};
          cell = stamp.read(self) ?? cellFor(self);
          standing = cell.state;
          if (standing > ${BUSY}) {
            if ((standing = enterBusy(cell)) === ${UNTRACKED}) break steps;
          } else {
            cell.state = ${BUSY};
          }
        }`;
    case INVARIANT:
    case PRECONDITION:
    case POSTCONDITION:
    case ON_YIELD:
      return `
        if (level >= ${rank} ${furtherCondition(step)}) {
          at = ${at};
          if ((answer = ${question}) !== true) break steps;
        }`;
    case CAPTURE:
      return `
        if (level >= ${rank}) {
          at = ${at};
          old${slot} = ${question};
        }`;
    case ATTRIBUTE:
      return `
        at = ${at};
        if (plan.expectsPromise) break steps;`;
    case AWAIT:
      return `
        at = ${at};
        ${plan.kind.isAsync ? '' : 'if (typeof result === "object" && isPromise(result))'} break steps;`;
    case ITERATE:
      return `
        if (standing !== ${UNTRACKED} || level >= ${rank}) {
          at = ${at};
          if (Watched === undefined || result?.[Symbol.toStringTag] !== "Generator") break steps;
          result = new Watched(result, self, cell, ${args});
        }`;
    case LEAVE:
      // `UNTRACKED` has the bit of `ON_STACK`, and nothing to undo either. An idle cell's state is `OUTSIDE`.
      return `
        at = ${at};
        if (!(standing & ${ON_STACK})) {
          standing = cell.state &= ${~BUSY};
          if (standing !== ${OUTSIDE}) standing = leaveBusy(cell);
        }`;
    case BUILT:
      // Should the object be stamped after all, stamping throws, and the interpreter takes the step.
      return `
        if (gate.rank >= ${rank}) {
          at = ${at};
          if (view.hasEarlyCells) {
            standing = markBuiltAnyhow(self);
          } else {
            new stamp(self, createIdleCell());
            standing = ${OUTSIDE};
          }
        }`;
    default:
      // `ON_THROW`: a body that throws is the interpreter's.
      return '';
  }
}

function furtherCondition({ action }: Step): string {
  if (action === INVARIANT) return `&& standing === ${OUTSIDE}`;
  return action === ON_YIELD ? '&& !result.done' : '';
}

function outcomeCode({ member }: Plan, { action }: Step, args: string[]): string {
  if (action === ON_YIELD) return 'result.value';
  return member.role === 'set' ? (args[0] ?? 'undefined') : 'result';
}

function inputsCode(plan: Plan, step: Step, at: number, args: string[]): string {
  const { inputs, clause, slot } = step;
  const outcome = outcomeCode(plan, step, args);
  return {
    args: `self, ${args}`,
    'self, args': `self, ${args}`,
    'one argument': args[clause?.position ?? 0] ?? 'undefined',
    self: 'self',
    'field, self': `read${at}(self), self`,
    'outcome, call': `${outcome}, { self, args: [${args}] }`,
    'outcome, call with old': `${outcome}, { self, args: [${args}], old: old${slot} }`,
  }[inputs];
}
