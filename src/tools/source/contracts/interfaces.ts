import type TS from 'typescript';
import { nameOf } from '../syntax/declarations';
import { propertyValue, unwrapped } from '../syntax/expressions';
import { question, type Reader } from '../tracing/reader';
import { apiPathOf, originOf } from '../tracing/values';
import { clausesIn, type Entry, entryOf } from './clauses';
import { propertyKey } from './keys';

/** What an interface contract states for one member. */
export interface PromisedMember {
  /** Both are missing where the members, or a spread among them, cannot be read. */
  readonly name?: string;
  readonly key?: string;
  readonly node: TS.Node;
  readonly entries: readonly Entry[];
}

/** An `interfaceContract` call, taken apart. */
export interface StatedInterface {
  readonly name: string;
  readonly node: TS.CallExpression;
  readonly members: readonly PromisedMember[];
  readonly invariants: readonly Entry[];
}

/** The interface contract that an expression leads to, in whichever file it is stated. */
export function interfaceOf(reader: Reader, node: TS.Node | undefined): StatedInterface | undefined {
  const call = node && originOf(reader, node);
  const isContract =
    call && reader.ts.isCallExpression(call) && apiPathOf(reader, call.expression) === 'interfaceContract';
  return isContract ? statedBy(reader, call) : undefined;
}

/** Every entry of an interface contract. */
export function entriesOf({ members, invariants }: StatedInterface): Entry[] {
  return [...members.flatMap(({ entries }) => entries), ...invariants];
}

const statedBy = question((reader, call: TS.CallExpression): StatedInterface | undefined => {
  const { ts } = reader;
  const [name, members, ...invariants] = call.arguments;
  if (!name || !members) return undefined;
  const text = originOf(reader, name);
  const literal = originOf(reader, members);
  const isOwn = literal && ts.isObjectLiteralExpression(literal) && literal.getSourceFile() === call.getSourceFile();
  return {
    name: text && ts.isStringLiteralLike(text) ? text.text : name.getText(),
    node: call,
    members: isOwn ? literal.properties.map((it) => readMember(reader, it)) : [unreadable(members)],
    invariants: invariants.map((invariant) => entryOf(reader, invariant)),
  };
});

function readMember(reader: Reader, node: TS.ObjectLiteralElementLike): PromisedMember {
  const { ts } = reader;
  const value = propertyValue(ts, node);
  if (!value) return unreadable(node);
  const list = unwrapped(ts, value);
  const entries = ts.isArrayLiteralExpression(list)
    ? list.elements.map((element) => entryOf(reader, element))
    : [{ node, clauses: clausesIn(reader, list) }];
  return { name: nameOf(ts, node.name!), key: propertyKey(reader, node.name!), node, entries };
}

function unreadable(node: TS.Node): PromisedMember {
  return { node, entries: [{ node, clauses: undefined }] };
}
