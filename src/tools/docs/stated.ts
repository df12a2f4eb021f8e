import type TS from 'typescript';
import type { Clause as RuntimeClause } from '../../clauses/clause';
import type { ClauseInfo } from '../../decorators/contracts-of';
import { subjectOf } from '../../violations/explain';
import type { Clause } from '../source/contracts/clauses';
import { FORMS } from '../source/tracing/marks';
import { nameOf, positional } from '../source/syntax/nodes';
import type { Values } from '../source/tracing/values';
import { codeOf, constantOf, expectationOf, predicateText } from './predicates';

/** A clause as `contractsOf` gives it, and what `old` stands for, which only the source can tell. */
export type DocumentedClause = ClauseInfo & { readonly old?: string };

/** A clause in the shape that the runtime's rules of inheritance work on. It is never checked. */
export interface Stated extends RuntimeClause {
  /** Names arguments after the parameters of the implementation that the clause binds. */
  describe(parameters: readonly TS.ParameterDeclaration[]): DocumentedClause;
}

const ASSIGNMENT = { late: 'be assigned before it is read', once: 'be assigned only once' };

/** The checks that one clause of the source stands for: `requires.args` has one for each argument. */
export function stated(values: Values, clause: Clause, from: string, memberName = ''): Stated[] {
  const { form, call, always = false } = clause;
  const { level, options } = FORMS[form];
  const local = form === 'late' || form === 'once';
  const message = options && messageOf(values, call?.arguments[options]);
  const old = form === 'ensures.old' && call?.arguments[0] && predicateText(values, call.arguments[0]);

  return predicatesOf(values, clause).map(({ predicate, position }) => {
    const shape: RuntimeClause = {
      kind: level === 'all' ? 'invariant' : level,
      form,
      local,
      always,
      check: () => true,
    };
    const condition = (parameters: readonly TS.ParameterDeclaration[]): string => {
      if (local) return `${memberName} must ${ASSIGNMENT[form]}`;
      const name = parameterName(values, parameters, position ?? 0);
      const isArgument = form === 'requires' || form === 'requires.args';
      const subject = form === 'rule' ? memberName : isArgument ? name : subjectOf(shape, undefined);
      const expects = expectationOf(values, predicate!);
      if (expects) return `${subject} must ${expects}`;
      const text = predicateText(values, predicate!);
      return form === 'rule' || position !== undefined ? `${subject} must satisfy ${text}` : text;
    };
    return {
      ...shape,
      describe: (parameters) => ({
        form,
        condition: condition(parameters),
        ...(message && { message }),
        always,
        from,
        ...(old && { old }),
      }),
    };
  });
}

function predicatesOf(values: Values, { form, call }: Clause): { predicate?: TS.Node; position?: number }[] {
  if (!call) return [{}];
  const predicate = call.arguments[form === 'ensures.old' ? 1 : 0] ?? call;
  const list = form === 'requires.args' ? values.origin(predicate) : undefined;
  if (!list || !values.ts.isArrayLiteralExpression(list)) return [{ predicate }];
  return list.elements.flatMap((element, position) =>
    ['', 'undefined'].includes(element.getText()) ? [] : [{ predicate: element, position }],
  );
}

function parameterName({ ts }: Values, parameters: readonly TS.ParameterDeclaration[], position: number): string {
  const parameter = positional(parameters)[position];
  const isNamed = parameter && ts.isIdentifier(parameter.name) && !parameter.dotDotDotToken;
  return isNamed ? parameter.name.getText() : `argument ${position + 1}`;
}

/** The message in a clause's options; as code where it is computed. */
function messageOf(values: Values, options: TS.Node | undefined): string | undefined {
  const { ts } = values;
  if (!options || options.getText() === 'undefined') return undefined;
  const origin = values.origin(options);
  if (!origin || !ts.isObjectLiteralExpression(origin)) {
    const text = constantOf(values, options);
    return typeof text === 'string' ? text : codeOf(values, options);
  }
  const messages = origin.properties.map((property) => {
    if (ts.isSpreadAssignment(property))
      return values.origin(property.expression) && messageOf(values, property.expression);
    if (nameOf(ts, property.name) !== 'message') return undefined;
    return messageOf(values, ts.isPropertyAssignment(property) ? property.initializer : property.name);
  });
  return messages.findLast((message) => message !== undefined);
}
