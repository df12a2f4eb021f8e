import type TS from 'typescript';
import { exportsOf } from '../syntax/exports';
import { bodyOf, propertyValue, soleResult } from '../syntax/nodes';
import type { Values } from './values';

/** Each form of clause: the level that it needs, and which argument holds its options. */
export const FORMS = {
  requires: { level: 'requires', options: 1 },
  'requires.state': { level: 'requires', options: 1 },
  'requires.args': { level: 'requires', options: 1 },
  late: { level: 'requires', options: undefined },
  once: { level: 'requires', options: undefined },
  ensures: { level: 'ensures', options: 1 },
  'ensures.old': { level: 'ensures', options: 2 },
  'ensures.onThrow': { level: 'ensures', options: 1 },
  'ensures.yields': { level: 'ensures', options: 1 },
  invariant: { level: 'all', options: 1 },
  rule: { level: 'all', options: 1 },
} as const;

/** The name of a form of clause, as it is written. */
export type Form = keyof typeof FORMS;

/** One of the library's decorators, traced to the call that makes it. */
export interface Mark {
  readonly name: Form | 'contracted' | 'contracted.deferred' | 'obeys';
  readonly call?: TS.CallExpression;
}

const BARE = ['late', 'once', 'contracted', 'contracted.deferred'];

/** Whether a name is that of a clause. */
export function isForm(name: string): name is Form {
  return Object.hasOwn(FORMS, name);
}

/** Which of the library's decorators an expression is, seen through constants and functions that only return one. */
export function markOf(api: Values, node: TS.Node, seen = new Set<TS.Node>()): Mark | undefined {
  const value = api.of(node);
  if (value.kind === 'api') return BARE.includes(value.path) ? { name: value.path as Mark['name'] } : undefined;
  if (value.kind !== 'node' || !api.ts.isCallExpression(value.node) || seen.has(value.node)) return undefined;
  const call = value.node;
  const name = api.apiPath(call.expression);
  if (name === undefined) return markMadeBy(api, call.expression, seen.add(call));
  return name === 'obeys' || (isForm(name) && !BARE.includes(name)) ? { name, call } : undefined;
}

/** The decorator that a function returns, if returning it is all that the function does. */
export function markMadeBy(api: Values, node: TS.Node, seen?: Set<TS.Node>): Mark | undefined {
  const body = bodyOf(api.ts, api.origin(node));
  const result = body && soleResult(api.ts, body);
  return result && markOf(api, result, seen);
}

/** Whether a node is part of the library, one of its decorators, or a function that makes one. */
export function isAlias(api: Values, node: TS.Node): boolean {
  return api.of(node).kind === 'api' || !!markOf(api, node) || !!markMadeBy(api, node);
}

/** Whether files can get contracts from this one without naming the library. */
export function exportsContracts(api: Values, source: TS.SourceFile): boolean {
  const { ts } = api;
  const { named, stars } = exportsOf(ts, source);
  const values = [...[...named.values()].map((node) => api.of(node)), ...stars.map((star) => api.module(star))];
  return values.some((value) => {
    if (value.kind === 'module') return api.modules.open(value.path) !== undefined;
    if (value.kind !== 'node') return value.kind === 'api';
    return propertyValues(api, value.node).some((node) => isAlias(api, node));
  });
}

/** The values in an object literal, or else the node itself. */
export function propertyValues({ ts }: Values, node: TS.Node): TS.Node[] {
  if (!ts.isObjectLiteralExpression(node)) return [node];
  return node.properties.flatMap((it) => propertyValue(ts, it) ?? []);
}
