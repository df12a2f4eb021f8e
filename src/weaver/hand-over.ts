// How generated code gives a call to the interpreter, mid-way.
import { judge } from './ask';
import { createCall, type Call } from './call';
import { cellOf } from './class-view';
import { admit, endCall, proceed, proceedToEnd } from './interpret';
import { UNTRACKED } from './nesting';
import type { Plan } from './plan';
import { CAPTURE, PRECONDITION } from './steps';

/**
 * `at` is the step at which generated code stopped, or the number of steps for the body; inverted, if that threw.
 * A clause has then given `answer`, and any other step is still to be taken. `values` are the arguments and captures.
 */
type HandOver = (
  at: number,
  answer: unknown,
  level: number,
  standing: number,
  self: unknown,
  result: unknown,
  ...values: unknown[]
) => unknown;

export const captureSlots = ({ steps }: Plan): number[] =>
  steps.filter(({ action }) => action === CAPTURE).map(({ slot }) => slot);

/** A call that generated code began, as it is at its body. */
export function rebuildCall(
  plan: Plan,
  level: number,
  standing: number,
  self: unknown,
  args: unknown[],
  olds: unknown[] | undefined,
): Call {
  const call = createCall(plan, self, args, level, plan.entry);
  call.at = plan.bodyAt;
  call.standing = standing;
  if (standing !== UNTRACKED) call.cell = cellOf(plan.view, self);
  if (olds?.length) captureSlots(plan).forEach((slot, index) => ((call.olds ??= [])[slot] = olds[index]));
  return call;
}

/** `finish` takes a call to its end, and `finishBeginning` to its body. */
export function handOvers(plan: Plan, arity: number): Record<'finish' | 'finishBeginning', HandOver> {
  const { steps, bodyAt } = plan;
  const hasOlds = captureSlots(plan).length > 0;
  const handOver =
    (fromBeforeBody: (call: Call) => unknown): HandOver =>
    (signedAt, answer, level, standing, self, result, ...values) => {
      const olds = hasOlds ? values.splice(arity) : undefined;
      const call = rebuildCall(plan, level, standing, self, values, olds);
      const threw = signedAt < 0;
      const at = threw ? ~signedAt : signedAt;
      if (at === steps.length) return endCall(call, answer, true);

      call.at = at;
      call.result = result;
      if (steps[at]!.action >= PRECONDITION) {
        judge(call, steps[at]!, answer, threw);
        call.at++;
      }
      return at < bodyAt ? fromBeforeBody(call) : proceedToEnd(call);
    };
  return { finish: handOver(proceed), finishBeginning: handOver(admit) };
}
