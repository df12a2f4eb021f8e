import type TS from 'typescript';
import { chainOf } from '../../../source/contracts/bases';
import { hasPlainMessage } from '../../../source/contracts/clauses';
import { type ClauseInForce } from '../../../source/contracts/parts';
import type { FileView } from '../../../source/project';
import { positional } from '../../../source/syntax/declarations';
import { FORMS } from '../../../source/tracing/library';
import { assertion, conditionIn } from '../fixes/assertion';
import { addContracted } from '../fixes/class-decorator';
import { type Fix, insertAt, insertBefore, remove } from '../fixes/edits';
import { formulaOf } from '../logic/conditions';
import { any, type Formula, type Test, testsOf } from '../logic/formula';
import type { Example } from '../logic/search';
import { newlyAccepted, refusedInVain } from '../logic/tightening';
import { type Contracted, contractedIn, ownPreconditions } from '../reading/contracts';
import { describeClause, predicatesOf } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const tightenedPrecondition: Rule = {
  name: 'tightened-precondition',
  finds: "an override whose precondition is written to add to its base's, and is only an alternative to it",
  find: (view) => contractedIn(view).flatMap((member) => tighteningsOf(view, member)),
};

function tighteningsOf(view: FileView, member: Contracted): Mistake[] {
  const clauses = ownPreconditions(member);
  const ancestors = member.alternatives.slice(1);
  if (clauses.length === 0 || ancestors.length === 0 || !member.isComplete) return [];
  const inherited = ancestors.map((group) => formulaOf(view, group));
  const alternatives = {
    own: formulaOf(view, clauses),
    nearest: inherited[0]!,
    inherited: any(...inherited),
    binding: formulaOf(
      view,
      member.binding.filter(({ call }) => call),
    ),
  };
  const base = `${ancestors[0]![0]!.from.name}.${member.name}`;

  return clauses.flatMap((clause) => {
    const formula = formulaOf(view, [clause]);
    const example = refusedInVain(alternatives, formula);
    if (!example) return [];
    const refused = describeExample(member, formula, example);
    const added = describeExample(member, alternatives.inherited, newlyAccepted(alternatives));
    const reason =
      `An override cannot tighten a precondition: ${member.target} accepts what this clause or ${base} accepts. ` +
      `So it lets in ${refused ? `${refused}, which this clause refuses` : 'calls that this clause refuses'}` +
      `${added ? `, and ${added}, which ${base} refuses` : ''}. ` +
      `Put the condition on ${base}, or check it in the body. ` +
      `If it is meant as an alternative, write // proviso-ignore ${tightenedPrecondition.name} above it.`;
    const fixes = moveIntoBody(view, member, clause);
    return [{ node: clause.site, target: member.target, ...describeClause(view, clause), reason, fixes }];
  });
}

/** `n = 101`, for the subjects of a formula that have a value worth showing. */
function describeExample({ parameters }: Contracted, formula: Formula, example: Example | undefined): string {
  if (!example) return '';
  const tests = testsOf(formula)
    .map((it) => (it.kind === 'opaque' && it.onArgument) || it)
    .filter(({ kind, subject, isImplied }) => kind === 'value' && !isImplied && example.has(subject));
  // The search chooses a text and its length apart, so the two may not fit.
  const valueOf = (subject: string): unknown => {
    const value = example.get(subject);
    return typeof value === 'string' && example.get(`${subject}.length`) === 0 ? '' : value;
  };
  const misfits = ({ subject }: Test): boolean => {
    const text = subject.endsWith('.length') && valueOf(subject.slice(0, -'.length'.length));
    const isShown = tests.some((it) => `${it.subject}.length` === subject);
    return isShown && typeof text === 'string' && text.length !== example.get(subject);
  };
  if (tests.some(misfits)) return '';
  const shown = tests.flatMap(({ subject, reads: [path] }) => {
    const value = valueOf(subject);
    const [root, ...keys] = path!;
    const name = root === 'self' ? root : positional(parameters)[Number(keys.shift())]?.name.getText();
    const isPlain = typeof value === 'number' || typeof value === 'string' || value === undefined || value === null;
    if (!isPlain || !name || !/^[\w$]+$/.test(name)) return [];
    return [`${[name, ...keys].join('.')} = ${typeof value === 'string' ? JSON.stringify(value) : String(value)}`];
  });
  return [...new Set(shown)].join(' with ');
}

function moveIntoBody(view: FileView, member: Contracted, clause: ClauseInForce): Fix[] {
  const { ts, source } = view;
  const { node } = member;
  const hasBody = node && (ts.isMethodDeclaration(node) || ts.isAccessor(node)) && node.body && !node.asteriskToken;
  if (!hasBody || clause.call?.getSourceFile() !== source || clause.site.parent !== node) return [];
  const conditions = predicatesOf(view, clause)?.map((it) => conditionIn(view, node, it));
  if (!conditions?.every((it) => it !== undefined)) return [];
  // `assert` would give a message function no arguments.
  if (!hasPlainMessage(view, clause.call)) return [];

  // Without a clause of its own, the override inherits only under a class decorator.
  const owner = member.owner as TS.ClassLikeDeclaration;
  const chain = chainOf(view, owner);
  const inherits = chain.nearest!.stated.placedOn.get(node)!.length > 1 || (chain.hasClassDecorator && !member.static);
  const weaving = inherits || chain.nearest!.stated.placedOn.has(undefined) ? [] : addContracted(view, owner);
  if (!weaving) return [];

  const options = clause.call.arguments[FORMS[clause.form].options!];
  const calls = conditions.map((it) => assertion(view, it, options));
  const statements = calls.map(({ code }) => `${code};`).join(' ');
  const [first] = node.body!.statements;
  const insertion = first ? insertBefore(first, statements) : insertAt(node.body!.getStart() + 1, ` ${statements} `);
  const edits = [...(calls[0]?.edits ?? []), ...weaving, remove(clause.site), insertion];
  return [{ description: 'Check it in the body, with assert.', edits }];
}
