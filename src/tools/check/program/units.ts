// Cuts files into the pieces that are checked one at a time.
import type TS from 'typescript';
import { foundIn } from '../../source/contracts/doubt';
import { contractOfFunction, isContractedFunction } from '../../source/contracts/in-force';
import { referencesTo } from '../../source/syntax/bindings';
import { bodyOf, hasModifier, isStaticMember } from '../../source/syntax/declarations';
import { wrapperOf } from '../../source/syntax/expressions';
import { walk } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { type ClassModel, modelOf } from './classes';
import { type Entry, entriesOfMember, isCallback, plainEntry } from './entries';
import { classAround } from './scopes';
import type { Sites } from './sites';
import { functionTarget } from './targets';

/** The objects of exactly one class, or a function or file. */
export type Unit =
  { readonly model: ClassModel; readonly entry?: undefined } | { readonly entry: Entry; readonly model?: undefined };

/** All in some files that has a contract, asserts, or may call what has a precondition. */
export function unitsIn(sites: Sites, sources: ReadonlySet<TS.SourceFile>): Unit[] {
  const { survey } = sites;
  const { reader } = survey;
  const { ts } = reader;
  const classes = new Set<TS.ClassLikeDeclaration>();
  const entries: Entry[] = [];
  const containers = new Set(sites.containers.filter((it) => sources.has(it.getSourceFile())));
  for (const source of sources) {
    walk(source, (node) => {
      if (ts.isClassLike(node)) {
        const { contracts, invariants } = modelOf(reader, node);
        if (invariants.length > 0 || contracts.some((it) => !it.static)) classes.add(node);
        for (const it of contracts) if (it.static && it.node?.parent === node) containers.add(it.node);
      }
      if (isContractedFunction(reader, node)) entries.push(...contractedEntry(reader, node));
    });
  }
  const wrapped = new Set(entries.map(({ node }) => node).filter((it) => isOnlyCalledWrapped(reader, it)));
  for (const container of containers) {
    const isMember = !!container.parent && ts.isClassLike(container.parent);
    const isStatic = isStaticMember(ts, container) || ts.isClassStaticBlockDeclaration(container);
    if (isMember && !isStatic) classes.add(container.parent as TS.ClassLikeDeclaration);
    else if (isCallback(reader, container)) classes.add(classAround(ts, container)!);
    else if (!wrapped.has(container)) entries.push(...entriesOfContainer(reader, container));
  }
  // What a class promises, it promises for each subclass. An abstract one has no objects but theirs.
  const withHeirs = new Set([...classes].flatMap((it) => [it, ...survey.heirsOf(it)]));
  const isAbstract = (node: TS.Node): boolean => hasModifier(ts, node, ts.ModifierFlags.Abstract);
  const hasOwnObjects = (node: TS.ClassLikeDeclaration): boolean =>
    !isAbstract(node) || survey.heirsOf(node).every(isAbstract);
  return [
    ...[...withHeirs].filter(hasOwnObjects).map((node) => ({ model: modelOf(reader, node) })),
    ...entries.map((entry) => ({ entry })),
  ];
}

function contractedEntry(reader: Reader, call: TS.CallExpression): Entry[] {
  const traced = contractOfFunction(reader, call);
  const contract = foundIn(traced);
  const unread = bodyOf(reader.ts, contract.node) ? undefined : call.arguments[0];
  const doubted = unread ?? (traced.isComplete ? undefined : traced.doubts[0]!.node);
  const doubt = doubted && { node: doubted, what: 'a function or a clause that cannot be read' };
  const entry = plainEntry(reader, 'function', unread ? call : contract.node!);
  return [{ ...entry, target: functionTarget(reader, contract), contract, doubt }];
}

/** Whether a function is written in its `withContract` and never calls itself, so that no call misses the checks. */
function isOnlyCalledWrapped(reader: Reader, fn: TS.Node): boolean {
  const { ts } = reader;
  const { parent: call } = wrapperOf(ts, fn);
  const isInPlace = isContractedFunction(reader, call) && call.arguments[0] === wrapperOf(ts, fn);
  return isInPlace && referencesTo(ts, fn).length === 0;
}

function entriesOfContainer(reader: Reader, container: TS.Node): Entry[] {
  const { ts } = reader;
  if (!ts.isFunctionLike(container)) return [plainEntry(reader, 'code', container)];
  if (!ts.isClassLike(container.parent)) return [plainEntry(reader, 'function', container)];
  return entriesOfMember(reader, modelOf(reader, container.parent), container);
}
