import type { Clause } from '../clauses/clause';
import { keyText, layersOf } from '../clauses/declarations';
import { explain, type Explanation } from '../violations/explain';
import { survives } from '../violations/problems';
import type { Failure } from '../violations/raise';
import type { Call } from './call';
import { callWithInputs } from './inputs';
import { CAPTURE, INVARIANT, PRECONDITION, type Step } from './steps';

export const isBeforeBody = ({ at, plan }: Call): boolean => at < plan.bodyAt;

/** A step's failure, as it is to be reported. `thrown` holds what its predicate threw. */
export function failureOf(call: Call, step: Step, thrown: ErrorOptions | undefined): Failure {
  const { plan } = call;
  const isCallersFault = step.action === PRECONDITION || (step.action === INVARIANT && isBeforeBody(call));
  return {
    clause: step.clause!,
    gate: plan.view.gate,
    target: plan.target,
    blame: isCallersFault ? 'caller' : 'callee',
    entry: call.entry,
    notes: thrown ? ['The predicate threw an error.'] : [],
    options: call.failed ? { cause: call.result } : thrown,
    explain: (showsValues) => explainStep(call, step, showsValues),
  };
}

function explainStep(call: Call, step: Step, showsValues: boolean): Explanation {
  const { plan, self, args } = call;
  const { member, view } = plan;
  const clause = step.clause!;
  const sources = [member, ...view.lineage.flatMap((from) => layersOf(from, member))].map(({ source }) => source);
  // A capture that threw is explained as the predicate that it is shaped like.
  const shown: Clause =
    step.action === CAPTURE ? { kind: 'requires', form: 'requires.state', check: clause.capture! } : clause;
  let inputs: unknown[] = [];
  survives(() => callWithInputs((...given) => (inputs = given), call, step));
  return explain(shown, { name: keyText(member.key), sources, self, args }, inputs, showsValues);
}
