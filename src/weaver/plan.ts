import { ALWAYS, functionKind, rankOf, type Callable, type Clause } from '../clauses/clause';
import { lineageOf, placeName, type Member } from '../clauses/declarations';
import { contractOfLayer, type Contract } from '../clauses/inheritance';
import type { ClassView } from './class-view';

// What a step does. Those from PRECONDITION on ask a clause.
export const ENTER = 0;
export const BODY = 1;
export const AWAIT = 2;
export const ITERATE = 3;
export const LEAVE = 4;
export const BUILT = 5;
export const PRECONDITION = 6;
export const CAPTURE = 7;
export const POSTCONDITION = 8;
export const ON_THROW = 9;
export const ON_YIELD = 10;
export const INVARIANT = 11;

/** What a clause's function is called with. */
export type Inputs =
  'args' | 'self, args' | 'one argument' | 'self' | 'field, self' | 'outcome, call' | 'outcome, call with old';

export interface Step {
  readonly action: number;
  /** The lowest level at which the step has work to do. */
  readonly rank: number;
  readonly clause: Clause | undefined;
  /** The clause's function and its `Inputs`, here because steps have one shape and are quick to read. */
  readonly check: Callable | undefined;
  readonly inputs: Inputs;
  /** Where an `old` value is kept. */
  readonly slot: number;
}

/** One member's calls on instances of one class, resolved once. */
export interface Plan {
  readonly member: Member;
  readonly view: ClassView;
  readonly target: string;
  readonly body: Callable;
  /** The function that the user calls. */
  readonly entry: Function;
  readonly isAsync: boolean;
  readonly steps: Step[];
  /** The steps of each resumption of the generator that a call returns. */
  readonly resumptionSteps: Step[];
  /** The other groups of preconditions, any of which may accept a call that the steps' group refuses. */
  readonly alternatives: Step[][];
  /** Below this level a call has nothing to do but run the body. */
  readonly floor: number;
  /** Whether the end of such a call stands in for an end of construction that was not seen. */
  readonly endsConstruction: boolean;
}

// A broken object can still be logged and released.
const EXEMPT = /^(toString|toLocaleString|toJSON|valueOf|dispose|Symbol\(.*(toPrimitive|[iI]nspect|[dD]ispose).*\))$/;

function inputsOf(action: number, clause: Clause | undefined): Inputs {
  if (action === INVARIANT) return clause!.read ? 'field, self' : 'self';
  if (action === CAPTURE || clause?.form === 'requires.state') return 'self, args';
  if (action === PRECONDITION) return clause!.position === undefined ? 'args' : 'one argument';
  return clause?.capture ? 'outcome, call with old' : 'outcome, call';
}

function step(action: number, rank: number, clause?: Clause, slot = 0): Step {
  const check = action === CAPTURE ? clause!.capture : clause?.check;
  return { action, rank, clause, check, inputs: inputsOf(action, clause), slot };
}

// Above every level. A small integer, unlike Infinity, is stored unboxed.
const NEVER = 9;
const lowestRank = (steps: Step[]): number => Math.min(NEVER, ...steps.map(({ rank }) => rank));
const ask = (action: number, clauses: Clause[]): Step[] =>
  clauses.map((clause, slot) => step(action, rankOf(clause), clause, slot));
const when = (condition: unknown, ...steps: Step[]): Step[] => (condition ? steps : []);

export function planCalls(member: Member, view: ClassView, body: Callable): Plan {
  const { declarations, key, role } = member;
  const ancestors = lineageOf(declarations.owner).filter((ancestor) => ancestor !== declarations);
  const contract = contractOfLayer(member, ancestors);
  const kind = functionKind(member.source);
  const checksInvariant = !member.isPrivate && role !== 'get' && !EXEMPT.test(String(key));
  const { steps, resumptionSteps } = orderSteps(member, view, contract, kind, checksInvariant);
  return {
    member,
    view,
    target: placeName(declarations.name, key),
    body,
    entry: member.wrapper!,
    isAsync: kind === 'AsyncFunction',
    steps,
    resumptionSteps,
    alternatives: contract.alternatives.slice(1).map((group) =>
      ask(
        PRECONDITION,
        group.filter(({ always }) => !always),
      ),
    ),
    floor: lowestRank(steps),
    endsConstruction: checksInvariant && !(view.isDeferred && role === 'set'),
  };
}

/** The order of checks. Both the interpreter and generated code follow these lists, and know no order themselves. */
function orderSteps(
  member: Member,
  view: ClassView,
  { local, alternatives: [nearest = [], ...further], postconditions }: Contract,
  kind: string,
  checksInvariant: boolean,
): Pick<Plan, 'steps' | 'resumptionSteps'> {
  const invariant = ask(INVARIANT, member.isStatic || member.role === 'function' ? [] : view.invariants);
  const ofForm = (...forms: string[]): Clause[] => postconditions.filter(({ form }) => forms.includes(form));
  const preconditions = ask(PRECONDITION, [...local, ...nearest, ...further.flat().filter(({ always }) => always)]);
  const onReturn = ask(POSTCONDITION, ofForm('ensures', 'ensures.old'));
  const onThrow = ask(ON_THROW, ofForm('ensures.onThrow'));
  const onYield = ask(ON_YIELD, ofForm('ensures.yields'));
  const captures = onReturn
    .filter(({ clause }) => clause!.capture)
    .map(({ rank, clause, slot }) => step(CAPTURE, rank, clause, slot));
  const body = step(BODY, NEVER);

  if (member.role === 'constructor') {
    const isLast = invariant.length && view.seesConstruction && view.type === member.wrapper;
    const built = when(isLast, step(BUILT, lowestRank(invariant)), ...invariant);
    return { steps: [...preconditions, body, ...onReturn, ...onThrow, ...built], resumptionSteps: [] };
  }

  // An async call is tracked at every level: checks may be switched on while it is pending.
  const trackingRank = kind.startsWith('Async') ? ALWAYS : lowestRank(invariant);
  const entry = when(invariant.length, step(ENTER, trackingRank), ...when(checksInvariant, ...invariant));
  const exit = when(invariant.length, step(LEAVE, trackingRank), ...when(checksInvariant, ...invariant));
  const lazy = [...onYield, ...onThrow];
  const settle = step(AWAIT, lowestRank([...onReturn, ...lazy]));
  const isProperty = member.role === 'get' || member.role === 'set';
  const mayBeAsync = !isProperty && (postconditions.length || (kind === 'AsyncFunction' && invariant.length));
  const iterates = onYield.length || (kind.includes('Generator') && (invariant.length || onThrow.length));
  return {
    steps: [
      ...entry,
      ...preconditions,
      ...captures,
      body,
      ...when(mayBeAsync, settle),
      ...onReturn,
      ...when(iterates, step(ITERATE, lowestRank(lazy))),
      ...onThrow,
      ...exit,
    ],
    resumptionSteps: [...entry, body, settle, ...lazy, ...exit],
  };
}
