import type TS from 'typescript';
import { hasModifier } from '../../source/syntax/declarations';
import { equal, not } from '../logic/formulas';
import { constant, isConstant, operate, type Term } from '../logic/terms';
import { type ClassModel, isPlainField, type Key, lookUp } from '../program/classes';
import { globalName } from '../program/inert';
import { isIntercepted } from '../program/look-alikes';
import { ANYTHING, FUNCTION, isCollection, orUndefined, propertyShape } from '../program/shapes';
import { unknownMemory } from '../state/heap';
import type { Run } from '../state/run';
import { type Case, isNumberThat, type ObjectCase, primitive, unknownOf, type Value } from '../state/values';
import { isErrorClass, isValidLength } from './built-ins/globals';
import { itemAt, resize, setItem, sizeOf } from './built-ins/lists';
import { noteDeed } from './deeds';
import { gapAt } from './gaps';
import { callMember, isGenuine, modelOfObject, readField, withReceiver } from './members';

const NO_ARGUMENTS = { values: [] };
const MAX_KEYS = 16;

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
    const { form, builtIn } = it.shape;
    if (form === 'instance') return readMember(run, it, modelOfObject(run, it).chain, key, node);
    if (!isData(run, it, key)) return unknownPart(run, it, node);
    if (isCollection(it.shape)) {
      return key === (form === 'array' ? 'length' : 'size')
        ? primitive(sizeOf(run, it))
        : unknownOf(ANYTHING, gapAt(node));
    }
    if (typeof key !== 'string' || hasAccessor(run, node)) return unknownPart(run, it, node);
    // `test` is taken for a call that only reads, although it may move a pattern's `lastIndex`.
    if (key in Object.prototype || builtIn === 'RegExp') return unknownOf(ANYTHING, gapAt(node));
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
  if (members.length === 0 && extendsError(run, model)) return unknownOf(ANYTHING, gapAt(node));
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
  if (isGenuine(run, object) || typeof key !== 'string') return true;
  run.assumptions.add('Objects that come from outside the project have plain, writable properties.');
  return !run.world.survey.lookAlikes.mayHaveAccessor(object.shape, key);
}

export const extendsError = (run: Run, { unreadBase }: ClassModel): boolean =>
  !!unreadBase && isErrorClass(globalName(run.world.reader, unreadBase));

const hasAccessor = (run: Run, node: TS.Node): boolean =>
  run.ts.isPropertyAccessExpression(node) && run.world.types.isAccessor(node);

function unknownPart(run: Run, owner: ObjectCase, node: TS.Node): Value {
  run.runUnknownCode(gapAt(node), [[owner]]);
  return unknownOf(ANYTHING, gapAt(node));
}

/** `owner.key = value`. */
export function writeProperty(run: Run, owner: Value, key: Key, value: Value, node: TS.Node): void {
  withOwner(run, owner, node, (it) => {
    if (it.kind !== 'object') return run.leave('throw', unknownOf(ANYTHING, gapAt(node)));
    if (it.shape.form === 'instance') return writeMember(run, it, modelOfObject(run, it).chain, key, value, node);
    if (!isData(run, it, key)) return run.runUnknownCode(gapAt(node), [[it], value]);
    if (it.shape.form === 'array' && key === 'length') {
      run.throwIf(not(isNumberThat(value, isValidLength)), node);
      return run.split(value, (length) => (length.kind === 'number' ? resize(run, it, length.term) : undefined));
    }
    const isForeign = it.shape.isForeign && !isConstant(it.term);
    if (hasAccessor(run, node) || isCollection(it.shape) || isForeign)
      return run.runUnknownCode(gapAt(node), [[it], value]);
    return run.write({ object: it.term, key }, value);
  });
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
  if (isField && isStored(run, object, key, members)) return run.write({ object: object.term, key }, value);
  const isSuper = chain !== modelOfObject(run, object).chain;
  withReceiver(run, object, (receiver) => {
    const found = isSuper ? members : lookUp(reader, modelOfObject(run, receiver).chain, key);
    const setter = found.find((it) => ts.isSetAccessor(it) || ts.isAutoAccessorPropertyDeclaration(it));
    if (setter) return callMember(run, receiver, setter, 'set', args, node);
    run.runUnknownCode(gapAt(node), [[receiver], value]);
    run.write({ object: receiver.term, key }, value);
    return value;
  });
}

/** The constants that a term chooses among, if that is all that it does. */
function constantsIn(term: Term): Term[] | undefined {
  const leaves = new Set([term]);
  for (const leaf of leaves)
    if (leaf.operation === 'choose') for (const operand of leaf.operands.slice(1)) leaves.add(operand);
  const ends = [...leaves].filter(({ operation }) => operation !== 'choose');
  return ends.every(isConstant) && ends.length <= MAX_KEYS ? ends : undefined;
}

/** Runs `named` for each name that a computed key may be, or `otherwise` where those are not known. */
export function withKey(
  run: Run,
  key: Case,
  named: (name: string) => Value | void,
  otherwise: () => Value | void,
): Value | void {
  const names = key.kind === 'string' || key.kind === 'number' ? constantsIn(key.term) : undefined;
  const isListed = names?.every(({ value }) => !Number.isNaN(value) && !Object.is(value, -0));
  return names && isListed
    ? run.fork(names.map((name) => [equal(key.term!, name), () => named(String(name.value))]))
    : otherwise();
}

/** `owner[key]`. */
export function readElement(run: Run, owner: Value, key: Value, node: TS.Node): Value {
  return withOwner(run, owner, node, (it) =>
    run.split(key, (name) => {
      if (it.kind === 'object' && it.shape.form === 'array' && name.kind === 'number')
        return itemAt(run, it, [name], node);
      return withKey(
        run,
        name,
        (text) => readProperty(run, [it], text, node),
        () => {
          if (it.kind === 'object' && it.shape.form === 'instance') return unknownPart(run, it, node);
          run.heap.identities.expose([it]);
          return unknownOf(orUndefined(run.world.types.of(node)), gapAt(node));
        },
      );
    }),
  );
}

/** `owner[key] = value`. */
export function writeElement(run: Run, owner: Value, key: Value, value: Value, node: TS.Node): void {
  withOwner(run, owner, node, (it) =>
    run.split(key, (name) => {
      if (it.kind !== 'object') return writeProperty(run, [it], '', value, node);
      if (it.shape.form === 'array' && name.kind === 'number') return setItem(run, it, name.term, value);
      const anyKey = (): void => forgetProperties(run, it, name, value, node);
      return it.shape.form === 'array'
        ? anyKey()
        : withKey(run, name, (text) => writeProperty(run, [it], text, value, node), anyKey);
    }),
  );
}

/** Accounts for an assignment to, or a `delete` of, a property whose name is not known. */
export function forgetProperties(
  run: Run,
  owner: ObjectCase,
  name: Case | undefined,
  value: Value,
  node: TS.Node,
): void {
  const { identities } = run.heap;
  const isInstance = owner.shape.form === 'instance';
  identities.expose([owner, ...value]);
  if (isInstance) run.runUnknownCode(gapAt(node));
  const memory = unknownMemory(identities, gapAt(node));
  run.heap.change(run.path, {
    object: owner.term,
    // That nothing of another type stands for the subject is one of the assumptions about its fields.
    covers: ({ object, key }) =>
      constant(
        typeof key === 'string' &&
          (name?.kind !== 'number' || key === String(Number(key))) &&
          (isInstance || object !== run.subject?.object.term),
      ),
    value: (reading) => memory({ ...reading, shape: reading.shape === 'size' ? 'size' : ANYTHING }),
  });
}
