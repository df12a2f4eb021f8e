import type TS from 'typescript';
import { hasModifier, resultsOf } from '../../source/syntax/declarations';
import { FALSE } from '../logic/terms';
import {
  type ClassModel,
  constructorContract,
  constructorOf,
  type Field,
  fieldsOf,
  foreignDecorators,
  modelOf,
} from '../program/classes';
import { NotModelled } from '../state/limits';
import type { Arguments, Frame } from '../state/records';
import type { Run } from '../state/run';
import { type ObjectCase, UNDEFINED, type Value } from '../state/values';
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
    return (
      !run.isRunning(link) &&
      (!constructor || (canFollow(run, constructor) && resultsOf(run.ts, constructor.body!).length === 0))
    );
  };
  return !model.doubt && model.chain.every(canRun);
}

/** Runs the constructor of one class of an object's chain. */
export function construct(
  run: Run,
  object: ObjectCase,
  node: TS.ClassLikeDeclaration,
  args: Arguments,
  site: TS.Node | undefined,
): Value {
  const { ts } = run;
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
      if (resultsOf(ts, constructor.body!).length > 0)
        throw new NotModelled({ node: constructor, what: 'a constructor that returns an object' });
      return run.within({ node: constructor }, () => {
        bindParameters(run, constructor.parameters, args);
        const { chain, unreadBase } = modelOf(reader, node);
        if (chain.length === 1 && !unreadBase) initialiseFields(run, object, node);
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
  else if (extendsError(run, model)) useErrorArguments(run, args, model.unreadBase!);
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

function useErrorArguments(run: Run, args: Arguments, base: TS.Node): void {
  for (const operand of operandsOf(args)) convert(run, operand, base);
}

/** A base that cannot be read keeps the object for later, and is trusted not to use what has not been built yet. */
function constructUnread(run: Run, object: ObjectCase, args: Arguments, base: TS.Expression): void {
  run.runUnknownCode(gapAt(base), operandsOf(args));
  run.heap.identities.expose([object]);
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

function initialiseFields(run: Run, object: ObjectCase, node: TS.ClassLikeDeclaration): void {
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

  // Where fields are defined, as JavaScript does it, parameter properties are assigned last.
  if (!areDefined) assignParameters();
  for (const field of fields) {
    const { declaration } = field;
    const initializer = ts.isParameter(declaration) ? undefined : declaration.initializer;
    if (initializer)
      set(
        field,
        run.within({ node: declaration }, () => run.evaluate(initializer)),
      );
    else if (areDefined) set(field, UNDEFINED);
  }
  if (areDefined) assignParameters();
}
