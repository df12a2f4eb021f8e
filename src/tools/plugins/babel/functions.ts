// What a note says of one function.
import type { NotedKind } from '../../../clauses/notes';
import type { Babel, Node } from './types';

export function kindOf({ async, generator }: Node): NotedKind {
  if (generator) return async ? 'async generator' : 'generator';
  return async ? 'async' : 'plain';
}

/** 'amount', '...items' or '{ id, name }' for each parameter. */
export function parameterNames({ types }: Babel, { params = [] }: Node): string[] {
  const nameOf = (node: Node): string => {
    if (node.type === 'RestElement') return `...${nameOf(node.argument!)}`;
    const inner = node.parameter ?? node.left;
    return inner ? nameOf(inner) : (node.name ?? `{ ${Object.keys(types.getBindingIdentifiers(node)).join(', ')} }`);
  };
  return params.filter(({ name }) => name !== 'this').map(nameOf);
}
