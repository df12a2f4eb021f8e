// Writes a precondition as an `assert` for the body of its function.
import type TS from 'typescript';
import type { FileView } from '../../../source/project';
import { declarationsOf, isReference } from '../../../source/syntax/bindings';
import { positional, soleResult } from '../../../source/syntax/declarations';
import { descendants, isWithin } from '../../../source/syntax/walk';
import type { Predicate } from '../reading/predicates';
import { editedText, replace, type TextEdit } from './edits';
import { type Imported, libraryExport } from './names';

/** A call of `assert` with a condition, and with a clause's options if it has any. */
export function assertion(view: FileView, condition: string, options: TS.Node | undefined): Imported {
  const { code, edits } = libraryExport(view, 'assert');
  return { code: `${code}(${condition}${options ? `, ${options.getText()}` : ''})`, edits };
}

/** What a predicate asks, in the names that `host` has for its inputs. Undefined if it cannot be said there. */
export function conditionIn(
  view: FileView,
  host: TS.FunctionLikeDeclaration,
  { expression, code, inputs }: Predicate,
): string | undefined {
  const { ts } = view;
  if (expression.getSourceFile() !== view.source) return undefined;
  const nameOf = (position: number): string | undefined => {
    const [root, index] = inputs(position) ?? [];
    if (root === 'self') return ts.isClassElement(host) ? 'this' : undefined;
    const parameter = root === 'args' ? positional(host.parameters)[Number(index)] : undefined;
    return parameter && !parameter.dotDotDotToken && ts.isIdentifier(parameter.name) ? parameter.name.text : undefined;
  };
  if (isShadowedIn(view, host, expression)) return undefined;
  if (!code) return nameOf(0) && `${expression.getText()}(${nameOf(0)})`;
  const result = code === expression ? soleResult(ts, code.body!) : undefined;
  const parameters = positional(code.parameters);
  const isPlain = (it: TS.ParameterDeclaration): boolean =>
    ts.isIdentifier(it.name) && !it.initializer && !it.dotDotDotToken;
  if (!result || !parameters.every(isPlain)) return undefined;

  const edits: TextEdit[] = [];
  const names = descendants(result, ts.isIdentifier);
  for (const use of names.filter((it) => isReference(ts, it))) {
    const position = parameters.indexOf(declarationsOf(ts, use)[0] as TS.ParameterDeclaration);
    if (position < 0) continue;
    const name = nameOf(position);
    if (name === use.text) continue;
    const isTaken = names.some((it) => it.text === name && !ts.isPropertyAccessExpression(it.parent));
    if (!name || isTaken || ts.isShorthandPropertyAssignment(use.parent)) return undefined;
    edits.push(replace(use, name));
  }
  return editedText(result, edits);
}

/** Whether a name that some code takes from around it would mean something else inside `host`. */
function isShadowedIn({ ts }: FileView, host: TS.FunctionLikeDeclaration, code: TS.Node): boolean {
  const inside = new Set([code]);
  const declares = (it: TS.Node): it is TS.NamedDeclaration =>
    ts.isParameter(it) || ts.isVariableDeclaration(it) || ts.isBindingElement(it) || ts.isFunctionDeclaration(it);
  const declared = [...host.parameters, host.body!].flatMap((it) => descendants(it, declares));
  const hostNames = new Set(declared.filter((it) => !isWithin(it, inside)).map((it) => it.name?.getText()));
  return descendants(code, ts.isIdentifier).some(
    (it) => isReference(ts, it) && hostNames.has(it.text) && !isWithin(declarationsOf(ts, it)[0], inside),
  );
}
