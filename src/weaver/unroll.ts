// Writes a plan's steps out as straight-line code, for one class of receiver and one number of arguments.
// The code handles only a synchronous call in which every check passes. At anything else it hands the call over to the
// interpreter, mid-way, so failures have one implementation and no predicate runs twice.
import { ONE_DEEPER, running, sampledLevel, SUSPENDED, SUSPENSION_MASK } from '../settings/suspension';
import { BUSY, createCell, FRESH, IDLE, LEFT_FALSE, type Cell } from './cells';
import { cellOf, newCell } from './class-view';
import { generate } from './generate';
import { captureSlots, handOvers } from './hand-over';
import { enter, leave, markBuilt, ON_STACK, OUTSIDE, UNTRACKED } from './nesting';
import type { Plan } from './plan';
import {
  ATTRIBUTE,
  AWAIT,
  BUILT,
  CAPTURE,
  ENTER,
  INVARIANT,
  LEAVE,
  ON_THROW,
  POSTCONDITION,
  PRECONDITION,
  type Step,
} from './steps';
import { FIELD_MASK, FINISHED, STANDING_SHIFT, VARIANT_SHIFT, type Begun, type Ticket } from './tickets';

/** A member's calls, for one class of receiver and one number of arguments. */
export interface Variant {
  /** The whole call. */
  run(self: unknown, ...args: unknown[]): unknown;
  /** The call up to its body, for a wrapper that runs the body itself. It throws if the call is refused. */
  begin(self: unknown, ...args: unknown[]): Begun;
  /** The rest of such a call, given what the body returned or threw. */
  end(ticket: Ticket, self: unknown, outcome: unknown, ...args: unknown[]): unknown;
}

/** The code for the last of `variants`. Other receivers, argument counts and tickets go to `next`. */
export function unroll(variants: Plan[], arity: number, next: Variant): Variant | undefined {
  const variant = variants.length - 1;
  const plan = variants[variant]!;
  const args = Array.from({ length: arity }, (_, position) => `arg${position}`);
  const olds = captureSlots(plan).map((slot) => `old${slot}`);
  const { steps, bodyAt } = plan;
  const codes = steps.map((step, at) => stepCode(plan, step, at, args));
  const [before, after] = [codes.slice(0, bodyAt).join(''), codes.slice(bodyAt).join('')];
  const takeResult = plan.member.role === 'constructor' ? 'self = result;' : '';
  const packed = `${variant << VARIANT_SHIFT} | (standing << ${STANDING_SHIFT}) | level`;
  const ticket = olds.length ? `[${packed}, ${olds}]` : packed;
  const progress = `at, answer, level, standing, self, result, ${[...args, ...olds]}`;

  // Several functions, so that each is small enough to inline.
  const code = `
    const runBody = (self, ${args}) => {
      var state = running.state;
      running.state = state + ${ONE_DEEPER};
      try {
        return body(self, ${args});
      } finally {
        running.state = state;
      }
    }
    const runChecked = (self, state, level, ${args}) => {
      var standing = ${UNTRACKED}, shared = running, result, ${['at', 'answer', 'cell', ...olds]};
      ${stepsCode(
        `${before}
        at = ${steps.length};
        shared.state = state + ${ONE_DEEPER};
        result = body(self, ${args});
        shared.state = ${SUSPENDED};
        ${takeResult}
        ${after}`,
        'result',
      )}
      return finish(${progress});
    }
    return {
      run(self, ${args}) {
        ${openingCode(plan, 'run', arity, `runBody(self, ${args})`)}
        return runChecked(self, state, level, ${args});
      },
      begin(self, ${args}) {
        ${openingCode(plan, 'begin', arity, `${FINISHED}`)}
        var standing = ${UNTRACKED}, shared = running, result, ${['at', 'answer', 'cell', ...olds]};
        ${stepsCode(before, ticket)}
        return finishBeginning(${progress});
      },
      end(ticket, self, result, ${args}) {
        var packed = ${olds.length ? 'ticket[0]' : 'ticket'};
        if (typeof packed !== "number" || packed >> ${VARIANT_SHIFT} !== ${variant}) return next.end.apply(next, arguments);
        var level = packed & ${FIELD_MASK}, standing = (packed >> ${STANDING_SHIFT}) & ${FIELD_MASK};
        var shared = running, state = shared.state, at, answer, cell = standing & ${ON_STACK} || (stamp.read(self) ?? cellFor(self));
        ${olds.length ? `var [, ${olds}] = ticket;` : ''}
        ${takeResult}
        ${stepsCode(after, 'result')}
        return finish(${progress});
      },
    };`;
  return generate(code, bindingsFor(plan, arity, next));
}

function bindingsFor(plan: Plan, arity: number, next: Variant): Record<string, unknown> {
  const { view, steps } = plan;
  const { type, gate, stamp } = view;
  const bindings: Record<string, unknown> = {
    ...{ plan, view, type, gate, stamp, next, running },
    ...{ createCell, isPromise: (result: Promise<unknown> | null) => result?.[Symbol.toStringTag] === 'Promise' },
    sampled: () => sampledLevel(gate.rank, gate.sampleRate),
    cellFor: (self: object) => newCell(view, self),
    enterIfUsual: (cell: Cell) => (cell.state & (FRESH | LEFT_FALSE) ? UNTRACKED : enter(cell, gate)),
    markBuiltAnyhow: (self: object) => markBuilt(cellOf(view, self), gate),
    leaveBusy: (cell: Cell) => leave(cell, gate),
    ...handOvers(plan, arity),
    body: withReceiver(plan.body),
  };
  steps.forEach(({ inputs, check, clause }, at) => {
    if (check) bindings[`check${at}`] = inputs === 'args' ? withReceiver(check) : check;
    if (clause?.read) bindings[`read${at}`] = clause.read;
  });
  return bindings;
}

// Takes the receiver as its first argument. Unlike `fn.call(…)`, it leaves optimised code nothing to check.
const withReceiver = (fn: Function): Function => Function.prototype.call.bind(fn);

/** Passes on a call that is not this variant's, returns `unchecked` if nothing is due, and sets `state` and `level`. */
function openingCode({ member, floor }: Plan, method: string, arity: number, unchecked: string): string {
  const isOnClass = member.isStatic || member.role === 'constructor';
  // Reading `constructor` can throw: there may be no receiver.
  const recognition =
    member.role === 'function' || isOnClass
      ? `var isMine = ${isOnClass ? 'self === type' : 'true'};`
      : `try { var isMine = self.constructor === view.mark; } catch {}`;
  return `
        ${recognition}
        if (!isMine || arguments.length !== ${arity + 1}) return next.${method}.apply(next, arguments);
        var level = gate.rank, state = running.state;
        if (level < ${floor} || state & ${SUSPENSION_MASK} || gate.sampleRate < 1) {
          if (level < ${floor} || state & ${SUSPENDED}) return ${unchecked};
          level = sampled();
        }`;
}

/** Returns `onSuccess` if the steps all pass. Otherwise it falls through, with `at` and `answer` set. */
function stepsCode(steps: string, onSuccess: string): string {
  return `
      shared.state = ${SUSPENDED};
      steps: try {
        ${steps}
        shared.state = state;
        return ${onSuccess};
      } catch (error) {
        answer = error;
        at = ~at;
      }
      shared.state = state;`;
}

function stepCode(plan: Plan, step: Step, at: number, args: string[]): string {
  const { action, rank, slot } = step;
  const question = `check${at}(${inputsCode(plan, step, at, args)})`;
  switch (action) {
    case ENTER:
      return `
        if (gate.rank >= ${rank}) {
          at = ${at};
          cell = stamp.read(self) ?? cellFor(self);
          standing = cell.state;
          if (standing <= ${BUSY}) cell.state = ${BUSY};
          else if ((standing = enterIfUsual(cell)) === ${UNTRACKED}) break steps;
        }`;
    case INVARIANT:
    case PRECONDITION:
    case POSTCONDITION:
      return `
        if (level >= ${rank} ${action === INVARIANT ? `&& standing === ${OUTSIDE}` : ''}) {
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
        if (${plan.kind.isAsync} || (typeof result === "object" && isPromise(result))) break steps;`;
    case LEAVE:
      return `
        at = ${at};
        if (!(standing & ${ON_STACK})) standing = (cell.state &= ${~BUSY}) && leaveBusy(cell);`;
    case BUILT:
      // Should the object be stamped after all, stamping throws, and the interpreter takes the step.
      return `
        if (gate.rank >= ${rank}) {
          at = ${at};
          if (view.hasEarlyCells) {
            standing = markBuiltAnyhow(self);
          } else {
            new stamp(self, createCell(${IDLE}));
            standing = ${OUTSIDE};
          }
        }`;
    case ON_THROW:
      return '';
    default:
      return `
        at = ${at};
        break steps;`;
  }
}

function inputsCode({ member }: Plan, { inputs, clause, slot }: Step, at: number, args: string[]): string {
  const outcome = member.role === 'set' ? (args[0] ?? 'undefined') : 'result';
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
