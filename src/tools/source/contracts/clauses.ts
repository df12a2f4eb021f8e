import type TS from 'typescript';
import type { Compiler } from '../syntax/compiler';
import { nameOf } from '../syntax/declarations';
import { dottedName, propertyValue, unwrapped } from '../syntax/expressions';
import { type Form, FORMS, isForm } from '../tracing/library';
import { type Mark, markOf } from '../tracing/marks';
import { question, type Reader } from '../tracing/reader';
import { originOf } from '../tracing/values';

/** As much of a clause as decides when it is checked. */
export interface ClauseKind {
  readonly form: Form;
  /** Undefined where the options cannot be read without running them. */
  readonly always: boolean | undefined;
}

/** A clause as the source states it. */
export interface StatedClause extends ClauseKind {
  /** The decorator or list entry that applies it. */
  readonly site: TS.Node;
  /** The call that makes it, which may be in another file; none for `late` and `once`. */
  readonly call: TS.CallExpression | undefined;
}

/** One entry in a list of clauses. A spread holds several; `clauses` is undefined if the entry cannot be traced. */
export interface Entry {
  readonly node: TS.Node;
  readonly clauses: readonly StatedClause[] | undefined;
}

/** The clause that a mark states, if it states one. */
export function clauseOf(reader: Reader, site: TS.Node, mark: Mark | undefined): StatedClause | undefined {
  if (!mark || !isForm(mark.name)) return undefined;
  const position = FORMS[mark.name].options;
  const always = mark.call && position ? isAlways(reader, mark.call, position) : false;
  return { form: mark.name, site, call: mark.call, always };
}

/** Reads one argument of `withContract`, or one element of a list in `interfaceContract`. */
export function entryOf(reader: Reader, node: TS.Expression): Entry {
  if (reader.ts.isSpreadElement(node)) return { node, clauses: clausesIn(reader, node.expression) };
  const clause = clauseOf(reader, node, markOf(reader, node));
  return { node, clauses: clause && [clause] };
}

/** The clauses in an array, if each can be traced. */
export const clausesIn: (reader: Reader, array: TS.Node) => StatedClause[] | undefined = question(
  (reader, array): StatedClause[] | undefined => {
    const origin = originOf(reader, array);
    if (!origin || !reader.ts.isArrayLiteralExpression(origin)) return undefined;
    const entries = origin.elements.map((element) => entryOf(reader, element));
    return entries.every(({ clauses }) => clauses) ? entries.flatMap(({ clauses }) => clauses!) : undefined;
  },
  () => undefined,
);

/** Each kind among some clauses, once. */
export function distinctKinds(clauses: readonly ClauseKind[]): ClauseKind[] {
  return [...new Map(clauses.map(({ form, always }) => [`${form} ${always}`, { form, always }])).values()];
}

/** Whether the options at a position of a call say `always`; undefined if that cannot be read. */
export function isAlways(reader: Reader, call: TS.CallExpression, position: number): boolean | undefined {
  if (call.arguments.slice(0, position + 1).some(reader.ts.isSpreadElement)) return undefined;
  const options = call.arguments[position];
  const always = options ? readAlways(reader, options) : 'unstated';
  return always === 'unstated' ? false : always;
}

/** Whether a flag of a precondition's options is sure to be true, as it is written there or in a constant. */
export function readsAsTrue(reader: Reader, call: TS.CallExpression, flag: string): boolean {
  const { ts } = reader;
  const options = call.arguments[1] && originOf(reader, call.arguments[1]);
  if (!options || !ts.isObjectLiteralExpression(options)) return false;
  const last = options.properties.findLast(
    (it) => ts.isSpreadAssignment(it) || readFlag(reader, it, flag) !== 'unstated',
  );
  return !!last && !ts.isSpreadAssignment(last) && readFlag(reader, last, flag) === true;
}

/** Whether a precondition's message is absent or sure to be a string, and so is no function. */
export function hasPlainMessage(reader: Reader, call: TS.CallExpression): boolean {
  return !call.arguments[1] || holdsPlainMessage(reader, call.arguments[1]);
}

const holdsPlainMessage: (reader: Reader, options: TS.Node) => boolean = question(
  (reader, options): boolean => {
    const { ts } = reader;
    const isPlain = (part: TS.Node | undefined): boolean => !!part && holdsPlainMessage(reader, part);
    if (options.getText() === 'undefined') return true;
    const node = originOf(reader, options);
    if (!node) return false;
    if (ts.isConditionalExpression(node)) return isPlain(node.whenTrue) && isPlain(node.whenFalse);
    if (!ts.isObjectLiteralExpression(node)) return isText(ts, node);
    return node.properties.every((property) => {
      if (ts.isSpreadAssignment(property)) return isPlain(property.expression);
      const name = nameOf(ts, property.name);
      return name === 'message' ? isPlain(propertyValue(ts, property)) : !name.startsWith('[');
    });
  },
  () => false,
);

function isText(ts: Compiler, node: TS.Node): boolean {
  if (ts.isBinaryExpression(node)) return node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
}

type Flag = boolean | 'unstated' | undefined;

const readAlways: (reader: Reader, options: TS.Expression) => Flag = question(
  (reader, options): Flag => {
    const { ts } = reader;
    if (dottedName(ts, unwrapped(ts, options)) === 'undefined' || ts.isVoidExpression(options)) return 'unstated';
    const node = originOf(reader, options);
    if (!node) return undefined;
    if (isText(ts, node) || ts.isFunctionLike(node)) return 'unstated';
    if (ts.isConditionalExpression(node)) {
      const whenTrue = readAlways(reader, node.whenTrue);
      return whenTrue === readAlways(reader, node.whenFalse) ? whenTrue : undefined;
    }
    if (!ts.isObjectLiteralExpression(node)) return undefined;
    for (const property of node.properties.toReversed()) {
      const always = ts.isSpreadAssignment(property)
        ? readAlways(reader, property.expression)
        : readFlag(reader, property, 'always');
      if (always !== 'unstated') return always;
    }
    return 'unstated';
  },
  () => undefined,
);

function readFlag(reader: Reader, property: TS.ObjectLiteralElement, flag: string): Flag {
  const { ts } = reader;
  const name = nameOf(ts, property.name!);
  if (name !== flag) return name.startsWith('[') ? undefined : 'unstated';
  const value = propertyValue(ts, property);
  const kind = value && originOf(reader, value)?.kind;
  return kind === ts.SyntaxKind.TrueKeyword ? true : kind === ts.SyntaxKind.FalseKeyword ? false : undefined;
}
