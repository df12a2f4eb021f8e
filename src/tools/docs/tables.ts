// Clauses as the rows of a table.
import type { DocumentedClause } from '../source/contracts/documented';
import type { DocumentedMember } from './contracts';
import { code, escaped } from './inline';

/** Stands in for the clauses of some classes and interfaces. */
export interface Link {
  readonly markdown: string;
  readonly origins: ReadonlySet<string>;
}

export interface Row {
  readonly label: string;
  readonly condition: string;
  readonly clause?: DocumentedClause;
}

const isLinked = ({ origin }: DocumentedClause, link: Link | undefined): boolean => link?.origins.has(origin) ?? false;

export function invariantRows(invariants: readonly DocumentedClause[], link: Link | undefined): Row[] {
  return [
    ...linkRow('invariant', 'those of', invariants, link),
    ...invariants.filter((it) => !isLinked(it, link)).map((clause) => clauseRow(clause.form, clause)),
  ];
}

/** What every call must satisfy comes first, then the alternatives, of which it must satisfy one. */
export function memberRows({ requires, binding, ensures }: DocumentedMember, link: Link | undefined): Row[] {
  const groups = requires.map((group) => group.filter(({ always }) => !always));
  // A class that states only `always` clauses accepts whatever passes them, and so makes the alternatives moot.
  const choices = groups.some((group) => group.length === 0) ? [] : groups;
  const alternatives = [
    ...choices.filter(([first]) => !isLinked(first!, link)).map((group) => group.map((it) => clauseRow('', it))),
    ...linkRow('', 'the precondition of', choices.flat(), link).map((row) => [row]),
  ];
  const label = (group: number, index: number): string => {
    if (alternatives.length === 1) return 'requires';
    return index > 0 ? 'and' : group > 0 ? 'or' : 'requires either';
  };
  return [
    ...linkRow(
      'requires (always)',
      'as in',
      binding.filter(({ always }) => always),
      link,
    ),
    ...binding.filter((it) => !it.always || !isLinked(it, link)).map((clause) => clauseRow('requires', clause)),
    ...alternatives.flatMap((rows, group) => rows.map((row, index) => ({ ...row, label: label(group, index) }))),
    ...linkRow('ensures', 'the postconditions of', ensures, link),
    ...ensures
      .filter((it) => !isLinked(it, link))
      .map((clause) => clauseRow(clause.form.replace(/\.old$/, ''), clause)),
  ];
}

function linkRow(label: string, words: string, clauses: readonly DocumentedClause[], link: Link | undefined): Row[] {
  return clauses.some((clause) => isLinked(clause, link)) ? [{ label, condition: `${words} ${link!.markdown}` }] : [];
}

function clauseRow(label: string, clause: DocumentedClause): Row {
  const { condition, old, always } = clause;
  return {
    label: always ? `${label} (always)` : label,
    condition: code(condition) + (old === undefined ? '' : `, where ${code('old')} is ${code(old)}`),
    clause,
  };
}

function messageCell({ clause }: Row): string {
  return clause?.messageCode ? code(clause.messageCode) : escaped(clause?.message ?? '');
}

/** A column with nothing to say is left out. `ownOrigin` is the class or function that the table is about. */
export function table(rows: readonly Row[], ownOrigin: string): string {
  const columns: [title: string, cell: (row: Row) => string][] = [
    ['Clause', ({ label }): string => label],
    ['Condition', ({ condition }): string => condition],
  ];
  if (rows.some(messageCell)) columns.push(['Message', messageCell]);
  if (rows.some(({ clause }) => clause && clause.origin !== ownOrigin)) {
    columns.push(['From', ({ clause }): string => escaped(clause?.from ?? '')]);
  }
  const lines = [
    columns.map(([title]) => title),
    columns.map(() => '---'),
    ...rows.map((row) => columns.map(([, cell]) => cell(row).replaceAll('|', '\\|'))),
  ];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
