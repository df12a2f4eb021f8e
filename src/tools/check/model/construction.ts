import type TS from 'typescript';
import { hasModifier, resultsOf } from '../../source/syntax/declarations';
import { descendants } from '../../source/syntax/walk';
import { FALSE } from '../logic/terms';
import {
  type ClassModel,
  constructorContract,
  constructorOf,
  type Field,
  fieldsOf,
  foreignDecorators,
  modelOf,
  ownDecorators,
} from '../program/classes';
import { isSelf, thisContainerOf } from '../program/scopes';
import { ANYTHING } from '../program/shapes';
import { NotModelled } from '../state/limits';
import type { Arguments, Frame } from '../state/records';
import type { Run } from '../state/run';
import { type ObjectCase, UNDEFINED, unknownOf, type Value } from '../state/values';
import { callWithContract } from './contracts';
import { bindParameters, canFollow, runToReturn } from './functions';
import { gapAt, operandsOf, quoted } from './gaps';
import { convert } from './implicit';
import { modelOfObject } from './members';
import { extendsError } from './properties';
import { readVariable } from './variables';

/** An object of a class, before its constructor has run. */
export function newInstance(run: Run, model: ClassModel): ObjectCase {
  return run.allocate({ kind: 'object', form: 'instance', class: model.node, isExact: true });
}

export function canConstruct(run: Run, model: ClassModel): boolean {
  const { reader } = run.world;
  const canRun = (link: TS.ClassLikeDeclaration): boolean => {
    const constructor = constructorOf(reader, link);
    return !run.isRunning(link) && (!constructor || (canFollow(run, constructor) && !oddityOf(run, constructor)));
  };
  return !model.doubt && model.chain.every(canRun);
}

/** What keeps a constructor from being followed. */
function oddityOf({ ts }: Run, constructor: TS.ConstructorDeclaration): string | undefined {
  if (resultsOf(ts, constructor.body!).length > 0) return 'a constructor that returns an object';
  const isOwnSelf = (it: TS.Node): it is TS.Node => isSelf(ts, it) && thisContainerOf(ts, it) === constructor;
  const isSuperCall = (it: TS.Node): boolean => ts.isCallExpression(it.parent) && it.parent.expression === it;
  const uses = [...descendants(constructor, isOwnSelf)];
  const end = uses.findLast(isSuperCall)?.parent.end ?? 0;
  return uses.some((it) => it.pos < end && !isSuperCall(it)) ? 'a use of `this` before `super` returns' : undefined;
}

/** Runs the constructor of one class of an object's chain. */
export function construct(
  run: Run,
  object: ObjectCase,
  node: TS.ClassLikeDeclaration,
  args: Arguments,
  site: TS.Node | undefined,
): Value {
  const { reader } = run.world;
  const self = [object];
  const frame = frameOf(run, object, node);
  const isOwn = !frame.isMuted;
  const target = `${modelOf(reader, node).name}.constructor`;
  noteDecorators(run, node);
  const constructor = constructorOf(reader, node);
  return callWithContract(run, { contract: constructorContract(reader, node), target, self, args, site, isOwn }, () => {
    // With no constructor of its own, a class leaves it to its caller to meet the base's preconditions.
    if (!constructor) return constructBase(run, object, node, args, site);
    return run.within(frame, () => {
      const oddity = oddityOf(run, constructor);
      if (oddity) throw new NotModelled({ node: constructor, what: oddity });
      return run.within({ node: constructor }, () => {
        const bind = (): void => bindParameters(run, constructor.parameters, args);
        const { chain, unreadBase } = modelOf(reader, node);
        if (chain.length === 1 && !unreadBase) initialiseFields(run, object, node, bind);
        else bind();
        runToReturn(run, () => run.execute(constructor.body!));
        return self;
      });
    });
  });
}

/** `super(…)` in the constructor of a class, and the fields that follow it. */
export function constructBase(
  run: Run,
  object: ObjectCase,
  node: TS.ClassLikeDeclaration,
  args: Arguments,
  site: TS.Node | undefined,
): Value {
  const model = modelOf(run.world.reader, node);
  const [, base] = model.chain;
  if (base) construct(run, object, base, args, site);
  else if (extendsError(run, model)) constructError(run, object, args, model.unreadBase!);
  else if (model.unreadBase) constructUnread(run, object, args, model.unreadBase);
  // The parameter properties are variables of the constructor, if there is one.
  const isInConstructor = !!constructorOf(run.world.reader, node);
  run.within({ ...frameOf(run, object, node), ...(isInConstructor && { outer: run.frame }) }, () =>
    initialiseFields(run, object, node),
  );
  return [object];
}

/** The obligations of a constructor belong to the run that checks its class. */
function frameOf(run: Run, object: ObjectCase, node: TS.Node): Omit<Frame, 'caller'> & { node: TS.Node } {
  const isOwn = run.approximation.judgesCallees || (object.term === run.subject?.object.term && !run.frame.isMuted);
  return { node, outer: run.scopeOf([object]), self: [object], isMuted: !isOwn, isSuspended: run.frame.isSuspended };
}

/** An error keeps its arguments, in properties that a subclass may declare again. */
function constructError(run: Run, object: ObjectCase, args: Arguments, base: TS.Node): void {
  for (const operand of operandsOf(args)) {
    convert(run, operand, base);
    run.heap.identities.expose(operand);
  }
  leaveToBase(run, object, base, ({ key }) => key === 'cause' || key === 'errors' || (key as string) in new Error());
}

function leaveToBase(run: Run, object: ObjectCase, base: TS.Node, isOfBase: (field: Field) => boolean): void {
  for (const field of modelOfObject(run, object).fields) {
    if (typeof field.key === 'string' && isOfBase(field))
      run.write({ object: object.term, key: field.key }, unknownOf(ANYTHING, gapAt(base)));
  }
}

/** A base that cannot be read keeps the object for later, and is trusted not to use what has not been built yet. */
function constructUnread(run: Run, object: ObjectCase, args: Arguments, base: TS.Expression): void {
  run.runUnknownCode(gapAt(base), operandsOf(args));
  run.heap.identities.expose([object]);
  leaveToBase(run, object, base, ({ declaration }) => hasModifier(run.ts, declaration, run.ts.ModifierFlags.Ambient));
  noteBase(run, modelOfObject(run, object));
}

export function noteBase(run: Run, { name, unreadBase }: ClassModel): void {
  if (unreadBase)
    run.assumptions.add(
      `${quoted(unreadBase)} neither writes the fields of ${name} nor calls its methods while constructing.`,
    );
}

export function noteDecorators(run: Run, node: TS.ClassLikeDeclaration): void {
  for (const decorator of foreignDecorators(run.world.reader, node))
    run.assumptions.add(`${quoted(decorator)} leaves the class as it is written.`);
}

/** A class with no base gives `bind`, for its constructor's parameters, which the language evaluates after the fields. */
function initialiseFields(run: Run, object: ObjectCase, node: TS.ClassLikeDeclaration, bind?: () => void): void {
  const { ts } = run;
  const { reader } = run.world;
  const { useDefineForClassFields, target = ts.ScriptTarget.Latest } = reader.sources.optionsAt(node);
  const areDefined = useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022;
  const fields = fieldsOf(reader, node).filter(
    ({ declaration }) => !hasModifier(ts, declaration, ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract),
  );
  const set = ({ key }: Field, value: Value): void => run.write({ object: object.term, key }, value);
  const parameters = fields.filter(({ declaration }) => ts.isParameter(declaration));
  const assignParameters = (): void =>
    parameters.forEach((field) => run.path !== FALSE && set(field, readVariable(run, field.declaration)));

  const runDecorator = (decorator: TS.Decorator | undefined, value: Value = UNDEFINED): Value => {
    if (!decorator || run.path === FALSE) return value;
    run.runUnknownCode(gapAt(decorator), [[object], value]);
    return unknownOf(ANYTHING, gapAt(decorator));
  };
  const areNative = areDefined && target >= ts.ScriptTarget.ES2022;

  if (!areNative) bind?.();
  // Where fields are defined, as JavaScript does it, parameter properties are assigned last.
  if (!areDefined) assignParameters();
  runDecorator(node.members.flatMap((it) => ownDecorators(reader, it))[0]);
  for (const field of fields) {
    const { declaration } = field;
    const initializer = ts.isParameter(declaration) ? undefined : declaration.initializer;
    const [decorator] = ownDecorators(reader, declaration);
    const value = initializer ? run.within({ node: declaration }, () => run.evaluate(initializer)) : UNDEFINED;
    if (initializer || areDefined || decorator) set(field, runDecorator(decorator, value));
    // What it gave to `addInitializer` runs once the field is there.
    runDecorator(decorator);
  }
  if (areNative) bind?.();
  if (areDefined) assignParameters();
}
