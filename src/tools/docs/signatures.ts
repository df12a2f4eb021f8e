// Declarations as a caller sees them: without bodies, decorators or comments.
import type TS from 'typescript';
import type { Callable } from '../source/contracts/parts';
import { baseOf, bodyOf, hasModifier, namesakesOf } from '../source/syntax/declarations';
import type { Reader } from '../source/tracing/reader';
import { codeOf } from '../source/tracing/written';

const SHOWN_MODIFIERS = ['Private', 'Protected', 'Static', 'Abstract', 'Async'] as const;

export function classSignature(reader: Reader, node: TS.ClassLikeDeclaration, name: string): string {
  const heritage = (node.heritageClauses ?? []).map((clause) => ` ${codeOf(reader, clause).trim()}`).join('');
  return `${modifiersOf(reader, node)}class ${name}${typeParametersOf(reader, node)}${heritage}`;
}

/** The declarations of a member or function, in source order: its overloads, or both halves of a property. */
export function declarationsOf({ ts }: Reader, node: TS.Node | undefined): readonly TS.Node[] {
  if (node && ts.isClassElement(node) && ts.isClassLike(node.parent)) return namesakesOf(ts, node);
  if (!node || !ts.isFunctionDeclaration(node) || !('statements' in node.parent)) return node ? [node] : [];
  const isNamesake = (it: TS.Node): boolean => ts.isFunctionDeclaration(it) && it.name?.text === node.name?.text;
  return (node.parent as TS.Block).statements.filter(isNamesake);
}

/** One for each overload. `owner` is the class, if it is a member. */
export function signaturesOf(reader: Reader, callable: Callable, owner?: TS.ClassLikeDeclaration): string[] {
  const { ts } = reader;
  const { node, kind } = callable;
  const writtenName = node && kind !== 'function' ? (node as TS.NamedDeclaration).name?.getText() : undefined;
  const keyword = { function: 'function ', get: 'get ', set: 'set ', method: '', constructor: '' }[kind];
  const head = `${keyword}${writtenName ?? callable.name}`;
  if (!node) return [`${head}(${kind === 'constructor' && !baseOf(ts, owner!) ? '' : '...args'})`];

  if (ts.isPropertyDeclaration(node)) {
    const type = annotation(reader, node);
    return [`${modifiersOf(reader, node)}${head}${kind === 'get' ? `()${type}` : `(value${type})`}`];
  }
  const overloads = declarationsOf(reader, node).filter((it) => it.kind === node.kind && !bodyOf(ts, it));
  return ((overloads.length > 0 ? overloads : [node]) as TS.SignatureDeclaration[]).map((it) => {
    const parameters = it.parameters.map((parameter) => parameterText(reader, parameter)).join(', ');
    return `${modifiersOf(reader, it)}${head}${typeParametersOf(reader, it)}(${parameters})${annotation(reader, it)}`;
  });
}

function modifiersOf({ ts }: Reader, node: TS.Node): string {
  const shown = SHOWN_MODIFIERS.filter((name) => hasModifier(ts, node, ts.ModifierFlags[name]));
  return shown.map((name) => `${name.toLowerCase()} `).join('');
}

function typeParametersOf(
  reader: Reader,
  { typeParameters }: TS.ClassLikeDeclaration | TS.SignatureDeclaration,
): string {
  return typeParameters ? `<${typeParameters.map((it) => codeOf(reader, it)).join(', ')}>` : '';
}

function annotation(reader: Reader, { type }: { readonly type?: TS.TypeNode | undefined }): string {
  return type ? `: ${codeOf(reader, type)}` : '';
}

function parameterText(reader: Reader, parameter: TS.ParameterDeclaration): string {
  const { dotDotDotToken, name, questionToken, initializer } = parameter;
  const declared = `${dotDotDotToken ? '...' : ''}${codeOf(reader, name)}${questionToken ? '?' : ''}`;
  return `${declared}${annotation(reader, parameter)}${initializer ? ` = ${codeOf(reader, initializer)}` : ''}`;
}
