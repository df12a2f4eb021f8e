import type { Clause } from '../clauses/clause';
import { classNoteFor, layersOf, type Member } from '../clauses/declarations';
import { keyText } from '../clauses/names';
import { inlinedAbove } from '../clauses/inlined';
import type { Evidence } from '../clauses/notes';
import { explain } from '../violations/explain';
import { survives } from '../violations/problems';
import type { Failure } from '../violations/raise';
import type { Scene } from '../violations/scene';
import { inlinedSignature, memberNoteOf, signatureOf } from '../violations/signature';
import type { Call } from './call';
import { callWithInputs } from './inputs';
import { CAPTURE, INVARIANT, PRECONDITION, type Step } from './steps';

export const isBeforeBody = ({ at, plan }: Call): boolean => at < plan.bodyAt;

/** A step's failure, as it is to be reported. `thrown` holds what its predicate threw. */
export function failureOf(
  call: Call,
  step: Step,
  thrown: ErrorOptions | undefined,
  evidence: Evidence | undefined,
): Failure {
  const { plan } = call;
  const clause = step.clause!;
  const isCallersFault = step.action === PRECONDITION || (step.action === INVARIANT && isBeforeBody(call));
  const options = call.failed ? { cause: call.result } : thrown;
  // A capture that threw is explained as the predicate that it is shaped like.
  const shown: Clause =
    step.action === CAPTURE ? { kind: 'requires', form: 'requires.state', check: clause.capture! } : clause;
  return {
    clause,
    gate: plan.view.gate,
    target: plan.target,
    blame: isCallersFault ? 'caller' : 'callee',
    location: clause.local ? locationOf(plan.member) : clause.location,
    entry: call.entry,
    notes: thrown ? ['The predicate threw an error.'] : [],
    options,
    explain: (showsValues) => explain(shown, { ...sceneOf(call, step), evidence, ...options }, showsValues),
  };
}

/** For `@late`, `@once` and null checks, which belong to their member alone. */
function locationOf(member: Member): string | undefined {
  const file = classNoteFor(member.declarations)?.file;
  const line = memberNoteOf(member)?.[0];
  return file && line ? `${file}:${line}` : file;
}

function sceneOf(call: Call, step: Step): Scene {
  const { plan, self, args } = call;
  const { member, view } = plan;
  const layers = new Set([member, ...view.lineage.flatMap((from) => layersOf(from, member))]);
  const signatures = [...[...layers].map(signatureOf), ...inlinedAbove(view.type, member).map(inlinedSignature)];
  const isNameLost = member.role === 'function' && !signatures[0]!.isAsWritten;
  let inputs: unknown[] = [];
  survives(() => callWithInputs((...given) => (inputs = given), call, step));
  return { name: keyText(member.key), isNameLost, signatures, self, args, inputs };
}
