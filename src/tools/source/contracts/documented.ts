import type TS from 'typescript';
import { capturesOld } from '../../../clauses/clause';
import type { ClauseInfo } from '../../../index';
import { subjectOf } from '../../../violations/explanation';
import { type ClauseInForce, runtimeShape } from './parts';
import { nameOf, positional } from '../syntax/declarations';
import { FORMS } from '../tracing/library';
import type { Reader } from '../tracing/reader';
import { originOf } from '../tracing/values';
import { codeOf, constantOf, predicateText } from '../tracing/written';
import { expectationOf } from './expectations';

/** A clause as `contractsOf` gives it, with what only its source can tell. */
export interface DocumentedClause extends ClauseInfo {
  /** What `old` stands for. */
  readonly old?: string;
  /** The code of a message that is computed, or is a function. */
  readonly messageCode?: string;
  /** The `idOf` what states it. */
  readonly origin: string;
}

type Message = Pick<DocumentedClause, 'message' | 'messageCode'>;

/** Tells a class, interface contract or function from others of the same name. */
export const idOf = (node: TS.Node): string => `${node.getSourceFile().fileName}:${node.pos}`;

const ASSIGNMENT = { late: 'be assigned before it is read', once: 'be assigned only once' };

/** The checks that a clause stands for: `requires.args` has one for each argument, named after `parameters`. */
export function documentClause(
  reader: Reader,
  clause: ClauseInForce,
  parameters: readonly TS.ParameterDeclaration[],
): DocumentedClause[] {
  const { form, call, always = false, from, memberName = '' } = clause;
  const { options } = FORMS[form];
  const message = options ? messageOf(reader, call?.arguments[options]) : undefined;
  const old = capturesOld(form) && call?.arguments[0] && predicateText(reader, call.arguments[0]);

  const conditionOf = (predicate: TS.Node | undefined, position: number | undefined): string => {
    if (form === 'late' || form === 'once') return `${memberName} must ${ASSIGNMENT[form]}`;
    const name = parameterName(reader, parameters, position ?? 0);
    const isArgument = form === 'requires' || form === 'requires.args';
    const subject = form === 'rule' ? memberName : isArgument ? name : subjectOf(runtimeShape(clause), []);
    const expects = expectationOf(reader, predicate!);
    if (expects) return `${subject} must ${expects}`;
    const text = predicateText(reader, predicate!);
    return form === 'rule' || position !== undefined ? `${subject} must satisfy ${text}` : text;
  };
  return predicatesOf(reader, clause).map(({ predicate, position }) => ({
    form,
    condition: conditionOf(predicate, position),
    ...message,
    always,
    from: from.name,
    origin: idOf(from.node),
    ...(old && { old }),
  }));
}

function predicatesOf(reader: Reader, { form, call }: ClauseInForce): { predicate?: TS.Node; position?: number }[] {
  if (!call) return [{}];
  const predicate = call.arguments[capturesOld(form) ? 1 : 0] ?? call;
  const list = form === 'requires.args' ? originOf(reader, predicate) : undefined;
  if (!list || !reader.ts.isArrayLiteralExpression(list)) return [{ predicate }];
  return list.elements.flatMap((element, position) =>
    ['', 'undefined'].includes(element.getText()) ? [] : [{ predicate: element, position }],
  );
}

function parameterName({ ts }: Reader, parameters: readonly TS.ParameterDeclaration[], position: number): string {
  const parameter = positional(parameters)[position];
  const isNamed = parameter && ts.isIdentifier(parameter.name) && !parameter.dotDotDotToken;
  return isNamed ? parameter.name.getText() : `argument ${position + 1}`;
}

function messageOf(reader: Reader, options: TS.Node | undefined): Message | undefined {
  const { ts } = reader;
  if (!options || options.getText() === 'undefined') return undefined;
  const origin = originOf(reader, options);
  if (!origin || !ts.isObjectLiteralExpression(origin)) {
    const text = constantOf(reader, options);
    if (typeof text !== 'string') return { messageCode: codeOf(reader, options) };
    return text ? { message: text } : {};
  }
  const messages = origin.properties.map((property) => {
    if (ts.isSpreadAssignment(property))
      return originOf(reader, property.expression) && messageOf(reader, property.expression);
    if (nameOf(ts, property.name) !== 'message') return undefined;
    if (ts.isMethodDeclaration(property)) return { messageCode: codeOf(reader, property) };
    return messageOf(reader, ts.isPropertyAssignment(property) ? property.initializer : property.name);
  });
  return messages.findLast((message) => message !== undefined);
}
