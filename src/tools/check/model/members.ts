// Calls of methods, getters and setters on instances of the project's classes.
import type TS from 'typescript';
import { chainOf } from '../../source/contracts/bases';
import type { CallContract } from '../../source/contracts/in-force';
import { hasModifier } from '../../source/syntax/declarations';
import { and, not } from '../logic/formulas';
import { FALSE, variable } from '../logic/terms';
import {
  type ClassModel,
  contractOf,
  type Field,
  type Key,
  type MemberKind,
  foreignDecorators,
  isPlainField,
  keyOf,
  lookUp,
  modelOf,
} from '../program/classes';
import { isExempt } from '../program/entries';
import { ANYTHING, type ObjectShape, orUndefined } from '../program/shapes';
import { memberTarget } from '../program/targets';
import type { Arguments, Frame } from '../state/records';
import type { Run } from '../state/run';
import { type Case, type ObjectCase, objectCase, termOf, UNDEFINED, unknownOf, type Value } from '../state/values';
import { callWithContract } from './contracts';
import { canFollow, follow, isAsync, isGenerator } from './functions';
import { doubtfulResult, gapAt, operandsOf, quoted } from './gaps';
import { isGenuine } from './implicit';
import { allowForViolation } from './invariants';

export const modelOfObject = (run: Run, { shape }: ObjectCase): ClassModel => modelOf(run.world.reader, shape.class!);

/** Runs `use` on an instance, and apart from that on the subject, where the instance may be the subject. */
export function withReceiver(run: Run, object: ObjectCase, use: (receiver: ObjectCase) => Value): Value {
  const { subject } = run;
  const mayBeSubject =
    subject && (object.term === subject.object.term || subject.model.chain.includes(object.shape.class!));
  if (!mayBeSubject) return use(object);
  const isSubject = run.heap.identities.isSameObject(object.term, subject.object.term);
  return run.branch(
    isSubject,
    () => use(subject.object),
    () => use(object),
  );
}

/** Accounts for the error from a `#private` member or an `accessor` that construction has not yet given to an object. */
export function allowForMissing(run: Run, object: ObjectCase, key: Key): void {
  if (typeof key === 'string') return;
  const { ts, world } = run;
  const comesBefore = ({ node, self }: Frame): boolean => {
    if (!node || termOf(self, 'object') !== object.term) return false;
    if (ts.isClassLike(node)) return !modelOf(world.reader, node).chain.some((it) => it === key.parent);
    return ts.isPropertyDeclaration(node) && node.parent === key.parent && node.pos <= key.pos;
  };
  const isOther = object.term.operation === 'variable' && object.term !== run.subject?.object.term;
  if (run.frames.some(comesBefore) || (isOther && world.survey.mayBeSeenUnfinished(modelOfObject(run, object))))
    run.throwIf(run.maybe(gapAt(key)), key);
}

export function readField(run: Run, object: ObjectCase, field: Field): Value {
  const { types, survey } = run.world;
  const model = modelOfObject(run, object);
  const declared = run.setup.knowledge?.shapeOf(model, field) ?? types.declaredBy(field.declaration);
  const mayBeUnset = object.term !== run.subject?.object.term && survey.mayBeSeenUnfinished(model);
  const shape = mayBeUnset ? orUndefined(declared) : declared;
  const isOwner = ownsCollection(run, object, field);
  if (isOwner && typeof field.key === 'string')
    run.assumptions.add(`Only the code of ${model.name} gets hold of the collection in ${field.name}.`);
  noteFieldDecorators(run, field);
  allowForMissing(run, object, field.key);
  return run.read({ object: object.term, key: field.key, shape, isOwner, isField: true });
}

/** An object that only looks like an instance may hold any collection. */
export function ownsCollection(run: Run, object: ObjectCase, field: Field): boolean {
  const { survey } = run.world;
  return (
    survey.isOwned(modelOfObject(run, object), field) &&
    (isGenuine(run, object) || !survey.lookAlikes.hasDouble(object.shape))
  );
}

function noteFieldDecorators(run: Run, { name, declaration }: Field): void {
  for (const decorator of foreignDecorators(run.world.reader, declaration))
    run.assumptions.add(`${quoted(decorator)} leaves ${name} as it is written.`);
}

/** The part of a contract that is checked before a call returns its promise or generator. */
export function atTheCall(run: Run, fn: TS.Node, contract: CallContract | undefined): CallContract | undefined {
  const endsLater = isGenerator(fn) || (isAsync(run, fn) && !canFollow(run, fn));
  return endsLater ? withoutPromises(contract) : contract;
}

/** For a call whose postconditions may not have been checked when it returns. */
export const withoutPromises = (contract: CallContract | undefined): CallContract | undefined =>
  contract && { ...contract, postconditions: [] };

export function callMember(
  run: Run,
  receiver: ObjectCase,
  member: TS.NamedDeclaration,
  kind: MemberKind,
  args: Arguments,
  site: TS.Node,
): Value {
  const { ts, world } = run;
  const model = modelOfObject(run, receiver);
  const isSubject = receiver.term === run.subject?.object.term;
  const isStored = ts.isAutoAccessorPropertyDeclaration(member);
  const isReplaceable = mayBeReplaced(run, receiver, member);
  const isOverridable = !isReplaceable && !isAsWritten(run, receiver, model, member);
  const isFollowed = (isStored || canFollow(run, member)) && !isReplaceable && !isOverridable;
  const isOwn = isFollowed && (run.approximation.judgesCallees || (isSubject && !run.frame.isMuted));
  // From a callback or a `#private` method, a call on `this` is an outside call, which checks the invariant.
  const checksInvariant = kind !== 'get' && (!isSubject || (!isExempt(world.reader, member) && !isInOpenCall(run)));
  const hasInvariantToCheck = checksInvariant && model.invariants.length > 0;
  const needsOwnRun = !isOwn || hasInvariantToCheck;
  const isAsFromOutside = run.frame.isMuted || hasInvariantToCheck;
  if (isSubject && isAsFromOutside && !run.frame.isSuspended) run.setup.knowledge?.release(run);
  if (!isSubject && !isReplaceable && !run.frame.isSuspended) assumeAtRest(run, receiver, model);
  if (isSubject && needsOwnRun && !run.frame.isSuspended) run.unfollowed.add(member);

  allowForMissing(run, receiver, isStored ? member : keyOf(world.reader, member.name as TS.PropertyName));

  const self = [receiver];
  const stated = contractOf(world.reader, model, member, kind);
  // Other code may accept other calls. An override is still bound by the postconditions.
  const mayBeOther = isReplaceable || isOverridable;
  const promised = isReplaceable ? undefined : atTheCall(run, member, stated);
  const contract = mayBeOther ? promised && { ...promised, alternatives: [], binding: [] } : promised;
  const body = (): Value => {
    if (isFollowed) return runMember(run, receiver, member, kind, args, !isOwn);
    if (mayBeOther) demandOfAnyCallee(run, site, self, args, kind);
    run.runUnknownCode(gapAt(site), [self, ...operandsOf(args)], true);
    if (kind !== 'get') return kind === 'set' ? UNDEFINED : doubtfulResult(run, site);
    const declared = ts.isIdentifier(member.name!) ? world.types.declaredBy(member) : ANYTHING;
    return unknownOf(run.approximation.doubted(declared), gapAt(site));
  };
  const target = memberTarget(world.reader, member);
  if (checksInvariant) allowForViolation(run, model, site);
  const result = callWithContract(
    run,
    { contract, target, self, args, site, isOwn, mayBeOverridden: mayBeOther },
    body,
  );
  if (checksInvariant) allowForViolation(run, model, site);
  return result;
}

/** Whether a constructor, or a member that checks the invariant, is running on the subject. A call within that is nested. */
function isInOpenCall(run: Run): boolean {
  const { ts, world } = run;
  const opensCall = ({ node, self }: Frame): boolean => {
    if (!node || termOf(self, 'object') !== run.subject!.object.term) return false;
    const isMember = ts.isMethodDeclaration(node) || ts.isSetAccessor(node);
    return ts.isClassLike(node) || (isMember && !isExempt(world.reader, node));
  };
  return run.frames.some(opensCall);
}

/** Where it is not known what is called: the preconditions of all that it may be. The call goes on as if it were none. */
export function demandOfAnyCallee(run: Run, site: TS.Node, receiver: Value, args: Arguments, kind?: MemberKind): void {
  if (run.frame.isMuted) return;
  for (const { target, contract, model } of run.world.sites.calleesAt(site)) {
    if (kind && (contract.kind === 'function' ? 'method' : contract.kind) !== kind) continue;
    const demandOn = (it: Case): void => {
      const isOfModel = !!model && !contract.static;
      if (isOfModel && (it.kind !== 'object' || !mayBeInstance(run, it, model))) return;
      // Its clauses may see the variables of any call of the function around them.
      const self = [
        objectCase(
          it.term?.sort === 'reference' ? it.term : variable('reference'),
          isOfModel ? instanceOf(model) : ANY_OBJECT,
        ),
      ];
      const call = { contract: withoutPromises(contract), target, self, args, site, isOwn: false };
      run.branch(run.maybe(gapAt(site)), () => callWithContract(run, call, () => UNDEFINED));
    };
    run.split(receiver, demandOn);
  }
}

const ANY_OBJECT: ObjectShape = { kind: 'object', form: 'anything' };
const instanceOf = ({ node }: ClassModel): ObjectShape => ({ kind: 'object', form: 'instance', class: node });

/** Whether an object may have the members of a class as they stand in it. */
function mayBeInstance(run: Run, it: ObjectCase, model: ClassModel): boolean {
  if (!isGenuine(run, it)) return true;
  return !!it.shape.class && modelOfObject(run, it).chain.includes(model.node);
}

/** Runs the body of a member, or the read or write that an `accessor` stands for. */
export function runMember(
  run: Run,
  receiver: ObjectCase,
  member: TS.NamedDeclaration,
  kind: MemberKind,
  args: Arguments,
  isMuted: boolean,
): Value {
  if (!run.ts.isAutoAccessorPropertyDeclaration(member)) {
    return follow(run, member as TS.FunctionLikeDeclaration, args, {
      self: [receiver],
      outer: run.scopeOf([receiver]),
      isMuted,
    });
  }
  if (kind === 'get')
    return readField(
      run,
      receiver,
      modelOfObject(run, receiver).fields.find(({ key }) => key === member)!,
    );
  run.write({ object: receiver.term, key: member }, args.values[0] ?? UNDEFINED);
  return UNDEFINED;
}

/** Whether code that is not bound by a member's contract may run in its place. */
function mayBeReplaced(run: Run, receiver: ObjectCase, member: TS.NamedDeclaration): boolean {
  const { reader, survey } = run.world;
  if (foreignDecorators(reader, member).length > 0) return true;
  const key = keyOf(reader, member.name as TS.PropertyName);
  if (typeof key !== 'string') return false;
  const model = modelOfObject(run, receiver);
  if (survey.replacementOf(model, key)) return true;
  const escapesContract = (heir: TS.ClassLikeDeclaration): boolean =>
    !!survey.replacementOf(modelOf(reader, heir), key) ||
    lookUp(reader, [heir], key).some((it) => isPlainField(reader, it) || !chainOf(reader, heir).hasClassDecorator);
  return (
    !isGenuine(run, receiver) &&
    (survey.lookAlikes.hasDouble(receiver.shape) || survey.heirsOf(model.node).some(escapesContract))
  );
}

/** Whether no subclass has other code for a member. */
function isAsWritten(run: Run, { shape }: ObjectCase, model: ClassModel, member: TS.NamedDeclaration): boolean {
  const { ts } = run;
  const { reader, survey } = run.world;
  if (model.doubt) return false;
  const key = keyOf(reader, member.name as TS.PropertyName);
  if (typeof key !== 'string') return true;
  const overrides = (heir: TS.ClassLikeDeclaration): boolean => lookUp(reader, [heir], key).length > 0;
  if (!shape.isExact && survey.heirsOf(model.node).some(overrides)) return false;
  if (!hasModifier(ts, member, ts.ModifierFlags.Private))
    run.assumeOfProject(`Nothing outside the project overrides ${memberTarget(reader, member)}.`);
  return true;
}

/** Another object has the facts of its class, unless one of its own methods is running. */
function assumeAtRest(run: Run, receiver: ObjectCase, model: ClassModel): void {
  const { identities } = run.heap;
  const { knowledge } = run.setup;
  const isOfOneClass = receiver.shape.isExact || run.world.survey.heirsOf(model.node).length === 0;
  if (!knowledge || !isOfOneClass || !identities.isReachable(receiver.term)) return;
  const isAtRest = and(...run.frames.map(({ self = UNDEFINED }) => not(identities.areEqual(self, [receiver]))));
  if (isAtRest !== FALSE) run.branch(isAtRest, () => knowledge.resume(run, receiver, model));
}
