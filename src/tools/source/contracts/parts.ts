import type TS from 'typescript';
import { propertyHalf } from '../../../clauses/inheritance';
import { type ClassModel, hasClassDecorator, weaves } from './classes';
import type { Entry } from './clauses';
import type { InterfaceModel } from './interfaces';
import { halvesOf, hasModifier, nameOf } from '../syntax/nodes';
import type { FileView } from '../project';
import { type Stated, stated } from '../../docs/stated';

/** One callable part of a class, and the clauses that stand on it. */
export interface Part {
  readonly name: string;
  readonly kind: 'constructor' | 'function' | 'method' | 'get' | 'set';
  readonly static: boolean;
  readonly parameters: readonly TS.ParameterDeclaration[];
  readonly clauses: readonly Stated[];
  /** Whether it takes on the clauses of what it overrides. */
  readonly inherits: boolean;
}

/** What one class or interface adds to a lineage. */
export interface Link {
  readonly invariants: readonly Stated[];
  readonly parts: readonly Part[];
  /** An interface's clauses by member. The implementing class decides what is a method and what a property. */
  readonly promised?: ReadonlyMap<string, readonly Stated[]>;
}

/** A chain of classes, nearest first, each followed by the interfaces that it obeys. */
export function lineageOf(view: FileView, chain: readonly ClassModel[]): Link[] {
  const obeyed = new Set<TS.Node>();
  return chain.flatMap((model, index) => {
    const isWoven = chain.slice(index).some(({ placed }) => placed.some(weaves));
    const interfaces = model.placed.flatMap(({ contract }) =>
      contract && !obeyed.has(contract.call) && obeyed.add(contract.call) ? [interfaceLink(view, contract)] : [],
    );
    return [classLink(view, model, isWoven), ...interfaces];
  });
}

/** The clauses in the entries of a list. */
export function statedIn(view: FileView, entries: readonly Entry[], from: string): Stated[] {
  return entries.flatMap(({ clauses = [] }) => clauses.flatMap((clause) => stated(view.all, clause, from)));
}

function interfaceLink(view: FileView, { name, members, invariants }: InterfaceModel): Link {
  const promised = members.flatMap((it) => (it.name ? [[it.name, statedIn(view, it.entries, name)] as const] : []));
  return { invariants: statedIn(view, invariants, name), parts: [], promised: new Map(promised) };
}

function classLink(view: FileView, model: ClassModel, isWoven: boolean): Link {
  const { ts } = view.api;
  const on = (member: TS.ClassElement | undefined): Stated[] =>
    model.placed.flatMap(({ member: at, clause }) =>
      at === member && clause ? stated(view.all, clause, model.name, member?.name && nameOf(ts, member.name)) : [],
    );
  const all = [undefined, ...model.node.members].flatMap(on);
  const invariants = ['rule', 'invariant'].flatMap((form) => all.filter((clause) => clause.form === form));
  const callClauses = (member?: TS.ClassElement): Stated[] => on(member).filter(({ kind }) => kind !== 'invariant');

  const parts = model.node.members.flatMap((member): Part[] => {
    const kinds = kindsOf(view, member);
    // With experimentalDecorators the decorators of a getter and setter pair stand on one half for both.
    const halves =
      ts.isAccessor(member) && view.compilerOptions().experimentalDecorators ? halvesOf(ts, member) : [member];
    const isPair = halves.length > 1 || kinds.length > 1;
    const halfOf = (clause: Stated): string => (clause.form === 'late' ? 'get' : propertyHalf(clause, true, true));
    return kinds.map((kind) => {
      const clauses = halves.flatMap(callClauses).filter((clause) => !isPair || halfOf(clause) === kind);
      return {
        name: nameOf(ts, member.name!),
        kind,
        static: hasModifier(ts, member, ts.ModifierFlags.Static),
        parameters: (member as TS.MethodDeclaration).parameters ?? [],
        clauses,
        inherits: isWoven || clauses.length > 0,
      };
    });
  });
  if (!hasClassDecorator(model)) return { invariants, parts };
  const parameters = model.node.members.findLast(ts.isConstructorDeclaration)?.parameters ?? [];
  const construction = { name: 'constructor', kind: 'constructor', static: false, inherits: false } as const;
  return { invariants, parts: [{ ...construction, parameters, clauses: callClauses() }, ...parts] };
}

function kindsOf({ api: { ts } }: FileView, member: TS.ClassElement): Part['kind'][] {
  if (hasModifier(ts, member, ts.ModifierFlags.Abstract)) return [];
  if (ts.isAutoAccessorPropertyDeclaration(member)) return ['get', 'set'];
  if (ts.isAccessor(member)) return [ts.isGetAccessor(member) ? 'get' : 'set'];
  return ts.isMethodDeclaration(member) && member.body ? ['method'] : [];
}
