// The call with which a class tells the library of a member's clauses.
import type TS from 'typescript';
import type { ConditionNote } from '../../../clauses/notes';
import { hasPlainMessage, readsAsTrue } from '../../source/contracts/clauses';
import type { Compiler } from '../../source/syntax/compiler';
import { isStaticMember } from '../../source/syntax/declarations';
import type { Describing } from '../describe/describing';
import { fullestNote, predicateBehind } from '../describe/predicates';
import { ownName, parameterNames } from '../describe/written';
import { type Code, code, Helper, literals } from '../edits/code';
import { type Body, keyCode } from './obstacles';
import { guardBehind, type Question, type Site } from './questions';

export const runtime = (name: string): Helper => new Helper('ts-proviso/inlined', name);

/** The guards that can point at a part of a value, which takes more of the library to report. */
const INSPECTING_GUARDS = /^guards\.(each|eachValue|optional|allOf|anyOf|not|valid|schema)$/;

export function declarationOf(describing: Describing, site: Site, questions: readonly Question[]): Code {
  const { ts, view } = describing;
  const { member, notNull, own } = site;
  const fields = JSON.stringify({
    role: roleOf(ts, member),
    isStatic: isStaticMember(ts, member) || undefined,
    className: describing.givesNotes ? ownName(ts, member.parent) : undefined,
    // Also without source text, as these tell which arguments are secrets.
    parameters: parameterNames(ts, member.parameters),
  }).slice(1, -1);
  const spec = `{ key: ${keyCode(view, member)!}${fields && `, ${fields}`} }`;

  const location = describing.givesNotes && !ts.isConstructorDeclaration(member) && describing.locationOf(member);
  const nullCheck = (name: string, position: number): Code =>
    code`, ${runtime('notNull')}(${literals([name, position, ...(location ? [location] : [])])})`;
  const clauses = [
    ...notNull.flatMap((name, position) => (name ? nullCheck(name, position) : [])),
    ...own.flatMap(({ call }) => code`, ${call!}`),
  ];
  return code`${runtime(mayOverride(ts, member) ? 'override' : 'member')}(${classCode(ts, member.parent)}, ${spec}, ${runtime(explainerFor(describing, site, questions))}${clauses})`;
}

function mayOverride(ts: Compiler, member: Body): boolean {
  if (ts.isConstructorDeclaration(member) || ts.isPrivateIdentifier(member.name)) return false;
  const { heritageClauses = [] } = member.parent as TS.ClassLikeDeclaration;
  return heritageClauses.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
}

/** TypeScript lowers `this` wrongly in the static block of a class that has, or had, a decorator. */
export function classCode(ts: Compiler, type: TS.Node): string {
  return (ts.isClassDeclaration(type) && type.name?.text) || 'this';
}

function roleOf(ts: Compiler, member: Body): string | undefined {
  if (ts.isAccessor(member)) return ts.isGetAccessor(member) ? 'get' : 'set';
  return ts.isConstructorDeclaration(member) ? 'constructor' : undefined;
}

/** The lightest of the library's functions that can report these clauses. */
function explainerFor(describing: Describing, { own }: Site, questions: readonly Question[]): string {
  const { view } = describing;
  const isPlain = ({ predicate }: Question): boolean => {
    if (!predicate) return true;
    const guard = guardBehind(view, predicate);
    return guard ? !INSPECTING_GUARDS.test(guard) : describing.givesNotes && !!predicateBehind(describing, predicate);
  };
  if (!questions.every(isPlain) || !own.every(({ call }) => hasPlainMessage(view, call!))) return 'explain';
  const showsNoValue =
    questions.every((it) => it.predicate) && own.every(({ call }) => readsAsTrue(view, call!, 'redact'));
  if (showsNoValue) return 'explainRedacted';
  const showsOnlyArguments = ({ predicate }: Question): boolean => {
    const written = predicate && predicateBehind(describing, predicate);
    return !written || isOfWholeArguments(fullestNote(describing, written));
  };
  return questions.every(showsOnlyArguments) ? 'explainArguments' : 'explainNoted';
}

function isOfWholeArguments({ parts = [], slots, compared }: ConditionNote): boolean {
  // Two that are used together may print alike, which takes a remark.
  const areApart = new Set(parts.map(({ group }) => group)).size === parts.length;
  return (
    !slots &&
    !compared &&
    areApart &&
    parts.every(({ keys, steps }) => steps === 0 && keys?.length === 1 && keys[0] !== 'this')
  );
}
