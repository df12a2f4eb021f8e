import type TS from 'typescript';
import type { FileView } from '../project';
import { type Form, FORMS, isForm, type Mark, markOf } from '../tracing/marks';
import { nameOf, propertyValue, unwrapped } from '../syntax/nodes';
import type { Values } from '../tracing/values';

/** A clause as the source states it. */
export interface Clause {
  readonly form: Form;
  /** The decorator or list entry that applies it. */
  readonly site: TS.Node;
  /** The call that makes it, which may be in another file; none for `late` and `once`. */
  readonly call: TS.CallExpression | undefined;
  /** Undefined where the options cannot be read without running them. */
  readonly always: boolean | undefined;
}

/** One entry in a list of clauses. A spread holds several; `clauses` is undefined if the entry cannot be read. */
export interface Entry {
  readonly node: TS.Node;
  readonly clauses: readonly Clause[] | undefined;
}

/** The clause that a mark states, if it states one. */
export function clauseOf(view: FileView, site: TS.Node, mark: Mark | undefined): Clause | undefined {
  if (!mark || !isForm(mark.name)) return undefined;
  const position = FORMS[mark.name].options;
  const always = mark.call && position ? isAlways(view.all, mark.call, position) : false;
  return { form: mark.name, site, call: mark.call, always };
}

/** Reads one argument of `withContract`, or one element of a list in `interfaceContract`. */
export function entryOf(view: FileView, node: TS.Expression): Entry {
  const { ts } = view.api;
  if (ts.isSpreadElement(node)) return { node, clauses: clausesIn(view, node.expression) };
  const clause = clauseOf(view, node, markOf(view.api, node));
  return { node, clauses: clause && [clause] };
}

/** The clauses in an array, if each can be read. */
export function clausesIn(view: FileView, array: TS.Node): Clause[] | undefined {
  const origin = view.contracts.origin(array);
  if (!origin || !view.api.ts.isArrayLiteralExpression(origin)) return undefined;
  const entries = origin.elements.map((element) => entryOf(view, element));
  return entries.every(({ clauses }) => clauses) ? entries.flatMap(({ clauses }) => clauses!) : undefined;
}

/** Whether the options at a position of a call say `always`; undefined if that cannot be read. */
export function isAlways(values: Values, call: TS.CallExpression, position: number): boolean | undefined {
  if (call.arguments.slice(0, position + 1).some(values.ts.isSpreadElement)) return undefined;
  const options = call.arguments[position];
  const always = options ? readAlways(values, options) : 'unstated';
  return always === 'unstated' ? false : always;
}

function readAlways(values: Values, options: TS.Expression): boolean | 'unstated' | undefined {
  const { ts } = values;
  if (unwrapped(ts, options).getText() === 'undefined') return 'unstated';
  const node = values.origin(options);
  if (!node) return undefined;
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return 'unstated';
  if (ts.isBinaryExpression(node)) return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? 'unstated' : undefined;
  if (ts.isConditionalExpression(node)) {
    const whenTrue = readAlways(values, node.whenTrue);
    return whenTrue === readAlways(values, node.whenFalse) ? whenTrue : undefined;
  }
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  for (const property of node.properties.toReversed()) {
    const always = ts.isSpreadAssignment(property)
      ? readAlways(values, property.expression)
      : readFlag(values, property);
    if (always !== 'unstated') return always;
  }
  return 'unstated';
}

function readFlag(values: Values, property: TS.ObjectLiteralElement): boolean | 'unstated' | undefined {
  const { ts } = values;
  const name = nameOf(ts, property.name!);
  if (name !== 'always') return name.startsWith('[') ? undefined : 'unstated';
  const value = propertyValue(ts, property);
  const kind = value && values.origin(value)?.kind;
  return kind === ts.SyntaxKind.TrueKeyword ? true : kind === ts.SyntaxKind.FalseKeyword ? false : undefined;
}
