// The code for one member: its declaration, and the checks in its body. `inlined/checking.ts` shows their shape.
import type TS from 'typescript';
import { SUSPENDED } from '../../../settings/suspension';
import type { ClauseKind, StatedClause } from '../../source/contracts/clauses';
import { isInstalled } from '../../source/files/paths';
import { isStaticMember } from '../../source/syntax/declarations';
import { unwrapped } from '../../source/syntax/expressions';
import { apiPathOf, originOf } from '../../source/tracing/values';
import type { Describing } from '../describe/describing';
import { predicateBehind } from '../describe/predicates';
import { ownName, parameterNames } from '../describe/written';
import { type Code, code, Helper, literals } from '../edits/code';
import { type Body, keyCode } from './obstacles';
import { argumentCode } from './parameters';

/** A member, and all that is to be checked as it begins. */
export interface Site {
  readonly member: Body;
  /** For each parameter, its name if it refuses null. */
  readonly notNull: readonly (string | null)[];
  readonly own: readonly StatedClause[];
  readonly inherited: readonly ClauseKind[];
}

export interface SiteCode {
  readonly variables: readonly string[];
  /** A statement for the class's static block. */
  readonly declaration: Code;
  /** A statement for the member's body. */
  readonly checks: Code;
}

export const runtime = (name: string): Helper => new Helper('ts-proviso/inlined', name);

/** The guards that can point at a part of a value, which takes more of the library to report. */
const INSPECTING_GUARDS = /^guards\.(each|optional|allOf|anyOf|not|valid|schema)$/;

/** One predicate of a site. Undefined for a position that `requires.args` leaves out. */
type Question = { readonly predicate: TS.Expression | undefined; readonly ask: (name: string) => string } | undefined;

export function codeFor(describing: Describing, site: Site): SiteCode {
  const { ts } = describing;
  const { member, own, inherited } = site;
  const prefix = describing.newPrefix();
  const self = ts.isConstructorDeclaration(member) ? 'new.target' : 'this';
  const questions = questionsOf(describing, site, self);
  const declared = `${prefix}member`;
  const names = questions.map((question, index) => (question?.predicate ? `${prefix}check${index}` : ''));
  const declaration = code`[${[declared, ...names].join(', ')}] = ${declarationOf(describing, site, questions)};`;
  const variables = [declared, ...names.filter(Boolean)];

  const call = `${declared}, ${self}, arguments`;
  const asked = questions.flatMap((question, index) =>
    question ? [{ index, text: question.ask(names[index]!) }] : [],
  );
  if (asked.length === 0) return { variables, declaration, checks: code`${runtime('check')}(${call});` };

  const [at, answer] = [`${prefix}at`, `${prefix}answer`];
  const asking = asked
    .map(({ index, text }) => `${answer} = (${index > 0 ? `${at} = ${index}, ` : ''}${text})`)
    .reduceRight((rest, first) => `if ((${first}) === true) ${rest}`);
  const mayBeAlways = ({ always }: ClauseKind): boolean => always !== false;
  const hasMoreToAsk = inherited.length > 0 && (own.length === 0 || inherited.some(mayBeAlways));
  // A static may be called without its class.
  const scope = isStaticMember(ts, member) ? `this ?? ${declared}?.owner` : self;
  const checks = [
    ...code`if (${runtime('enter')}(${scope})) { let ${at} = 0, ${answer}; `,
    `try { ${asking}; } catch (${prefix}error) { ${answer} = ${prefix}error; ${at} = ~${at}; } `,
    ...code`${runtime('running')}.state -= ${String(SUSPENDED)}; `,
    hasMoreToAsk ? '' : `if (${answer} !== true || ${at} < 0) `,
    ...code`${runtime('finish')}(${call}, ${at}, ${answer}); }`,
    ...([...own, ...inherited].some(mayBeAlways) ? code` else ${runtime('check')}(${call}, false);` : []),
  ];
  return { variables, declaration, checks };
}

/** In the order of the clauses that the member is declared with. */
function questionsOf({ ts, view }: Describing, { member, notNull, own }: Site, self: string): Question[] {
  const argument = argumentCode(ts, member);
  const ofNull = notNull.flatMap((name, position): Question[] =>
    name
      ? [{ predicate: undefined, ask: () => `${argument(position)} !== null && ${argument(position)} !== void 0` }]
      : [],
  );
  const ofClauses = own.flatMap(({ form, call }): Question[] => {
    const predicate = call!.arguments[0]!;
    if (form === 'requires.args') {
      return (unwrapped(ts, predicate) as TS.ArrayLiteralExpression).elements.map((element, position) =>
        ts.isOmittedExpression(element) || element.getText() === 'undefined'
          ? undefined
          : { predicate: element, ask: (name) => `${name}(${argument(position)})` },
      );
    }
    const takesSelf = form === 'requires.state';
    const origin = originOf(view, predicate);
    // Only an arrow function cannot tell that it was given fewer arguments, and no `this`.
    const isFixed = origin && ts.isArrowFunction(origin) && !origin.parameters.some((it) => it.dotDotDotToken);
    const count = isFixed ? origin.parameters.length - Number(takesSelf) : guardBehind(view, predicate) ? 1 : undefined;
    const passed = count === undefined ? ['...arguments'] : Array.from({ length: count }, (_, at) => argument(at));
    if (count === undefined && !takesSelf) return [{ predicate, ask: (name) => `${name}.apply(${self}, arguments)` }];
    return [{ predicate, ask: (name) => `${name}(${[...(takesSelf ? [self] : []), ...passed].join(', ')})` }];
  });
  return [...ofNull, ...ofClauses];
}

/** 'guards.between' for `between(1, 5)`, or for a constant that holds it. */
function guardBehind(view: Describing['view'], predicate: TS.Node): string | undefined {
  const origin = originOf(view, predicate);
  const path = apiPathOf(view, origin && view.ts.isCallExpression(origin) ? origin.expression : predicate);
  return path?.startsWith('guards.') ? path : undefined;
}

function declarationOf(describing: Describing, { member, notNull, own }: Site, questions: readonly Question[]): Code {
  const { ts, view, plan, options } = describing;
  const hasNotes = options.sourceText && !isInstalled(plan.source.fileName);
  const role = ts.isConstructorDeclaration(member)
    ? 'constructor'
    : ts.isGetAccessor(member)
      ? 'get'
      : ts.isSetAccessor(member)
        ? 'set'
        : undefined;
  const spec = JSON.stringify({
    role,
    isStatic: isStaticMember(ts, member) || undefined,
    className: hasNotes ? ownName(ts, member.parent) : undefined,
    parameters: hasNotes ? parameterNames(ts, member.parameters) : undefined,
  }).slice(1, -1);

  const isPlain = (predicate: TS.Expression): boolean => {
    const guard = guardBehind(view, predicate);
    return guard ? !INSPECTING_GUARDS.test(guard) : hasNotes && !!predicateBehind(describing, predicate);
  };
  const explain = questions.every((it) => !it?.predicate || isPlain(it.predicate)) ? 'explainNoted' : 'explain';
  const location = hasNotes && role !== 'constructor' ? describing.locationOf(member) : undefined;
  const clauses = [
    ...notNull.flatMap((name, at) =>
      name ? code`, ${runtime('notNull')}(${literals([name, at, ...(location ? [location] : [])])})` : [],
    ),
    ...own.flatMap(({ call }) => code`, ${call!}`),
  ];
  return code`${runtime('member')}(this, { key: ${keyCode(view, member)!}${spec && `, ${spec}`} }, ${runtime(explain)}${clauses})`;
}
