import { CLASS_NOTE, type ClassNote } from '../../../clauses/notes';
import { kindOf, parameterNames } from './functions';
import type { Babel, Node, Path } from './types';

/** Puts a note on a class. Any class may be the base or the heir of one that has contracts. */
export function noteClass(babel: Babel, path: Path): void {
  const members = path.get('body.body').map(({ node }) => node);
  const methods = members.filter(({ type }) => type === 'ClassMethod' || type === 'ClassPrivateMethod');
  if (!methods.length) return;
  const { node, parent } = path;
  const name = (parent.type === 'VariableDeclarator' ? parent : node).id?.name;
  const isDecorated = [node, ...members].some(({ decorators }) => decorators?.length);
  const note: ClassNote = {
    ...(isDecorated && name && { name: node.id?.name ?? name }),
    members: isDecorated ? parametersOf(babel, methods) : {},
    kinds: byKey(methods, (method) => (kindOf(method) === 'plain' ? undefined : kindOf(method))),
  };

  // A note from a tool that has read the whole project may take its place.
  const key = `globalThis.Symbol.for('${CLASS_NOTE.description}')`;
  const define = (type: string): string =>
    `globalThis.Reflect.defineProperty(${type}, ${key}, { value: ${JSON.stringify(note)}, configurable: true })`;
  const statement = path.getStatementParent();
  if (name && isDeclaredBy(statement, path)) {
    statement.insertAfter(babel.template.ast(define(name)));
  } else if (node.type === 'ClassExpression' && (node.id || isReturned(path))) {
    const noting = babel.template.expression.ast(`(type) => (${define('type')}, type)`);
    path.replaceWith(babel.types.callExpression(noting, [node]));
  }
}

function isDeclaredBy(statement: Path, { node, parent, parentPath }: Path): boolean {
  if (node.type === 'ClassDeclaration') return true;
  // The one in the head of a loop has no place after it.
  return parent.type === 'VariableDeclarator' && parentPath.parentPath.node === statement.node && !!statement.listKey;
}

/** Elsewhere a class without a name may take one from its place, which a call around it would prevent. */
const isReturned = ({ parent }: Path): boolean => ['ReturnStatement', 'ArrowFunctionExpression'].includes(parent.type);

function parametersOf(babel: Babel, methods: Node[]): ClassNote['members'] {
  return byKey(methods, (method) => {
    const names = parameterNames(babel, method);
    return names.length ? ([0, ...names] as const) : undefined;
  });
}

function byKey<Value>(methods: Node[], valueOf: (method: Node) => Value | undefined): Record<string, Value> {
  const entries = methods.flatMap((method) => {
    const [key, value] = [keyOf(method), valueOf(method)];
    return key === undefined || value === undefined ? [] : [[(method.static ? 'static ' : '') + key, value]];
  });
  return Object.fromEntries(entries);
}

/** As `keyText` gives it at run time, where the source shows that. */
function keyOf({ key, computed }: Node): string | undefined {
  const { type, id, name, value, object, property } = key!;
  if (type === 'PrivateName') return `#${id!.name}`;
  if (type === 'StringLiteral' || type === 'NumericLiteral') return String(value);
  if (!computed) return name;
  return object?.name === 'Symbol' && property!.name ? `[Symbol.${property!.name}]` : undefined;
}
