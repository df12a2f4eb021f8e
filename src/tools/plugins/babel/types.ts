// As much of Babel's types as the plugin needs.

/** Any node. Which fields it has depends on its `type`. */
export interface Node {
  type: string;
  name?: string;
  value?: unknown;
  id?: Node | null;
  key?: Node;
  kind?: string;
  static?: boolean;
  async?: boolean;
  generator?: boolean;
  computed?: boolean;
  decorators?: Node[] | null;
  properties?: Node[];
  params?: Node[];
  arguments?: Node[];
  object?: Node;
  property?: Node;
  imported?: Node;
  source?: Node;
  left?: Node;
  parameter?: Node;
  argument?: Node;
}

export interface Path {
  node: Node;
  parent: Node;
  parentPath: Path;
  listKey?: string;
  scope: { getBinding(name: string): { path: Path; constant: boolean } | undefined };
  get(key: 'arguments' | 'body.body'): Path[];
  get(key: string): Path;
  isFunction(): boolean;
  getStatementParent(): Path;
  getSource(): string;
  insertAfter(node: Node): void;
  replaceWith(node: Node): void;
  traverse(visitor: Record<string, (path: Path) => void>): void;
}

/** What Babel gives a plugin. */
export interface Babel {
  types: {
    getBindingIdentifiers(node: Node): Record<string, Node>;
    callExpression(callee: Node, args: Node[]): Node;
    valueToNode(value: unknown): Node;
  };
  template: { ast(code: string): Node; expression: { ast(code: string): Node } };
}
