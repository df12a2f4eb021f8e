// What goes on the page, and which inherited clauses are stated elsewhere on it.
import { cached } from '../source/syntax/collections';
import type { DocumentedClause } from '../source/contracts/documented';
import type { Documented, DocumentedMember } from './contracts';

/** The contracts of one file, whose path is shown as given. */
export interface DocumentedFile {
  readonly path: string;
  readonly contracts: readonly Documented[];
}

export interface PageOptions {
  /** Also shows what is not exported or not public. */
  readonly all?: boolean | undefined;
  /** Writes inherited clauses out, in place of links. */
  readonly inherited?: boolean | undefined;
}

/** A part of the page that states clauses which another part inherits. */
export interface Base {
  readonly owner: Documented;
  /** None where it is the invariants. */
  readonly member?: DocumentedMember;
  /** The classes and interfaces whose clauses it gives, itself or through links of its own. */
  readonly origins: ReadonlySet<string>;
}

/** Clauses, and the base that gives some or all of them. */
export interface Inheritance {
  readonly base: Base | undefined;
  /** Whether the base gives them all, so that nothing is left to say but the link. */
  readonly isWhole: boolean;
}

export interface Section {
  readonly path: string;
  readonly subject: Documented;
  readonly invariants: Inheritance;
  readonly members: readonly (Inheritance & { readonly member: DocumentedMember })[];
}

const clausesOf = ({ requires, binding, ensures }: DocumentedMember): DocumentedClause[] => [
  ...requires.flat(),
  ...binding,
  ...ensures,
];

const originsOf = (clauses: readonly DocumentedClause[]): Set<string> => new Set(clauses.map(({ origin }) => origin));

export function outline(files: readonly DocumentedFile[], { all, inherited }: PageOptions): Section[] {
  const membersOf = ({ members }: Documented): DocumentedMember[] => members.filter(({ isPublic }) => all || isPublic);
  const isShown = (it: Documented): boolean =>
    (all || it.isExported) && it.invariants.length + membersOf(it).length + it.unread.length > 0;
  const shown = new Map(
    files.flatMap(({ path, contracts }) => contracts.filter(isShown).map((subject) => [subject.id, { path, subject }])),
  );

  const sections = new Map<string, Section>();
  const sectionOf = (id: string): Section =>
    cached(sections, id, () => {
      const { path, subject } = shown.get(id)!;
      const ancestors = inherited ? [] : subject.ancestors.filter((it) => shown.has(it)).map(sectionOf);
      const members = membersOf(subject).map((member) => ({
        member,
        ...inheritance(
          clausesOf(member),
          ancestors.flatMap((ancestor) => memberAsBase(ancestor, member)),
        ),
      }));
      return {
        path,
        subject,
        members,
        invariants: inheritance(subject.invariants, ancestors.flatMap(invariantsAsBase)),
      };
    });
  return [...shown.keys()].map(sectionOf);
}

/** The nearest base serves, unless it states something that is not inherited from it. */
function inheritance(clauses: readonly DocumentedClause[], bases: readonly Base[]): Inheritance {
  const origins = originsOf(clauses);
  const base = bases.find((it) => [...it.origins].every((origin) => origins.has(origin)));
  return { base, isWhole: base?.origins.size === origins.size };
}

function invariantsAsBase({ subject, invariants }: Section): Base[] {
  const statesNone = invariants.isWhole || subject.invariants.length === 0;
  return statesNone ? [] : [{ owner: subject, origins: originsOf(subject.invariants) }];
}

function memberAsBase({ subject, members }: Section, heir: DocumentedMember): Base[] {
  const isOverridden = (it: DocumentedMember): boolean =>
    it.name === heir.name && it.kind === heir.kind && it.static === heir.static;
  return members
    .filter(({ member, isWhole }) => !isWhole && isOverridden(member))
    .map(({ member }) => ({ owner: subject, member, origins: originsOf(clausesOf(member)) }));
}
