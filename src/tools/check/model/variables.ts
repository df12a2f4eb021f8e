import type TS from 'typescript';
import { hasModifier, nameOf } from '../../source/syntax/declarations';
import { unwrapped } from '../../source/syntax/expressions';
import { FALSE } from '../logic/terms';
import { mayBeUsedEarly } from '../program/early-uses';
import { declarationBehind } from '../program/names';
import { containerOf, isAlsoProperty, isCaptured, isVolatile } from '../program/scopes';
import { ANYTHING, ARRAY, orUndefined, type Shape } from '../program/shapes';
import { isNewObject } from '../program/uses';
import type { Address } from '../state/heap';
import type { Frame } from '../state/records';
import type { Run } from '../state/run';
import { either, isKind, isNullish, literal, type ObjectCase, UNDEFINED, unknownOf, type Value } from '../state/values';
import { itemAt, newCollection } from './built-ins/lists';
import { gapAt } from './gaps';
import { isPlainCollection, iterate } from './implicit';

/** The variable or parameter that a name refers to, here or in another of the project's files. */
export function variableNamed(run: Run, name: TS.Node): TS.NamedDeclaration | undefined {
  const { ts } = run;
  const declaration = declarationBehind(run.world.reader, name);
  if (
    !declaration ||
    !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration))
  )
    return undefined;
  const isAmbient =
    declaration.getSourceFile().isDeclarationFile ||
    !!ts.findAncestor(declaration, (it) => hasModifier(ts, it, ts.ModifierFlags.Ambient));
  return isAmbient || isAlsoProperty(ts, declaration) ? undefined : declaration;
}

function addressOf(run: Run, declaration: TS.Node): Address {
  return { object: isVolatile(run.ts, declaration) ? run.shared : run.locals, key: declaration };
}

/** Whether the function or file that declares a variable is being run, so that the variable has been given its value. */
export function isLocal(run: Run, declaration: TS.Node): boolean {
  return run.isRunning(containerOf(run.ts, declaration));
}

/** Whether a variable is the one that the run has a place for. Each call of a factory, or pass of a loop, has its own. */
function isInSight(run: Run, declaration: TS.Node): boolean {
  const { ts } = run;
  const container = containerOf(ts, declaration);
  if (ts.isSourceFile(container) && !ts.findAncestor(declaration, (it) => ts.isIterationStatement(it, false)))
    return true;
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.outer) {
    if (frame.node === container) return true;
    if (frame === run.outermost) return !!ts.findAncestor(run.setup.root, (it) => it === container);
  }
  return false;
}

/** What a variable may hold that the run has not assigned. */
function shapeOf(run: Run, declaration: TS.NamedDeclaration): Shape {
  const { ts, world } = run;
  if (ts.isParameter(declaration)) return world.types.passedTo(declaration);
  const shape = world.types.declaredBy(declaration);
  const value =
    ts.isVariableDeclaration(declaration) && declaration.initializer && unwrapped(ts, declaration.initializer);
  const isPlain =
    !!value && (ts.isLiteralExpression(value) || ts.isNewExpression(value) || isNewObject(world.types, value));
  // It may not have been assigned yet, or from past the end of an array.
  return isPlain || shape.every(({ kind }) => kind === 'boolean' && !!value) ? shape : orUndefined(shape);
}

/** Accounts for the error that a use throws if it comes before its declaration has run. */
export function allowForEarlyUse(run: Run, declaration: TS.Node, use: TS.Node): void {
  const { ts } = run;
  const isInOrder = containerOf(ts, use) === containerOf(ts, declaration);
  // A `switch` may jump past what one of its cases declares.
  const scope = ts.findAncestor(declaration, ts.isStatement)?.parent;
  const isInCase = !!scope && ts.isCaseOrDefaultClause(scope) && !ts.isParameter(declaration);
  const mayBeSkipped = isInCase && !ts.findAncestor(use, (it) => it === scope);
  if (mayBeSkipped || (!isInOrder && mayBeUsedEarly(run.world.reader, declaration)))
    run.throwIf(run.maybe(gapAt(use)), use);
}

export function readVariable(run: Run, declaration: TS.NamedDeclaration): Value {
  if (!isInSight(run, declaration)) {
    run.surprises++;
    return unknownOf(shapeOf(run, declaration), gapAt(declaration.name!));
  }
  const address = addressOf(run, declaration);
  const isKnown = address.object === run.locals && isLocal(run, declaration);
  // Asking the type checker takes time, and a variable that only this run assigns needs no type.
  return run.read({ ...address, shape: isKnown ? ANYTHING : shapeOf(run, declaration) });
}

export function writeVariable(run: Run, declaration: TS.Node, value: Value): void {
  if (isCaptured(run.ts, declaration)) {
    if (run.frame.isSuspended) run.capturedByPredicate.push(value);
    else run.heap.identities.expose(value);
  }
  const write = (): void => run.write(addressOf(run, declaration), value);
  if (isInSight(run, declaration)) write();
  else run.branch(run.maybe(gapAt(declaration)), write);
}

/** Gives a declaration, which may be a pattern and have a default, its value. */
export function bind(
  run: Run,
  declaration: TS.ParameterDeclaration | TS.BindingElement | TS.VariableDeclaration,
  given: Value,
): void {
  const { ts } = run;
  if (run.path === FALSE) return;
  const { name } = declaration;
  const fallback = ts.isVariableDeclaration(declaration) ? undefined : declaration.initializer;
  const value = fallback
    ? run.branch(
        isKind(given, 'undefined'),
        () => run.evaluate(fallback),
        () => given,
      )
    : given;
  if (ts.isIdentifier(name)) return writeVariable(run, declaration, value);
  run.throwIf(isNullish(value), name);
  if (ts.isArrayBindingPattern(name)) iterate(run, value, name);
  name.elements.forEach((element, position) => {
    if (ts.isOmittedExpression(element)) return;
    run.visit(element);
    bind(
      run,
      element,
      ts.isObjectBindingPattern(name) ? propertyFor(run, element, value) : itemFor(run, element, position, value),
    );
  });
  // The last steps of an iterator come after the defaults.
  if (ts.isArrayBindingPattern(name) && name.elements.some((it) => (it as TS.BindingElement).initializer))
    iterate(run, value, name);
}

function propertyFor(run: Run, element: TS.BindingElement, whole: Value): Value {
  const { ts } = run;
  const name = (element.propertyName ?? element.name) as TS.PropertyName;
  if (!element.dotDotDotToken && !ts.isComputedPropertyName(name))
    return run.setup.language.property(run, whole, nameOf(ts, name), element);
  run.runUnknownCode(gapAt(element), [
    whole,
    ts.isComputedPropertyName(name) ? run.evaluate(name.expression) : UNDEFINED,
  ]);
  return unknownOf(ANYTHING, gapAt(element));
}

function itemFor(run: Run, element: TS.BindingElement, position: number, whole: Value): Value {
  const { ts } = run;
  // An iterator stays at its end, even if an earlier default makes the list longer.
  const runsCode = (it: TS.Node): boolean =>
    ts.isBindingElement(it) &&
    (!ts.isIdentifier(it.name) || (!!it.initializer && !ts.isLiteralExpression(it.initializer)));
  const mayHaveEnded = element.parent.elements.slice(0, position).some(runsCode);
  const item = (list: ObjectCase): Value => itemAt(run, list, literal(position), element);
  return run.split(whole, (it) => {
    const isList = isPlainCollection(run, it) && it.shape.form === 'array';
    if (isList && !element.dotDotDotToken)
      return mayHaveEnded ? either(run.maybe(gapAt(element)), UNDEFINED, item(it)) : item(it);
    run.heap.identities.expose([it]);
    const gap = gapAt(element.parent);
    return element.dotDotDotToken ? [newCollection(run, ARRAY, gap)] : unknownOf(ANYTHING, gap);
  });
}
