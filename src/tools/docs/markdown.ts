import type { Documented, DocumentedMember } from './contracts';
import type { DocumentedClause } from './clauses';

/** The contracts of one file, whose path is shown as given. */
export interface DocumentedFile {
  readonly path: string;
  readonly contracts: readonly Documented[];
}

/** One page, with a section for each class or function and a table for each member. */
export function toMarkdown(files: readonly DocumentedFile[]): string {
  const sections = files.flatMap(({ path, contracts }) => contracts.flatMap((contract) => section(path, contract)));
  return ['# Contracts', ...(sections.length > 0 ? sections : ['No contracts were found.'])].join('\n\n');
}

function section(path: string, { name, invariants, members, unread }: Documented): string[] {
  return [
    `## ${escaped(name)}`,
    `In ${code(path)}.`,
    ...unread.map((text) => `More may come from ${code(text)}, which cannot be read from source.`),
    ...(invariants.length > 0 ? [table(invariants.map((clause) => row(clause.form, clause)))] : []),
    ...members.flatMap((member) => [`### ${code(signature(name, member))}`, table(rowsOf(member))]),
  ];
}

function signature(className: string, { name, kind, static: isStatic, parameters }: DocumentedMember): string {
  const prefix = `${isStatic ? 'static ' : ''}${kind === 'get' || kind === 'set' ? `${kind} ` : ''}`;
  return `${prefix}${kind === 'constructor' ? `new ${className}` : name}(${parameters.join(', ')})`;
}

/** What every call must satisfy comes first, then the alternatives, of which it must satisfy one. */
function rowsOf({ requires, binding, ensures }: DocumentedMember): string[] {
  const alternatives = requires.map((group) => group.filter(({ always }) => !always));
  const label = (group: number, index: number): string => {
    if (alternatives.length === 1) return 'requires';
    return index > 0 ? 'and' : group > 0 ? 'or' : 'requires either';
  };
  // A class that states only `always` clauses accepts whatever passes them, and so makes the alternatives moot.
  const choices = alternatives.some((group) => group.length === 0) ? [] : alternatives;
  return [
    ...binding.map((clause) => row('requires', clause)),
    ...choices.flatMap((group, position) => group.map((clause, index) => row(label(position, index), clause))),
    ...ensures.map((clause) => row(clause.form.replace(/\.old$/, ''), clause)),
  ];
}

function row(label: string, { condition, old, message = '', always, from }: DocumentedClause): string {
  const text = code(condition) + (old === undefined ? '' : `, where ${code('old')} is ${code(old)}`);
  const cells = [always ? `${label} (always)` : label, text, escaped(message), escaped(from)];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

function table(rows: readonly string[]): string {
  return ['| Clause | Condition | Message | From |', '| --- | --- | --- | --- |', ...rows].join('\n');
}

function code(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const [fence, gap] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return `${fence}${gap}${text.replace(/\s*\n\s*/g, ' ')}${gap}${fence}`;
}

function escaped(text: string): string {
  return text.replace(/[\\`*_<[&]/g, '\\$&').replace(/\s*\n\s*/g, ' ');
}
