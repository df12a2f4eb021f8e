// Source text and names, as a report gives them.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { bindingsOf, nameOf, positional, runtimeName } from '../../source/syntax/declarations';
import { wrapperOf } from '../../source/syntax/expressions';
import { walk } from '../../source/syntax/walk';

/** A report cuts a text well before this. */
const MAX_LENGTH = 300;

/** Code as it is written, on one line and without comments. */
export function writtenText(ts: Compiler, node: TS.Node): string {
  const source = node.getSourceFile();
  let text = '';
  const add = (token: TS.Node): void => {
    if (!ts.isToken(token) || text.length > MAX_LENGTH) return;
    const gap = text ? source.text.slice(token.pos, token.getStart(source)) : '';
    const own = token.getText(source);
    // A formatter puts line breaks, and a comma, where one line would have nothing.
    const isBreak = gap.includes('\n');
    if (isBreak && /^[)\]}]/.test(own)) text = text.replace(/,$/, '');
    const isJoined = !gap || (isBreak && (/[([]$/.test(text) || /^([)\]]|\??\.$)/.test(own)));
    text += isJoined ? own : ` ${own}`;
  };
  walk(node, add, (it) => (text.length > MAX_LENGTH ? [] : [...it.getChildren(source)]));
  return text;
}

/** 'amount', '...items' or '{ id, name }' for each parameter. */
export function parameterNames(ts: Compiler, parameters: readonly TS.ParameterDeclaration[]): string[] {
  return positional(parameters).map(({ name, dotDotDotToken }) => {
    const bound = (): string[] => bindingsOf(ts, name).map((it) => it.name!.getText());
    return (dotDotDotToken ? '...' : '') + (ts.isIdentifier(name) ? name.text : `{ ${bound().join(', ')} }`);
  });
}

/** The name of a class or function at run time, if it has one. */
export function ownName(ts: Compiler, node: TS.Node): string | undefined {
  const name = runtimeName(ts, node);
  return name === '(anonymous)' ? undefined : name;
}

/** 'Basket.count' or 'total': the nearest function around a node that has a name. */
export function placeAround(ts: Compiler, node: TS.Node): string | undefined {
  for (let holder = node.parent; holder; holder = holder.parent) {
    if (ts.isClassElement(holder) && ts.isClassLike(holder.parent)) {
      const member = ts.isConstructorDeclaration(holder) ? 'constructor' : holder.name && nameOf(ts, holder.name);
      return [ownName(ts, holder.parent), member].filter(Boolean).join('.') || undefined;
    }
    if (!ts.isFunctionLike(holder)) continue;
    const { parent } = wrapperOf(ts, holder);
    const name = ownName(ts, holder) ?? (ts.isPropertyAssignment(parent) ? nameOf(ts, parent.name) : undefined);
    if (name) return name;
  }
  return undefined;
}
