import type TS from 'typescript';
import { declarationsOf } from '../../source/syntax/bindings';
import { nameOf } from '../../source/syntax/declarations';
import { FALSE } from '../logic/terms';
import { containerOf, isCaptured, isVolatile } from '../program/scopes';
import { ANYTHING } from '../program/shapes';
import type { Address } from '../state/heap';
import type { Run } from '../state/run';
import { isKind, isNullish, literal, UNDEFINED, unknownOf, type Value } from '../state/values';
import { itemAt, unknownArray } from './built-ins/lists';
import { gapAt, unknownResult } from './gaps';

/** The variable or parameter that a name refers to, if it is one of this file's. */
export function variableNamed(run: Run, name: TS.Identifier): TS.NamedDeclaration | undefined {
  const { ts } = run;
  const [declaration, ...others] = declarationsOf(ts, name);
  const isVariable =
    declaration &&
    (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration));
  return isVariable && others.length === 0 ? declaration : undefined;
}

function addressOf(run: Run, declaration: TS.Node): Address {
  return { object: isVolatile(run.ts, declaration) ? run.shared : run.locals, key: declaration };
}

/** Whether the function or file that declares a variable is being run, so that the variable has been given its value. */
export function isLocal(run: Run, declaration: TS.Node): boolean {
  return run.isRunning(containerOf(run.ts, declaration));
}

/** Whether each read of an outer variable is of the same one. That of a function which makes clauses is new in each call. */
function isOfOneCall(run: Run, declaration: TS.Node): boolean {
  const { ts } = run;
  const container = containerOf(ts, declaration);
  return (
    ts.isSourceFile(container) || (!run.frame.isMuted && !!ts.findAncestor(run.setup.root, (it) => it === container))
  );
}

export function readVariable(run: Run, declaration: TS.NamedDeclaration): Value {
  const address = addressOf(run, declaration);
  if (!isLocal(run, declaration) && !isOfOneCall(run, declaration)) {
    return unknownOf(run.world.types.declaredBy(declaration), gapAt(declaration.name!));
  }
  const isKnown = address.object === run.locals && isLocal(run, declaration);
  // Asking the type checker takes time, and a variable that only this run assigns needs no type.
  return run.read({ ...address, shape: isKnown ? ANYTHING : run.world.types.declaredBy(declaration) });
}

export function writeVariable(run: Run, declaration: TS.Node, value: Value): void {
  if (isCaptured(run.ts, declaration) && !run.frame.isSuspended) run.heap.identities.expose(value);
  run.write(addressOf(run, declaration), value);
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
  name.elements.forEach((element, position) => {
    if (ts.isOmittedExpression(element)) return;
    const part = ts.isObjectBindingPattern(name)
      ? propertyFor(run, element, value)
      : itemFor(run, element, position, value);
    bind(run, element, part);
  });
}

function propertyFor(run: Run, element: TS.BindingElement, whole: Value): Value {
  const { ts } = run;
  const name = (element.propertyName ?? element.name) as TS.PropertyName;
  if (!element.dotDotDotToken && !ts.isComputedPropertyName(name))
    return run.setup.language.property(run, whole, nameOf(ts, name), element);
  return unknownResult(run, element, [
    whole,
    ts.isComputedPropertyName(name) ? run.evaluate(name.expression) : UNDEFINED,
  ]);
}

function itemFor(run: Run, element: TS.BindingElement, position: number, whole: Value): Value {
  return run.split(whole, (it) => {
    if (it.kind === 'object' && it.shape.form === 'array') {
      return element.dotDotDotToken ? unknownArray(run, element, [whole]) : itemAt(run, it, literal(position), element);
    }
    run.runUnknownCode(gapAt(element.parent), [whole]);
    return unknownOf(ANYTHING, gapAt(element.parent));
  });
}
