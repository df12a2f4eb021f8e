import type TS from 'typescript';
import { globalName } from '../../source/syntax/bindings';
import { hasModifier } from '../../source/syntax/declarations';
import { not } from '../logic/formulas';
import { constant, operate, type Term } from '../logic/terms';
import { type ClassModel, isPlainField, type Key, lookUp } from '../program/classes';
import { isIntercepted } from '../program/look-alikes';
import { ANYTHING, FUNCTION, isCollection, itemShape, orUndefined, propertyShape } from '../program/shapes';
import { NO_HIDDEN_PROPERTY, NO_WIDER_TYPE, PLAIN_PROPERTIES } from '../state/assumptions';
import { type Reading, unknownMemory } from '../state/heap';
import { ENTRY, type Run } from '../state/run';
import { type Case, type ObjectCase, primitive, unknownOf, type Value } from '../state/values';
import { isErrorClass, isValidLength } from './built-ins/globals';
import { resize, sizeOf } from './built-ins/lists';
import { noteDeed } from './deeds';
import { gapAt } from './gaps';
import { allowForFrozen, convert, isGenuine, mayHaveAccessors } from './implicit';
import { allowForMissing, callMember, modelOfObject, ownsCollection, readField, withReceiver } from './members';
import { withNumbers } from './operators';

const NO_ARGUMENTS = { values: [] };

const isIndex = (key: Key): boolean => typeof key === 'string' && String(Number(key)) === key;

/** Runs `use` for each case of a value that has properties. The others throw. */
export function withOwner(run: Run, owner: Value, node: TS.Node, use: (it: Case) => Value | void): Value {
  return run.split(owner, (it) => (it.term ? use(it) : run.leave('throw', unknownOf(ANYTHING, gapAt(node)))));
}

/** `owner.key`. */
export function readProperty(run: Run, owner: Value, key: Key, node: TS.Node): Value {
  return withOwner(run, owner, node, (it) => {
    if (it.kind !== 'object')
      return it.kind === 'string' && key === 'length'
        ? primitive(operate('length', it.term))
        : unknownOf(ANYTHING, gapAt(node));
    const { form, parts } = it.shape;
    if (form === 'instance') return readMember(run, it, modelOfObject(run, it).chain, key, node);
    if (!isData(run, it, key)) return unknownPart(run, it, node);
    if (isCollection(it.shape)) {
      return key === (form === 'array' ? 'length' : 'size')
        ? primitive(sizeOf(run, it))
        : unknownOf(ANYTHING, gapAt(node));
    }
    if (typeof key !== 'string' || parts?.isAccessor(key)) return unknownPart(run, it, node);
    if (key in Object.prototype) return unknownOf(ANYTHING, gapAt(node));
    // It may be an array, whose items are kept under another key.
    if (isIndex(key) && !isGenuine(run, it)) return unknownOf(orUndefined(itemShape(it.shape)), gapAt(node));
    if (!isGenuine(run, it)) run.assumptions.add(NO_WIDER_TYPE);
    if (parts?.isOptional(key)) run.assumptions.add(NO_HIDDEN_PROPERTY);
    return run.read({ object: it.term, key, shape: propertyShape(it.shape, key) });
  });
}

/** A member of an instance, as it is found in some classes. */
export function readMember(run: Run, object: ObjectCase, chain: ClassModel['chain'], key: Key, node: TS.Node): Value {
  const { ts } = run;
  const { reader } = run.world;
  const model = modelOfObject(run, object);
  const members = lookUp(reader, chain, key);
  const field = model.fields.find((it) => it.key === key);
  if (field && members.some((it) => isPlainField(reader, it)) && isStored(run, object, key, members))
    return readField(run, object, field);
  if (members.some(ts.isMethodDeclaration)) return unknownOf([FUNCTION], gapAt(node));
  if (
    members.length === 0 &&
    extendsError(run, model) &&
    typeof key === 'string' &&
    key in new Error() &&
    isData(run, object, key)
  ) {
    run.heap.identities.expose([object]);
    return unknownOf(ANYTHING, gapAt(node));
  }
  const isSuper = chain !== model.chain;
  return withReceiver(run, object, (receiver) => {
    const found = isSuper ? members : lookUp(reader, modelOfObject(run, receiver).chain, key);
    const getter = found.find((it) => ts.isGetAccessor(it) || ts.isAutoAccessorPropertyDeclaration(it));
    if (!getter) return unknownPart(run, receiver, node);
    noteDeed(run, { kind: 'read', subject: receiver.term, member: getter.name!.getText(), args: NO_ARGUMENTS });
    return callMember(run, receiver, getter, 'get', NO_ARGUMENTS, node);
  });
}

/** Whether a field is sure to be one. A subclass may make a getter of an abstract property. */
function isStored(run: Run, object: ObjectCase, key: Key, members: readonly TS.Node[]): boolean {
  const { ts, world } = run;
  const mayBeGetter = (it: TS.Node): boolean =>
    isIntercepted(world.reader, it) || (!object.shape.isExact && hasModifier(ts, it, ts.ModifierFlags.Abstract));
  return !members.some(mayBeGetter) && isData(run, object, key);
}

/** Whether none of the project's getters and setters can stand behind a property. */
function isData(run: Run, object: ObjectCase, key: Key): boolean {
  const { disguises, lookAlikes, patches } = run.world.survey;
  if (typeof key !== 'string') {
    // A proxy has no `#private` members.
    if (patches.makesProxies && !isGenuine(run, object)) run.throwIf(run.maybe(gapAt(key)), key);
    return true;
  }
  const mayBeGiven = (): boolean => !object.shape.class || disguises.include(modelOfObject(run, object));
  const mayBeRedefined = (): boolean =>
    patches.redefine(key) || (patches.redefineAnything && !isCollection(object.shape) && mayBeGiven());
  if (key === '__proto__' || (run.heap.identities.isReachable(object.term) && mayBeRedefined())) return false;
  if (isGenuine(run, object)) return true;
  run.assumeOfProject(PLAIN_PROPERTIES);
  return !lookAlikes.mayHaveAccessor(object.shape, key);
}

export const extendsError = (run: Run, { unreadBase }: ClassModel): boolean =>
  !!unreadBase && isErrorClass(globalName(run.ts, unreadBase));

export function unknownPart(run: Run, owner: ObjectCase, node: TS.Node): Value {
  run.runUnknownCode(gapAt(node), [[owner]]);
  return unknownOf(ANYTHING, gapAt(node));
}

/** `owner.key = value`. */
export function writeProperty(run: Run, owner: Value, key: Key, value: Value, node: TS.Node): void {
  withOwner(run, owner, node, (it) => {
    if (it.kind !== 'object') return run.leave('throw', unknownOf(ANYTHING, gapAt(node)));
    if (it.shape.form === 'instance') return writeMember(run, it, modelOfObject(run, it).chain, key, value, node);
    if (!isData(run, it, key)) return run.runUnknownCode(gapAt(node), [[it], value]);
    allowForFrozen(run, it, node);
    if (it.shape.form === 'array' && key === 'length') {
      const resizeTo = (length: Term): Value => {
        run.throwIf(not(isValidLength(length)), node);
        resize(run, it, length);
        return value;
      };
      if (value.some(({ kind }) => kind === 'object')) return forgetProperties(run, it, undefined, value, node);
      return withNumbers(run, node, [value], resizeTo);
    }
    if (isGenuine(run, it) && it.shape.form === 'record' && !it.shape.builtIn)
      return run.write({ object: it.term, key }, value);
    if (typeof key !== 'string' || isIndex(key) || key === 'length' || isCollection(it.shape) || mayRunSetter(it, key))
      return forgetProperties(run, it, undefined, value, node, true);
    // A subclass inherits a static property.
    if (it.shape.form === 'function' || run.world.survey.hasInheritedStatic(key)) {
      const covers = ({ object }: Reading): Term => constant(object.operation === 'variable');
      run.heap.change(run.path, { key, covers, value: unknownMemory(run.heap.identities, gapAt(node)) });
    }
    return run.write({ object: it.term, key }, value);
  });
}

function mayRunSetter({ shape: { form, isForeign, parts } }: ObjectCase, key: string): boolean {
  // What a function has from the language, such as its name, may refuse a write.
  if (form === 'function' && key in class {}) return true;
  return form === 'anything' || !!isForeign || !!parts?.isAccessor(key) || !!parts?.mayHaveForeignSetter(key);
}

export function writeMember(
  run: Run,
  object: ObjectCase,
  chain: ClassModel['chain'],
  key: Key,
  value: Value,
  node: TS.Node,
): void {
  const { ts } = run;
  const { reader } = run.world;
  const args = { values: [value] };
  const members = lookUp(reader, chain, key);
  if (typeof key === 'string') noteDeed(run, { kind: 'write', subject: object.term, member: key, args });
  const isField =
    members.length === 0
      ? extendsError(run, modelOfObject(run, object))
      : members.some((it) => isPlainField(reader, it));
  if (isField && isStored(run, object, key, members)) {
    const field = modelOfObject(run, object).fields.find((it) => it.key === key);
    allowForMissing(run, object, key);
    if (field && ownsCollection(run, object, field)) run.heap.identities.setOwner(value, key);
    return run.write({ object: object.term, key }, value);
  }
  const isSuper = chain !== modelOfObject(run, object).chain;
  withReceiver(run, object, (receiver) => {
    const found = isSuper ? members : lookUp(reader, modelOfObject(run, receiver).chain, key);
    const setter = found.find((it) => ts.isSetAccessor(it) || ts.isAutoAccessorPropertyDeclaration(it));
    if (setter) return callMember(run, receiver, setter, 'set', args, node);
    run.runUnknownCode(gapAt(node), [[receiver], value]);
    run.branch(run.maybe(gapAt(node)), () =>
      run.write({ object: receiver.term, key }, unknownOf(ANYTHING, gapAt(node))),
    );
    return value;
  });
}

/** Accounts for an assignment to, or a `delete` of, a property whose name or nature is not known. */
export function forgetProperties(
  run: Run,
  owner: ObjectCase,
  name: Case | undefined,
  value: Value,
  node: TS.Node,
  mayRunCode = false,
): void {
  const { identities } = run.heap;
  const { subject, world } = run;
  const gap = gapAt(node);
  identities.expose([owner, ...value]);
  if (name) convert(run, [name], node);
  const isInstance = owner.shape.form === 'instance';
  // Where the survey finds no way for the subject to get here, that is among the assumptions about its fields.
  const mayBeSubject =
    isInstance || !subject || subject.model.fields.some((it) => world.survey.outsideWrite(subject.model, it));
  const isAffected = ({ object, key }: Reading): boolean =>
    typeof key === 'string' &&
    (name?.kind !== 'number' || isIndex(key) || key === ENTRY || key === 'length') &&
    (mayBeSubject || object !== subject.object.term);
  const forget = (): void => {
    const memory = unknownMemory(identities, gap);
    run.heap.change(run.path, {
      object: owner.term,
      covers: (reading) => constant(isAffected(reading)),
      value: (reading) => memory({ ...reading, shape: reading.shape === 'size' ? 'size' : ANYTHING }),
    });
  };
  forget();
  const isPlain =
    isGenuine(run, owner) ||
    isCollection(owner.shape) ||
    (!mayHaveAccessors(run, owner) && !!owner.shape.parts?.hasTypedIndex());
  if (!mayRunCode && !isInstance && isPlain) return run.throwIf(run.maybe(gap), node);
  run.runUnknownCode(gap);
  forget();
}
