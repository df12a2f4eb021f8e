import type TS from 'typescript';
import type { FileView } from '../project';
import { clausesIn, type Entry, entryOf } from './clauses';
import { nameOf, propertyValue, unwrapped } from '../syntax/nodes';

/** An `interfaceContract` call, taken apart. */
export interface InterfaceModel {
  readonly name: string;
  readonly call: TS.CallExpression;
  /** `name` is missing where the members, or a spread among them, cannot be read. */
  readonly members: readonly { name?: string; node: TS.Node; entries: readonly Entry[] }[];
  readonly invariants: readonly Entry[];
}

/** The interface contract that an expression leads to, in whichever file it is stated. */
export function interfaceOf(view: FileView, node: TS.Node | undefined): InterfaceModel | undefined {
  const { ts } = view.api;
  const call = node && view.contracts.origin(node);
  if (!call || !ts.isCallExpression(call) || view.api.apiPath(call.expression) !== 'interfaceContract')
    return undefined;
  const [name, members, ...invariants] = call.arguments;
  if (!name || !members) return undefined;
  const text = view.all.origin(name);
  const literal = view.contracts.origin(members);
  const unreadable = (node: TS.Node): InterfaceModel['members'][number] => ({
    node,
    entries: [{ node, clauses: undefined }],
  });
  const read = (node: TS.ObjectLiteralElementLike): InterfaceModel['members'][number] => {
    const value = propertyValue(ts, node);
    if (!value) return unreadable(node);
    const list = unwrapped(ts, value);
    const entries = ts.isArrayLiteralExpression(list)
      ? list.elements.map((element) => entryOf(view, element))
      : [{ node, clauses: clausesIn(view, list) }];
    return { name: nameOf(ts, node.name!), node, entries };
  };
  const isOwn = literal && ts.isObjectLiteralExpression(literal) && literal.getSourceFile() === call.getSourceFile();
  return {
    name: text && ts.isStringLiteralLike(text) ? text.text : name.getText(),
    call,
    members: isOwn ? literal.properties.map(read) : [unreadable(members)],
    invariants: invariants.map((invariant) => entryOf(view, invariant)),
  };
}

/** Every entry of an interface contract. */
export function entriesOf({ members, invariants }: InterfaceModel): Entry[] {
  return [...members.flatMap(({ entries }) => entries), ...invariants];
}
