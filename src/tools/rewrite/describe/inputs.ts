// What the names in a condition stand for: inputs of its predicate, values from elsewhere, or nothing worth showing.
import type TS from 'typescript';
import type { Keys } from '../../../clauses/notes';
import type { FileView } from '../../source/project';
import { declarationsOf, isConstant } from '../../source/syntax/bindings';
import type { Compiler } from '../../source/syntax/compiler';
import { hasModifier, nameOf, positional } from '../../source/syntax/declarations';
import { isAccess, unwrapped } from '../../source/syntax/expressions';
import { valueOf } from '../../source/tracing/values';

/** A function that is written where a clause can be told about it. */
export type Predicate = TS.ArrowFunction | TS.FunctionExpression | TS.FunctionDeclaration;

/** A parameter of a predicate, a name in a pattern of one, or its `this`. */
export interface Input {
  readonly keys: Keys;
  /** Whether the keys lead to its very value, which they do not for a rest, or past a default. */
  readonly isExact: boolean;
}

/** A name and the properties that follow it, as far as their keys are written out. */
export interface Path {
  readonly root: TS.Expression;
  readonly steps: (string | number)[];
}

export function pathOf(ts: Compiler, node: TS.Expression): Path {
  const steps: Path['steps'] = [];
  let root = unwrapped(ts, node);
  while (isAccess(ts, root)) {
    const key = ts.isPropertyAccessExpression(root) ? root.name : root.argumentExpression;
    const isWrittenOut = ts.isPropertyAccessExpression(root) || ts.isStringLiteralLike(key) || ts.isNumericLiteral(key);
    if (!isWrittenOut) break;
    const { text } = key as TS.Identifier;
    steps.unshift(ts.isNumericLiteral(key) ? Number(text) : text);
    root = unwrapped(ts, root.expression);
  }
  return { root, steps };
}

/** Which of a predicate's inputs a name is, if it is one. */
export function inputOf(ts: Compiler, predicate: Predicate | undefined, name: TS.Node): Input | undefined {
  if (!predicate) return undefined;
  if (name.kind === ts.SyntaxKind.ThisKeyword) {
    const bindsThis = (it: TS.Node): boolean =>
      (ts.isFunctionLike(it) && !ts.isArrowFunction(it)) || ts.isClassLike(it);
    return ts.findAncestor(name, bindsThis) === predicate ? { keys: ['this'], isExact: true } : undefined;
  }
  const [declaration] = ts.isIdentifier(name) ? declarationsOf(ts, name) : [];
  if (!declaration) return undefined;
  let keys: (string | number)[] = [];
  let isExact = isConstant(ts, declaration);
  for (let binding: TS.Node = declaration; ; binding = binding.parent.parent) {
    if (!ts.isParameter(binding) && !ts.isBindingElement(binding)) return undefined;
    const key = keyOf(ts, binding);
    // Past a rest, or a key that is computed, the way is not known.
    keys = key === undefined ? [] : [key, ...keys];
    isExact &&= key !== undefined && !binding.initializer;
    if (ts.isParameter(binding)) return binding.parent === predicate ? { keys, isExact } : undefined;
  }
}

function keyOf(ts: Compiler, binding: TS.ParameterDeclaration | TS.BindingElement): string | number | undefined {
  if (binding.dotDotDotToken) return undefined;
  if (ts.isParameter(binding)) return positional(binding.parent.parameters).indexOf(binding);
  if (ts.isArrayBindingPattern(binding.parent)) return binding.parent.elements.indexOf(binding);
  const name = binding.propertyName ?? (binding.name as TS.Identifier);
  return ts.isComputedPropertyName(name) ? undefined : nameOf(ts, name);
}

/** Whether a name is declared in the program. A global may not exist, or be one that a bundler replaces. */
export function isOwnName(ts: Compiler, name: TS.Identifier): boolean {
  const [declaration] = declarationsOf(ts, name);
  return !!declaration && !ts.findAncestor(declaration, (it) => hasModifier(ts, it, ts.ModifierFlags.Ambient));
}

/** Whether a name holds data, and not a function, a class or a module. `isOwner` where only a property of it is used. */
export function holdsData(view: FileView, name: TS.Identifier, isOwner: boolean): boolean {
  const { ts } = view;
  const [declaration] = declarationsOf(ts, name);
  if (!declaration || !isOwnName(ts, name) || ts.isNamespaceImport(declaration)) return false;
  const value = valueOf(view, name);
  if (value.kind === 'api' || value.kind === 'module') return false;
  if (value.kind === 'node') {
    const { node } = value;
    return (
      !ts.isFunctionLike(node) && !ts.isClassLike(node) && !ts.isEnumDeclaration(node) && !ts.isModuleDeclaration(node)
    );
  }
  // As in `path.isAbsolute(file)`, what a package gives to call methods on is most often a module in all but name.
  const isImported =
    ts.isImportClause(declaration) || ts.isImportSpecifier(declaration) || ts.isImportEqualsDeclaration(declaration);
  return !(isOwner && isImported && value.kind === 'foreign');
}
