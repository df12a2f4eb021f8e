// Notes for calls of what a file imports from the library.
import { capturesOld } from '../../../clauses/clause';
import type { CallNote } from '../../../clauses/notes';
import { kindOf, parameterNames } from './functions';
import type { Babel, Node, Path } from './types';

const CLAUSE = /^(requires(\.state)?|ensures(\..+)?|invariant|rule)$/;

export const importsLibrary = ({ type, source }: Node): boolean =>
  type === 'ImportDeclaration' && source!.value === 'ts-proviso';

export function noteCall(babel: Babel, call: Path): void {
  const name = exportBehind(call.get('callee'));
  const given = call.get('arguments');
  if (!name || !given.length || given.some(({ node }) => node.type === 'SpreadElement' || isNote(node))) return;
  const note = name === 'withContract' ? functionNote(babel, given[0]!) : clauseNote(name, given);
  if (note) call.node.arguments!.push(babel.types.valueToNode(note));
}

const isNote = ({ properties }: Node): boolean => !!properties?.some(({ key }) => key?.name === 'proviso');

function functionNote(babel: Babel, given: Path): CallNote | undefined {
  const fn = functionBehind(given)?.node;
  return fn && { proviso: 1, parameters: parameterNames(babel, fn), kind: kindOf(fn) };
}

/** An `expression` is shown only where the engine has no text to give. */
function clauseNote(name: string, given: Path[]): CallNote | undefined {
  if (!CLAUSE.test(name)) return undefined;
  const conditions = given.slice(0, capturesOld(name) ? 2 : 1).map((argument) => {
    const body = functionBehind(argument)?.get('body');
    const isExpression = body && body.node.type !== 'BlockStatement';
    const expression = (isExpression ? body : argument).getSource().replace(/\s*\n\s*/g, ' ');
    return body && expression ? { expression } : null;
  });
  return conditions.some(Boolean) ? { proviso: 1, conditions } : undefined;
}

/** 'ensures.old', however `ensures` was imported. */
function exportBehind(callee: Path, properties: string[] = []): string | undefined {
  const { node, scope } = callee;
  if (node.type === 'MemberExpression' && !node.computed) {
    return exportBehind(callee.get('object'), [node.property!.name!, ...properties]);
  }
  const specifier = node.type === 'Identifier' ? scope.getBinding(node.name!)?.path : undefined;
  if (!specifier || !importsLibrary(specifier.parent)) return undefined;
  const { imported } = specifier.node;
  return [...(imported ? [imported.name] : []), ...properties].join('.');
}

/** A function that is written in place, or that a constant of this file names. */
function functionBehind(path: Path): Path | undefined {
  const binding = path.node.type === 'Identifier' ? path.scope.getBinding(path.node.name!) : undefined;
  const declared = binding?.constant ? binding.path : path;
  const isWholeValue = declared.node.type === 'VariableDeclarator' && declared.node.id!.type === 'Identifier';
  const found = isWholeValue ? declared.get('init') : declared;
  return found.isFunction() ? found : undefined;
}
