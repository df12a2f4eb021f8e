// A call from outside, which meets its preconditions and is held to all that it promises.
import type TS from 'typescript';
import { hasModifier } from '../../source/syntax/declarations';
import { FALSE, type Gap, TRUE } from '../logic/terms';
import { type MemberKind, modelOf } from '../program/classes';
import type { Entry } from '../program/entries';
import { ANYTHING, isCollection, orNullish } from '../program/shapes';
import type { Arguments } from '../state/records';
import type { Run } from '../state/run';
import { either, type ObjectCase, UNDEFINED, unknownOf, type Value } from '../state/values';
import { construct } from './construction';
import { callWithContract, mayBePromise } from './contracts';
import { follow, isAsync, isGenerator } from './functions';
import { gapAt } from './gaps';
import { demandInvariants } from './invariants';
import { modelOfObject, runMember, withoutPromises } from './members';
import { executeAll } from './statements';

/** Makes the call. `object` is the subject, where the entry has one. */
export function enter(run: Run, entry: Entry, object: ObjectCase | undefined, args: Arguments): Value {
  const { kind, node, target, doubt } = entry;
  if (kind === 'constructor') {
    const made = construct(run, object!, node as TS.ClassLikeDeclaration, args, undefined);
    const [{ path }, mark] = [run, run.exits.length];
    demandInvariants(run, entry, object!);
    // Where the runtime does not see the end of construction, a broken object lives on.
    if (!modelOfObject(run, object!).seesConstruction) {
      run.exits.length = mark;
      run.path = path;
    }
    return made;
  }
  // What a generator promises is due at each step, which is not modelled.
  const contract = isGenerator(node) ? withoutPromises(entry.contract) : entry.contract;
  const call = {
    contract: doubt ? undefined : contract,
    target,
    self: object && [object],
    args,
    site: undefined,
    isOwn: true,
  };
  const mark = run.exits.length;
  const body = (): Value => runBody(run, entry, object, args);
  const { awaitsAtOnce } = run.approximation;
  const isAwaited = !awaitsAtOnce && (kind === 'method' || kind === 'function') && !!contract?.postconditions.length;
  const result = callWithContract(run, call, () => {
    if (isAsync(run, node) && !awaitsAtOnce) return settle(run, node, body);
    return isAwaited ? settleIfPromise(run, entry, body()) : body();
  });
  if (object && !doubt && !isGenerator(node)) onEitherEnd(run, mark, () => demandInvariants(run, entry, object));
  return result;
}

function runBody(run: Run, { kind, node }: Entry, object: ObjectCase | undefined, args: Arguments): Value {
  const { ts } = run;
  const frame = { self: object && [object], outer: run.outermost, isMuted: false, isSuspended: false };
  if (kind === 'function' || kind === 'callback') return follow(run, node as TS.FunctionLikeDeclaration, args, frame);
  if (kind !== 'code') return runMember(run, object!, node as TS.NamedDeclaration, kind as MemberKind, args, false);
  run.within({ ...frame, node }, () => {
    if (ts.isSourceFile(node)) executeAll(run, node.statements);
    else if (ts.isClassStaticBlockDeclaration(node)) run.execute(node.body);
    else run.evaluate((node as TS.PropertyDeclaration).initializer!);
  });
  return UNDEFINED;
}

/** Does some work after a return and after a throw alike, and then lets each go on. */
function onEitherEnd(run: Run, mark: number, work: () => void): void {
  const returned = run.path;
  const error = run.join(run.takeExits(mark, ({ kind }) => kind === 'throw'));
  if (run.path !== FALSE) work();
  run.leave('throw', error);
  run.path = returned;
  work();
}

/** Runs a body that gives a promise. Other code runs before anything is checked of what it settles to. */
function settle(run: Run, fn: TS.Node, body: () => Value): Value {
  const gap: Gap = { node: (fn as TS.NamedDeclaration).name ?? fn, what: 'what happens before its promise settles' };
  const promised = run.world.types.promisedBy(fn as TS.SignatureDeclaration) ?? ANYTHING;
  const mark = run.exits.length;
  const result = run.split(body(), (it) => {
    if (it.kind !== 'object' || !mayBeThenable(run, it)) return [it];
    run.heap.identities.expose([it]);
    run.throwIf(run.maybe(gap), fn);
    // Only `async` waits for an instance of a subclass.
    const isAsItIs =
      run.world.survey.lookAlikes.hasPromiseSubclass && !hasModifier(run.ts, fn, run.ts.ModifierFlags.Async);
    return either(
      isAsItIs ? run.maybe(gap) : FALSE,
      [it],
      unknownOf(it.shape.builtIn === 'Promise' ? orNullish(promised) : ANYTHING, gap),
    );
  });
  run.heap.identities.expose(result);
  onEitherEnd(run, mark, () => run.letOthersRun(gap));
  return result;
}

/** Any object may be given a `then`, which `async` calls. */
function mayBeThenable({ world: { reader, survey } }: Run, { shape }: ObjectCase): boolean {
  const definesThen =
    survey.lookAlikes.membersNamed('then').length > 0 || survey.accesses.named('then').some(({ isWrite }) => isWrite);
  return definesThen || (shape.class ? !!modelOf(reader, shape.class).unreadBase : !isCollection(shape));
}

/** Postconditions wait for a promise whatever the declared type says. */
function settleIfPromise(run: Run, { node, target }: Entry, result: Value): Value {
  return run.split(result, (it) => {
    const isPromise = it.kind === 'object' && it.shape.builtIn === 'Promise' ? TRUE : run.maybe(gapAt(node));
    return mayBePromise(run, it, target)
      ? run.branch(
          isPromise,
          () => settle(run, node, () => [it]),
          () => [it],
        )
      : [it];
  });
}
