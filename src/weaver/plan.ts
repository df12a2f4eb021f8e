import { ALWAYS, functionKind, rankOf, type Callable, type Clause } from '../clauses/clause';
import { lineageOf, type Declarations, type Member } from '../clauses/declarations';
import { keyText, placeName } from '../clauses/names';
import { classNoteOf, classNotes } from '../clauses/notes';
import { contractOfLayer, type Contract } from '../clauses/inheritance';
import { makesPromiseCallbacks } from './body-text';
import type { ClassView } from './class-view';
import {
  ATTRIBUTE,
  AWAIT,
  BUILT,
  CAPTURE,
  ENTER,
  INVARIANT,
  ITERATE,
  LEAVE,
  lowestRank,
  ON_THROW,
  ON_YIELD,
  POSTCONDITION,
  PRECONDITION,
  step,
  type Step,
} from './steps';
import { writtenKind, type WrittenKind } from './written-kind';

/** One member's calls on instances of one class, resolved once. */
export interface Plan {
  readonly member: Member;
  readonly view: ClassView;
  readonly target: string;
  readonly body: Callable;
  /** The function that the user calls. */
  entry: Function;
  readonly kind: WrittenKind;
  readonly steps: Step[];
  /** The body runs before the step with this index. */
  readonly bodyAt: number;
  /** The steps of each resumption of the generator that a call returns. */
  readonly resumption: Order;
  /** The other groups of preconditions, any of which may accept a call that the steps' group refuses. */
  readonly alternatives: Step[][];
  /** Below this level a call has nothing to do but run the body. */
  readonly floor: number;
  /** Whether the end of such a call stands in for an end of construction that was not seen. */
  readonly endsConstruction: boolean;
  /** Whether a promise that the body has given before needs no further check. */
  readonly reusesPromises: boolean;
  /** Whether the caller must get the body's own promise: the member is plain, and has no postcondition to wait for. */
  readonly keepsPromises: boolean;
  /** The name by which a stack trace shows the body, even after an `await`. Only a native async function has one. */
  readonly frameName: string | undefined;
  /** Whether the body is taken to return a promise before it has. For a plain method, each call's result updates it. */
  expectsPromise: boolean;
}

/** The steps on either side of a body. */
export interface Order {
  readonly before: Step[];
  readonly after: Step[];
}

// A broken object can still be logged and released.
export const EXEMPT_NAMES: unknown[] = ['toString', 'toLocaleString', 'toJSON', 'valueOf', 'dispose'];
export const EXEMPT_SYMBOLS = /toPrimitive|[iI]nspect|[dD]ispose/;
const isExempt = (key: string | symbol): boolean =>
  typeof key === 'symbol' ? EXEMPT_SYMBOLS.test(String(key)) : EXEMPT_NAMES.includes(key);

/** Each step gets a slot of its own for an `old` value. */
const stepsAsking = (action: number, clauses: Clause[], firstSlot = 0): Step[] =>
  clauses.map((clause, index) => step(action, rankOf(clause), clause, firstSlot + index));
const capturesFor = (steps: Step[]): Step[] =>
  steps.filter(({ clause }) => clause!.capture).map(({ rank, clause, slot }) => step(CAPTURE, rank, clause, slot));
const when = (condition: unknown, ...steps: Step[]): Step[] => (condition ? steps : []);

export function planCalls(member: Member, view: ClassView, body: Callable): Plan {
  const { declarations, key, role } = member;
  adoptNote(declarations);
  const ancestors = lineageOf(declarations.owner).filter((ancestor) => ancestor !== declarations);
  const contract = contractOfLayer(member, ancestors);
  const kind = writtenKind(member);
  const checksInvariant = !member.isPrivate && role !== 'get' && !isExempt(key);
  const [{ before, after }, resumption] = orderSteps(member, view, contract, kind, checksInvariant);
  const steps = [...before, ...after];
  const mayBePending = before.some(({ action }) => action === ATTRIBUTE);
  return {
    member,
    view,
    target: placeName(declarations.name, key),
    body,
    entry: member.wrapper!,
    kind,
    steps,
    bodyAt: before.length,
    resumption,
    alternatives: contract.alternatives.slice(1).map((group) =>
      stepsAsking(
        PRECONDITION,
        group.filter(({ always }) => !always),
      ),
    ),
    floor: lowestRank(steps),
    endsConstruction: checksInvariant && !(view.isDeferred && role === 'set'),
    reusesPromises: (kind.isWrapped || kind.isOpen) && !contract.postconditions.length,
    keepsPromises: !kind.isAsync && !kind.isOpen && !contract.postconditions.length,
    frameName: frameNameOf(member),
    expectsPromise: kind.isAsync || kind.isOpen || (mayBePending && makesPromiseCallbacks(member.source)),
  };
}

/** A note that is put on a class after its decorators have run lands on the subclass that they returned. */
function adoptNote({ owner, subclass }: Declarations): void {
  const note = subclass && classNoteOf(subclass);
  if (note && !classNoteOf(owner!)) classNotes.set(owner!, note);
}

function frameNameOf({ source, key }: Member): string | undefined {
  return functionKind(source).startsWith('Async') && source.name === keyText(key) ? source.name : undefined;
}

/** The plan for the resumptions of a call's generator. */
export function planResumptions(plan: Plan, isAsync: boolean, { before, after } = plan.resumption): Plan {
  const steps = [...before, ...after];
  const kind = { ...plan.kind, isAsync, rejects: isAsync, isOpen: false, makesOwnPromise: true };
  return {
    ...plan,
    kind,
    steps,
    bodyAt: before.length,
    keepsPromises: false,
    expectsPromise: isAsync,
  };
}

/** The same for a native synchronous generator, which never answers with a promise. */
export function planGeneratorResumptions(plan: Plan): Plan {
  const isNeeded = ({ action }: Step): boolean => action !== ATTRIBUTE && action !== AWAIT;
  const { before, after } = plan.resumption;
  return planResumptions(plan, false, { before: before.filter(isNeeded), after: after.filter(isNeeded) });
}

/** The order of checks. Both the interpreter and generated code follow these lists, and know no order themselves. */
function orderSteps(
  member: Member,
  view: ClassView,
  { local, alternatives: [nearest = [], ...further], postconditions }: Contract,
  kind: WrittenKind,
  checksInvariant: boolean,
): [call: Order, resumption: Order] {
  const invariant = stepsAsking(INVARIANT, member.isStatic || member.role === 'function' ? [] : view.invariants);
  const ofForm = (...forms: string[]): Clause[] => postconditions.filter(({ form }) => forms.includes(form));
  const preconditions = stepsAsking(PRECONDITION, [
    ...local,
    ...nearest,
    ...further.flat().filter(({ always }) => always),
  ]);
  const onReturn = stepsAsking(POSTCONDITION, ofForm('ensures', 'ensures.old'));
  const onThrow = stepsAsking(ON_THROW, ofForm('ensures.onThrow', 'ensures.onThrow.old'), onReturn.length);
  const onYield = stepsAsking(ON_YIELD, ofForm('ensures.yields'));
  const captures = capturesFor([...onReturn, ...onThrow]);

  if (member.role === 'constructor') {
    const isLast = invariant.length && view.seesConstruction && view.type === member.wrapper;
    const built = when(isLast, step(BUILT, lowestRank(invariant)), ...invariant);
    return [
      { before: preconditions, after: [...onReturn, ...onThrow, ...built] },
      { before: [], after: [] },
    ];
  }

  // An async call is tracked at every level: checks may be switched on while it is pending.
  const trackingRank = kind.isAsync || kind.isAsyncGenerator ? ALWAYS : lowestRank(invariant);
  const entry = when(invariant.length, step(ENTER, trackingRank), ...when(checksInvariant, ...invariant));
  const exit = when(invariant.length, step(LEAVE, trackingRank), ...when(checksInvariant, ...invariant));
  const attribute = when(invariant.length, step(ATTRIBUTE, lowestRank(invariant)));
  const onResumption = [...onYield, ...onThrow];
  const settle = step(AWAIT, lowestRank([...onReturn, ...onResumption]));
  const isProperty = member.role === 'get' || member.role === 'set';
  const mayBePending = invariant.length && !kind.isGenerator;
  const mayBeAsync = !isProperty && (postconditions.length || mayBePending || kind.isOpen);
  const iterates = onYield.length || ((kind.isGenerator || kind.isOpen) && (invariant.length || onThrow.length));
  const iterate = when(iterates, step(ITERATE, lowestRank(onResumption)));
  return [
    {
      before: [...entry, ...preconditions, ...captures, ...when(mayBeAsync, ...attribute)],
      after: [...when(mayBeAsync, settle), ...onReturn, ...iterate, ...onThrow, ...exit],
    },
    // Other calls may change the object between resumptions, so each captures anew.
    { before: [...entry, ...capturesFor(onThrow), ...attribute], after: [settle, ...onResumption, ...exit] },
  ];
}
