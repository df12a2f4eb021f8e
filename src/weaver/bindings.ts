import { running, sampledLevel } from '../settings/suspension';
import { BUSY, createIdleCell, FRESH, LEFT_FALSE, type Cell } from './cells';
import { cellOf, newCell } from './class-view';
import { handOvers } from './hand-over';
import { enter, INDIRECT, leave, markBuilt, UNTRACKED } from './nesting';
import type { Plan } from './plan';

// Takes the receiver as its first argument. Unlike `fn.call(…)`, it leaves optimised code nothing to check.
const withReceiver = (fn: Function): Function => Function.prototype.call.bind(fn);

/** All that a variant's code can name. Rare work is in functions here, as it would make the code too long to inline. */
export function bindingsFor(plan: Plan, arity: number): Record<string, unknown> {
  const { view, steps } = plan;
  const { type, gate, stamp } = view;
  const mayEndConstruction = (cell: Cell): boolean => !!(cell.state & FRESH) && !view.constructing;
  const bindings: Record<string, unknown> = {
    ...{ plan, view, type, gate, stamp, running, createIdleCell, sampledLevel },
    ...handOvers(plan, arity),
    body: withReceiver(plan.body),
    cellFor: (self: object) => newCell(view, self),
    /** `UNTRACKED` where only the interpreter knows what to do. */
    enterBusy(cell: Cell) {
      if (cell.state & LEFT_FALSE || mayEndConstruction(cell)) return UNTRACKED;
      const standing = enter(cell, gate);
      if (standing !== INDIRECT) return standing;
      cell.state &= ~BUSY;
      return UNTRACKED;
    },
    leaveBusy: (cell: Cell) => leave(cell, gate),
    markBuiltAnyhow: (self: object) => markBuilt(cellOf(view, self), gate),
  };
  steps.forEach(({ inputs, check, clause }, at) => {
    if (check) bindings[`check${at}`] = inputs === 'args' ? withReceiver(check) : check;
    if (clause?.read) bindings[`read${at}`] = clause.read;
  });
  return bindings;
}
