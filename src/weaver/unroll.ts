// Writes a plan's steps out as straight-line code, for one class of receiver and one number of arguments.
// The code handles only a synchronous call in which every check passes. At anything else it hands the call over to the
// interpreter, mid-way, so failures have one implementation and no predicate runs twice.
import { ONE_DEEPER, SUSPENDED, SUSPENSION_MASK } from '../settings/suspension';
import { bindingsFor } from './bindings';
import { isLeaf } from './body-text';
import { generate } from './generate';
import { captureSlots } from './hand-over';
import { UNTRACKED } from './nesting';
import type { Plan } from './plan';
import { stepCode } from './step-code';
import { FIELD_MASK, FINISHED, STANDING_SHIFT, VARIANT_SHIFT, type Variant } from './tickets';

/** The pieces of text that the templates share. */
interface Parts {
  readonly plan: Plan;
  /** Which of the member's variants this is. */
  readonly variant: number;
  readonly args: string[];
  readonly olds: string[];
  readonly stepsBeforeBody: string;
  readonly stepsAfterBody: string;
  /** The variables in which steps leave their progress. */
  readonly locals: string;
  /** The arguments of a hand-over. */
  readonly progress: string;
}

/**
 * The code for the last of `variants`. Other receivers, argument counts and tickets go to `next`.
 * `Watched` is the class for the generators that its calls return, if it has one.
 */
export function unroll(variants: Plan[], arity: number, next: Variant, Watched?: Function): Variant | undefined {
  const plan = variants.at(-1)!;
  const parts = partsOf(plan, variants.length - 1, arity);
  const code = `
    ${isPromiseCode()}
    ${runCode(parts)}
    ${beginCode(parts)}
    ${endCode(parts)}
    return { run, begin, end };`;
  return generate(code, { ...bindingsFor(plan, arity), next, Watched });
}

type AroundBody = Pick<Variant, 'begin' | 'end'>;

/** The same for a plan whose body is always run by the caller. */
export function unrollAroundBody(plan: Plan, arity: number, next: AroundBody): AroundBody | undefined {
  const parts = partsOf(plan, 0, arity);
  const code = `
    ${beginCode(parts)}
    ${endCode(parts)}
    return { begin, end };`;
  return generate(code, { ...bindingsFor(plan, arity), next });
}

export const argumentNames = (arity: number): string[] =>
  Array.from({ length: arity }, (_, position) => `arg${position}`);

function partsOf(plan: Plan, variant: number, arity: number): Parts {
  const args = argumentNames(arity);
  const olds = captureSlots(plan).map((slot) => `old${slot}`);
  const steps = plan.steps.map((step, at) => stepCode(plan, step, at, args));
  const takeInstance = plan.member.role === 'constructor' ? 'self = result;' : '';
  return {
    plan,
    variant,
    args,
    olds,
    stepsBeforeBody: steps.slice(0, plan.bodyAt).join(''),
    stepsAfterBody: takeInstance + steps.slice(plan.bodyAt).join(''),
    locals: ['at', 'answer', 'cell', ...olds].join(', '),
    progress: ['at', 'answer', 'level', 'standing', 'self', 'result', ...args, ...olds].join(', '),
  };
}

// Each variant has its own, as one that met the results of all members would be slow.
function isPromiseCode(): string {
  const isTagged = Promise.prototype[Symbol.toStringTag] === 'Promise';
  return `
    function isPromise(result) {
      return result?.[Symbol.toStringTag] === "Promise" ${isTagged ? '' : '|| result instanceof Promise'};
    }`;
}

/** A whole call, as three functions so that each is small enough to inline. */
function runCode(parts: Parts): string {
  const { plan, args, stepsBeforeBody, stepsAfterBody, locals, progress } = parts;
  const countsDepth = !isLeaf(plan.member);
  const allSteps = `
        ${stepsBeforeBody}
        at = ${plan.steps.length};
        now.state = ${countsDepth ? `state + ${ONE_DEEPER}` : 'state'};
        result = body(self, ${args});
        now.state = ${SUSPENDED};
        ${stepsAfterBody}`;
  return `
    function runUnchecked(self, ${args}) {
      var state = running.state;
      running.state = state + ${ONE_DEEPER};
      try {
        return body(self, ${args});
      } finally {
        running.state = state;
      }
    }
    function runChecked(self, state, level, ${args}) {
      var standing = ${UNTRACKED}, result, ${locals};
      ${attemptCode(allSteps, 'result')}
      return finish(${progress});
    }
    function run(self, ${args}) {
      ${openingCode(parts, 'run', `${countsDepth ? 'runUnchecked' : 'body'}(self, ${args})`)}
      return runChecked(self, state, level, ${args});
    }`;
}

function beginCode(parts: Parts): string {
  const { variant, args, olds, stepsBeforeBody, locals, progress } = parts;
  const packed = `${variant << VARIANT_SHIFT} | (standing << ${STANDING_SHIFT}) | level`;
  return `
    function begin(self, ${args}) {
      ${openingCode(parts, 'begin', String(FINISHED))}
      var standing = ${UNTRACKED}, result, ${locals};
      ${attemptCode(stepsBeforeBody, olds.length ? `[${packed}, ${olds}]` : packed)}
      return finishBeginning(${progress});
    }`;
}

function endCode({ variant, args, olds, stepsAfterBody, locals, progress }: Parts): string {
  return `
    function end(ticket, self, result, ${args}) {
      var packed = ${olds.length ? 'ticket[0]' : 'ticket'};
      if (typeof packed !== "number" || packed >> ${VARIANT_SHIFT} !== ${variant}) {
        return next.end.apply(next, arguments);
      }
      var level = packed & ${FIELD_MASK};
      var standing = (packed >> ${STANDING_SHIFT}) & ${FIELD_MASK};
      var state = running.state, ${locals};
      ${olds.map((old, index) => `${old} = ticket[${index + 1}];`).join('')}
      if (standing !== ${UNTRACKED}) cell = stamp.read(self) ?? cellFor(self);
      ${attemptCode(stepsAfterBody, 'result')}
      return finish(${progress});
    }`;
}

/** Passes on a call that is not this variant's, returns `unchecked` if nothing is due, and sets `state` and `level`. */
function openingCode({ plan, args }: Parts, method: keyof Variant, unchecked: string): string {
  const { floor } = plan;
  const { preparation, isForeign } = receiverTest(plan);
  return `
      ${preparation}
      if (${isForeign} || arguments.length !== ${args.length + 1}) return next.${method}.apply(next, arguments);
      var level = gate.rank, state = running.state;
      if (level < ${floor} || state & ${SUSPENSION_MASK} || gate.sampleRate < 1) {
        if (level < ${floor} || state & ${SUSPENDED}) return ${unchecked};
        level = sampledLevel(level, gate.sampleRate);
      }`;
}

function receiverTest({ member }: Plan): { preparation: string; isForeign: string } {
  if (member.role === 'function') return { preparation: '', isForeign: 'false' };
  if (member.isStatic || member.role === 'constructor') return { preparation: '', isForeign: 'self !== type' };
  // There may be no receiver.
  const preparation = `
      try {
        var isMine = self.constructor === view.mark;
      } catch {}`;
  return { preparation, isForeign: '!isMine' };
}

/**
 * Returns `onSuccess` if the steps all pass. Otherwise it goes on, with `at` and `answer` set for a hand-over.
 * If a step threw, `at` is negative and `answer` is the error.
 */
function attemptCode(steps: string, onSuccess: string): string {
  return `
      var now = running;
      now.state = ${SUSPENDED};
      steps: try {
        ${steps}
        now.state = state;
        return ${onSuccess};
      } catch (error) {
        answer = error;
        at = ~at;
      }
      now.state = state;`;
}
