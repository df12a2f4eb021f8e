// What has a contract in one file.
import type TS from 'typescript';
import type { StatedClause } from '../../../source/contracts/clauses';
import { foundIn } from '../../../source/contracts/doubt';
import {
  type CallContract,
  clausesOf,
  contractOfClass,
  contractOfFunction,
  isContractedFunction,
} from '../../../source/contracts/in-force';
import { interfaceOf } from '../../../source/contracts/interfaces';
import type { ClauseInForce } from '../../../source/contracts/parts';
import type { FileView } from '../../../source/project';
import { nameOf, runtimeName } from '../../../source/syntax/declarations';
import { descendants } from '../../../source/syntax/walk';
import { FORMS } from '../../../source/tracing/library';
import { question, type Reader } from '../../../source/tracing/reader';

/** A member, a constructor or a function, with the contract that is in force for it. */
export interface Contracted extends CallContract {
  /** As in a violation. */
  readonly target: string;
  /** The class, or the call of `withContract` or `interfaceContract`. */
  readonly owner: TS.Node;
  /** False if code that could not be traced may state more clauses. */
  readonly isComplete: boolean;
}

/** The classes of a file. */
export function classesIn(view: FileView): readonly TS.ClassLikeDeclaration[] {
  return contentsOf(view, view.source).classes;
}

/** The calls in a file. */
export function callsIn(view: FileView): readonly TS.CallExpression[] {
  return contentsOf(view, view.source).calls;
}

/** All that a file declares and that has a clause, its own or an inherited one. */
export function contractedIn(view: FileView): Contracted[] {
  return [
    ...classesIn(view).flatMap((node) => membersOf(view, node)),
    ...callsIn(view).flatMap((call) =>
      isContractedFunction(view, call) ? [functionOf(view, call)] : promisedBy(view, call),
    ),
  ];
}

/** The preconditions that something states itself, and that are an alternative to its ancestors'. */
export function ownPreconditions({ alternatives: [nearest = []], owner }: Contracted): readonly ClauseInForce[] {
  return nearest[0]?.from.node === owner ? nearest : [];
}

/** Where to show a mistake in a part of a clause: at that part, unless it is written apart from where it is applied. */
export function placeWithin({ site }: StatedClause, part: TS.Node): TS.Node {
  const isInside = part.getSourceFile() === site.getSourceFile() && site.pos <= part.pos && part.end <= site.end;
  return isInside ? part : site;
}

/** The name of the member, function, class or constant that holds a node. */
export function targetAround({ ts }: Reader, node: TS.Node): string {
  for (let holder = node.parent; holder; holder = holder.parent) {
    if (ts.isClassElement(holder) && ts.isClassLike(holder.parent)) {
      const name = holder.name
        ? nameOf(ts, holder.name)
        : ts.isConstructorDeclaration(holder)
          ? 'constructor'
          : 'static';
      return `${runtimeName(ts, holder.parent)}.${name}`;
    }
    if (ts.isClassLike(holder) || ts.isFunctionDeclaration(holder)) return runtimeName(ts, holder);
    if (ts.isVariableDeclaration(holder) && ts.isSourceFile(holder.parent.parent.parent)) return holder.name.getText();
  }
  return '(top level)';
}

const contentsOf = question(({ ts }, source: TS.SourceFile) => ({
  classes: descendants(source, ts.isClassLike),
  calls: descendants(source, ts.isCallExpression),
}));

function membersOf(reader: Reader, owner: TS.ClassLikeDeclaration): Contracted[] {
  const traced = contractOfClass(reader, owner);
  const { name, members } = foundIn(traced);
  return members
    .filter((it) => it.node?.parent === owner || clausesOf(it).some(({ from }) => from.node === owner))
    .map((it) => ({ ...it, target: `${name}.${it.name}`, owner, isComplete: traced.isComplete }));
}

function functionOf(reader: Reader, owner: TS.CallExpression): Contracted {
  const traced = contractOfFunction(reader, owner);
  return { ...foundIn(traced), target: foundIn(traced).name, owner, isComplete: traced.isComplete };
}

function promisedBy(reader: Reader, owner: TS.CallExpression): Contracted[] {
  const stated = interfaceOf(reader, owner);
  if (!stated) return [];
  return stated.members.map(({ name = '', entries }): Contracted => {
    const clauses = entries.flatMap((it) => it.clauses ?? []).map((it) => ({ ...it, from: stated, memberName: name }));
    const preconditions = clauses.filter(({ form }) => FORMS[form].level === 'requires');
    return {
      ...{ name, kind: 'method', static: false, node: undefined, parameters: [] },
      alternatives: preconditions.length > 0 ? [preconditions] : [],
      binding: [],
      postconditions: clauses.filter(({ form }) => FORMS[form].level === 'ensures'),
      target: `${stated.name}.${name}`,
      owner,
      isComplete: entries.every((it) => it.clauses),
    };
  });
}
