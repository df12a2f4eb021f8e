// A report knows a secret by its name. Only the source shows where one has been given another.
import type TS from 'typescript';
import { SECRET, secrecyOf } from '../../../violations/secret-names';
import { declarationsOf, isReference, referencesTo } from '../../source/syntax/bindings';
import { nameOf } from '../../source/syntax/declarations';
import { isAccess, isAssignment, wrapperOf } from '../../source/syntax/expressions';
import { SKIP, walk } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { originOf } from '../../source/tracing/values';

/** Past this many expressions, a value is taken to be made from a secret. */
export const MAX_FOLLOWED = 500;

const isSecret = (text: string): boolean => secrecyOf(text) === SECRET;

/** Whether a variable in an expression gets its value from something with a secret's name, in however many steps. */
export function isMadeFromSecret(reader: Reader, expression: TS.Node): boolean {
  const { ts } = reader;
  const sources = new Set([expression]);
  let isFound = false;
  const visit = (node: TS.Node): typeof SKIP | void => {
    // What a function or class makes of secrets of its own is beyond a look at names.
    if (isFound || ts.isTypeNode(node) || (sources.has(node) && (ts.isFunctionLike(node) || ts.isClassLike(node))))
      return SKIP;
    // A secret in a literal has its name there too, and is found by that.
    if (ts.isPropertyAssignment(node) && !ts.isComputedPropertyName(node.name) && isSecret(node.name.text)) return SKIP;
    if (ts.isShorthandPropertyAssignment(node) && isSecret(node.name.text)) return SKIP;
    if (isAccess(ts, node) || ts.isMemberName(node)) isFound = isSecret(node.getText());
    if (!ts.isIdentifier(node) || !isReference(ts, node)) return undefined;
    for (const declaration of declarationsOf(ts, node)) {
      isFound ||= isNamedAsSecret(reader, declaration);
      for (const source of sourcesOf(reader, declaration)) sources.add(source);
    }
    return undefined;
  };
  for (const source of sources) {
    walk(source, visit);
    if (isFound || sources.size > MAX_FOLLOWED) return true;
  }
  return false;
}

/** By the key that it is taken from or imported as, or as a parameter of a function such as `setPassword`. */
function isNamedAsSecret({ ts }: Reader, declaration: TS.Node): boolean {
  if (ts.isImportSpecifier(declaration)) return isSecret(declaration.propertyName?.text ?? '');
  for (; ts.isBindingElement(declaration); declaration = declaration.parent.parent) {
    if (declaration.propertyName && isSecret(nameOf(ts, declaration.propertyName))) return true;
  }
  if (!ts.isParameter(declaration)) return false;
  const { parent } = declaration;
  const holder: TS.Node = parent.name ? parent : wrapperOf(ts, parent).parent;
  return isSecret((holder as TS.NamedDeclaration).name?.getText() ?? '');
}

/** The expressions whose values go into a variable or parameter. */
export function sourcesOf(reader: Reader, declaration: TS.Node): TS.Node[] {
  const { ts } = reader;
  if (ts.isImportSpecifier(declaration) || ts.isImportClause(declaration))
    return [originOf(reader, declaration) ?? []].flat();
  const sources: (TS.Node | undefined)[] = referencesTo(ts, declaration).map((use) => writtenInto(reader, use));
  let holder = declaration;
  for (; ts.isBindingElement(holder); holder = holder.parent.parent) sources.push(holder.initializer);
  if (ts.isVariableDeclaration(holder)) {
    const loop = holder.parent.parent;
    sources.push(ts.isForOfStatement(loop) || ts.isForInStatement(loop) ? loop.expression : holder.initializer);
  } else if (ts.isParameter(holder)) {
    // A callback's values come from what it is called on: `secrets.forEach((one) => …)`.
    const call = wrapperOf(ts, holder.parent).parent;
    const isCallback = ts.isCallExpression(call) && isAccess(ts, call.expression);
    sources.push(holder.initializer, isCallback ? call.expression : undefined);
  }
  return sources.filter((source) => source !== undefined);
}

/** What is assigned at a use of a variable, if that is what happens there. */
function writtenInto({ ts }: Reader, use: TS.Node): TS.Node | undefined {
  const { parent } = use;
  return isAssignment(ts, parent) && parent.left === use ? parent.right : undefined;
}
