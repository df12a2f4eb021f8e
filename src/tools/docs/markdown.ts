import { groupBy } from '../source/syntax/collections';
import type { Documented, DocumentedMember, Introduction } from './contracts';
import { Anchors, code, escaped, fenceFor, prose } from './inline';
import { type Base, type DocumentedFile, outline, type PageOptions, type Section } from './outline';
import { invariantRows, type Link, memberRows, table } from './tables';

const TITLE = 'Contracts';

/** The anchor of each heading, by what it is about. */
type Targets = ReadonlyMap<Documented | DocumentedMember, string>;

/** One page: an index, a section for each class or function, and a table for each member. */
export function toMarkdown(files: readonly DocumentedFile[], options: PageOptions = {}): string {
  const sections = outline(files, options);
  if (sections.length === 0) {
    const areHidden = files.some(({ contracts }) => contracts.length > 0);
    const hint = `No contracts were found on what is exported and public. ${code('--all')} shows the others.`;
    return `# ${TITLE}\n\n${areHidden ? hint : 'No contracts were found.'}`;
  }
  const targets = targetsOf(sections);
  return [`# ${TITLE}`, index(sections, targets), ...sections.flatMap((it) => sectionBlocks(it, targets))].join('\n\n');
}

/** Those that have a heading of their own. */
function headedMembers({ members }: Section): Section['members'] {
  return members.filter(({ member, isWhole }) => !isWhole && member.kind !== 'function');
}

function targetsOf(sections: readonly Section[]): Targets {
  const anchors = new Anchors();
  anchors.add(TITLE);
  const targets = new Map<Documented | DocumentedMember, string>();
  for (const section of sections) {
    const { subject } = section;
    targets.set(subject, anchors.add(subject.name));
    for (const { member } of headedMembers(section)) targets.set(member, anchors.add(titleOf(subject, member)));
  }
  return targets;
}

function titleOf(owner: Documented, member: DocumentedMember): string {
  if (member.kind === 'constructor') return `new ${owner.name}`;
  return `${prefixOf(member)}${owner.name}${member.name.startsWith('[') ? '' : '.'}${member.name}`;
}

function prefixOf({ kind, static: isStatic }: DocumentedMember): string {
  return `${isStatic ? 'static ' : ''}${kind === 'get' || kind === 'set' ? `${kind} ` : ''}`;
}

function index(sections: readonly Section[], targets: Targets): string {
  const namesakes = groupBy(sections, ({ subject }) => subject.name);
  const entries = sections
    .toSorted((a, b) => a.subject.name.localeCompare(b.subject.name, 'en'))
    .map(({ subject, path }) => {
      const place = namesakes.get(subject.name)!.length > 1 ? ` in ${code(path)}` : '';
      const summary = subject.summary ? `: ${firstSentence(prose(subject.summary))}` : '';
      return `- [${escaped(subject.name)}](#${targets.get(subject)})${place}${summary}`;
    });
  return entries.join('\n');
}

/** A full stop in code or in a link ends no sentence. */
function firstSentence(text: string): string {
  const stops = [...text.matchAll(/(`+).*?\1|\[[^\]]*\]\([^)]*\)|\b(?:e\.g|i\.e)\.|[.!?](?= [A-Z`])/g)];
  const end = stops.find(([match]) => match.length === 1)?.index;
  return end === undefined ? text : text.slice(0, end + 1);
}

function sectionBlocks(section: Section, targets: Targets): string[] {
  const { path, subject, invariants, members } = section;
  const linkTo = (base: Base | undefined): Link | undefined => {
    if (!base) return undefined;
    const { owner, member, origins } = base;
    return {
      markdown: `[${code(member ? titleOf(owner, member) : owner.name)}](#${targets.get(member ?? owner)})`,
      origins,
    };
  };
  const statesInvariants = subject.invariants.length > 0 && !invariants.isWhole;
  const calls = members.filter(({ member }) => member.kind === 'function');
  return [
    `## ${escaped(subject.name)}`,
    `In ${code(path)}.`,
    ...introduction(subject),
    ...subject.unread.map((text) => `More may come from ${code(text)}, which cannot be read from source.`),
    ...(statesInvariants ? [table(invariantRows(subject.invariants, linkTo(invariants.base)), subject.id)] : []),
    ...calls.map(({ member }) => table(memberRows(member, undefined), subject.id)),
    ...inheritedWhole(section, targets),
    ...headedMembers(section).flatMap(({ member, base }) => [
      `### ${code(titleOf(subject, member))}`,
      ...introduction(member),
      table(memberRows(member, linkTo(base)), subject.id),
    ]),
  ];
}

function introduction({ signatures, summary }: Introduction): string[] {
  const text = signatures.join('\n');
  const fence = fenceFor(text, 3);
  return [`${fence}ts\n${text}\n${fence}`, ...(summary ? [prose(summary)] : [])];
}

/** For each base, one paragraph of links to the contracts that are inherited from it with nothing added. */
function inheritedWhole({ invariants, members }: Section, targets: Targets): string[] {
  const bases = [invariants, ...members].flatMap(({ base, isWhole }) => (base && isWhole ? [base] : []));
  return Array.from(
    groupBy(bases, ({ owner }) => owner),
    ([owner, parts]) => {
      const links = parts.map(({ member }) =>
        member
          ? `[${code(prefixOf(member) + member.name)}](#${targets.get(member)})`
          : `[invariants](#${targets.get(owner)})`,
      );
      return `Inherited from ${escaped(owner.name)}: ${links.join(', ')}.`;
    },
  );
}
