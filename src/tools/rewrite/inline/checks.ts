// The code for one member: its declaration, and the checks in its body. `inlined/checking.ts` shows their shapes.
import { SUSPENDED, SUSPENSION_MASK } from '../../../settings/suspension';
import type { ClauseKind } from '../../source/contracts/clauses';
import { isStaticMember } from '../../source/syntax/declarations';
import type { Describing } from '../describe/describing';
import { type Code, code } from '../edits/code';
import { declarationOf, runtime } from './declaration';
import { type Question, questionsOf, selfCode, type Site } from './questions';

export interface SiteCode {
  readonly variables: readonly string[];
  /** A statement for the class's static block. */
  readonly declaration: Code;
  /** A statement for the member's body. */
  readonly checks: Code;
  /** Whether that statement suspends other checks, and so needs the constant that holds `running`. */
  readonly suspends: boolean;
}

/** The pieces of code that each shape of check is made from. */
interface Pieces {
  readonly prefix: string;
  /** The constant that holds the library's `running`. */
  readonly running: string;
  readonly questions: readonly Question[];
  /** The arguments that tell the library of the call. */
  readonly call: string;
  /** What the call takes its settings from. */
  readonly scope: string;
}

const mayBeAlways = ({ always }: ClauseKind): boolean => always !== false;

/** Whether a call must also meet a clause that is not the member's own. */
const asksAncestors = ({ own, inherited }: Site): boolean =>
  inherited.length > 0 && (own.length === 0 || inherited.some(mayBeAlways));

export function codeFor(describing: Describing, site: Site, running: string): SiteCode {
  const { ts, view } = describing;
  const prefix = describing.newPrefix();
  const declared = `${prefix}member`;
  const nameAt = (index: number): string => `${prefix}check${index}`;
  const questions = questionsOf(view, site, nameAt);
  const self = selfCode(view, site.member);
  // A static may be called without its class.
  const scope = isStaticMember(ts, site.member) ? `this ?? ${declared}?.owner` : self;
  const pieces: Pieces = { prefix, running, questions, call: `${declared}, ${self}, arguments`, scope };

  const isQuiet = !asksAncestors(site) && questions.every(({ quietCode }) => quietCode);
  const names: string[] = [];
  for (const { index, predicate, code, quietCode } of questions) {
    if (predicate && (!isQuiet || quietCode === code)) names[index] = nameAt(index);
  }
  return {
    variables: [declared, ...names.filter(Boolean)],
    declaration: code`[${[declared, ...names].join(', ')}] = ${declarationOf(describing, site, questions)};`,
    checks:
      questions.length === 0
        ? code`${runtime('check')}(${pieces.call});`
        : isQuiet
          ? quietChecks(pieces)
          : suspendedChecks(site, pieces),
    suspends: questions.length > 0 && !isQuiet,
  };
}

function quietChecks({ prefix, questions, call }: Pieces): Code {
  const holds = `${prefix}holds`;
  const condition = questions.map(({ quietCode }) => `${quietCode!} === true`).join(' && ');
  return code`{ let ${holds} = false; try { ${holds} = ${condition}; } catch {} if (!${holds}) ${runtime('check')}(${call}); }`;
}

/** Nothing of the library is called while all goes well: in a bundle, each name at the top is a variable to look up. */
function suspendedChecks(site: Site, { prefix, running, questions, call, scope }: Pieces): Code {
  const [now, before] = [`${prefix}now`, `${prefix}before`];
  const isPlainlyDue = `${now}.checksEveryCall === true && !(${before} & ${SUSPENSION_MASK})`;
  const [at, answer, error] = [`${prefix}at`, `${prefix}answer`, `${prefix}error`];
  const asking = questions
    .map(({ index, code }) => `${answer} = (${index > 0 ? `${at} = ${index}, ` : ''}${code})`)
    .reduceRight((rest, first) => `if ((${first}) === true) ${rest}`);
  return [
    `{ const ${now} = ${running}, ${before} = ${now}.state; `,
    ...code`if ((${isPlainlyDue}) || ${runtime('isDue')}(${scope})) { `,
    `${now}.state = ${SUSPENDED}; let ${at} = 0, ${answer}; `,
    `try { ${asking}; } catch (${error}) { ${answer} = ${error}; ${at} = ~${at}; } `,
    `${now}.state = ${before}; `,
    asksAncestors(site) ? '' : `if (${answer} !== true || ${at} < 0) `,
    ...code`${runtime('finish')}(${call}, ${at}, ${answer}); }`,
    ...([...site.own, ...site.inherited].some(mayBeAlways) ? code` else ${runtime('check')}(${call}, false);` : []),
    ' }',
  ];
}
