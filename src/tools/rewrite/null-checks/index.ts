import type TS from 'typescript';
import { classOf, type StatedClass } from '../../source/contracts/classes';
import type { FileView } from '../../source/project';
import { decoratorsOf, halvesOf, hasModifier } from '../../source/syntax/declarations';
import { diagnosticAt, SourceError } from '../../source/syntax/diagnostics';
import { descendants } from '../../source/syntax/walk';
import { code, Helper, literals } from '../edits/code';
import { decorate } from '../edits/decorate';
import type { Plan } from '../edits/plan';
import type { BuildOptions } from '../options';
import { NullTypes } from './types';

const NULL_CHECKED = new Helper('ts-proviso/emitted', 'nullChecked');
const NULL_CHECK_CONSTRUCTOR = new Helper('ts-proviso/emitted', 'nullCheckConstructor');

interface Checks {
  readonly names: readonly (string | null)[];
  readonly result: boolean;
}

/** What takes over the checks on parameters, where they are to be inlined. */
export interface NullCheckInliner {
  /** Says whether it could. */
  takeNullChecks(member: TS.ClassElement, names: Checks['names']): boolean;
}

/** Plans checks against null and undefined for the public members of each class that carries one of our decorators. */
export function planNullChecks(
  view: FileView,
  plan: Plan,
  { strip, keep }: BuildOptions,
  inliner?: NullCheckInliner,
): void {
  const { ts } = view;
  const classes = descendants(plan.source, ts.isClassLike)
    .map((node) => classOf(view, node))
    .filter(({ placed }) => placed.length > 0);
  const [first] = classes;
  // The checks on parameters are preconditions and those on results postconditions, and are stripped as such.
  if (!first || (strip && !keep)) return;
  const checksResults = !strip || keep === 'ensures';

  const { program, typed } = view.sources.typesOf(plan.source);
  const options = program.getCompilerOptions();
  if (!(options.strictNullChecks ?? options.strict ?? parseInt(ts.version) >= 6)) {
    const message =
      'nullChecks needs "strictNullChecks" (or "strict") in tsconfig.json. ' +
      'Without it every type admits null, so the types cannot tell where to check.';
    throw new SourceError(diagnosticAt(plan.source, first.node.getStart(), message));
  }
  const types = new NullTypes(ts, program.getTypeChecker());
  const checksOf = (member: TS.ClassElement): Checks => {
    const { names, result } = readChecks(types, typed(member));
    return { names, result: result && checksResults };
  };

  for (const stated of classes) {
    for (const member of stated.node.members) {
      // With experimentalDecorators one half of a getter and setter pair is decorated for both.
      const covered = options.experimentalDecorators && ts.isAccessor(member) ? halvesOf(ts, member) : [member];
      if (member !== (covered.find((it) => decoratorsOf(ts, it).length > 0) ?? covered[0])) continue;
      const checks = covered.map(checksOf);
      const names = checks.flatMap((it) => it.names);
      const result = checks.some((it) => it.result);
      plan.nullChecks += [...names, result].filter(Boolean).length;
      const taker = covered[checks.findIndex((it) => it.names.length > 0)];
      const isTaken = taker && inliner?.takeNullChecks(taker, names);
      addChecks(view, plan, stated, member, { names: isTaken ? [] : names, result });
    }
  }
}

function readChecks(types: NullTypes, member: TS.ClassElement): Checks {
  const { ts, checker } = types;
  const none = { names: [], result: false };
  const { NonPublicAccessibilityModifier, Abstract, Ambient } = ts.ModifierFlags;
  if (hasModifier(ts, member, NonPublicAccessibilityModifier | Abstract | Ambient)) return none;
  if (member.name && ts.isPrivateIdentifier(member.name)) return none;
  if (ts.isAutoAccessorPropertyDeclaration(member)) {
    // Reads are left to `@late`: code that fills an object looks at what is not set yet.
    return types.excludesNull(checker.getTypeAtLocation(member)) ? { names: ['value'], result: false } : none;
  }
  if (!ts.isFunctionLike(member) || !(member as TS.MethodDeclaration).body) return none;
  const returns = ts.isMethodDeclaration(member) || ts.isGetAccessor(member);
  return { names: types.parameters(member), result: returns && types.result(member) };
}

function addChecks(view: FileView, plan: Plan, stated: StatedClass, node: TS.ClassElement, checks: Checks): void {
  const { names, result } = checks;
  if (names.length === 0 && !result) return;
  if (view.ts.isConstructorDeclaration(node)) {
    plan.insert(node.body!, code`${NULL_CHECK_CONSTRUCTOR}(new.target, ${literals([stated.name, names])}, arguments);`);
    return;
  }
  // Above the member's clauses, so that their predicates never meet the null.
  const above = stated.placedOn.get(node)?.[0]?.decorator;
  decorate(view, plan, node, code`${NULL_CHECKED}(${literals(result ? [names, true] : [names])})`, above);
}
