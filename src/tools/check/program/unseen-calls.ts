// The places that may lead to a precondition. Those that no run has judged are listed, so that none passes in silence.
import type TS from 'typescript';
import { foundIn } from '../../source/contracts/doubt';
import { type CallContract, contractOfFunction, isContractedFunction } from '../../source/contracts/in-force';
import { isInType, isReference } from '../../source/syntax/bindings';
import { nameOf } from '../../source/syntax/declarations';
import { isWritten, wrapperOf } from '../../source/syntax/expressions';
import { walk } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { originOf } from '../../source/tracing/values';
import { checksOf } from './checks';
import { modelOf, readableClass } from './classes';
import type { Obligation } from './obligations';
import { isExcused, isInClause } from './scopes';
import type { Survey } from './survey';
import { functionTarget, memberTarget } from './targets';

/** A callee's preconditions, for each use in a file that is not among the `judged` call sites. */
export function unseenCallsIn(survey: Survey, source: TS.SourceFile, judged: ReadonlySet<TS.Node>): Obligation[] {
  const { reader } = survey;
  const { ts } = reader;
  const found: Obligation[] = [];
  walk(source, (node) => {
    const callees = [...membersUsedAt(survey, node), ...functionsUsedAt(reader, node)];
    if (callees.length === 0 || isInClause(reader, node) || isExcused(reader, node)) return;
    const { parent } = wrapperOf(ts, node);
    const site = ts.isCallExpression(parent) && parent.expression === wrapperOf(ts, node) ? parent : node;
    if (judged.has(site)) return;
    for (const [target, { alternatives, parameters }] of callees) {
      for (const check of checksOf(reader, alternatives[0] ?? [], parameters))
        found.push({ node: site, target, kind: 'requires', condition: check.condition, check });
    }
  });
  return found;
}

type Callee = readonly [target: string, contract: CallContract];

function membersUsedAt(survey: Survey, node: TS.Node): Callee[] {
  const { reader, types } = survey;
  const { ts } = reader;
  const isPicked = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
  if (!ts.isPropertyAccessExpression(node) && !isPicked) return [];
  const written = isPicked ? (node.propertyName ?? node.name) : node.name;
  const name = ts.isPropertyName(written) ? nameOf(ts, written) : '';
  if (!survey.guardedNames.has(name)) return [];
  const owner = ts.isPropertyAccessExpression(node) ? node.expression : node.parent;
  const named = isPicked ? undefined : readableClass(reader, owner);
  const models = named
    ? [modelOf(reader, named)]
    : types.of(owner).flatMap((it) => (it.kind === 'object' ? survey.classesBehind(it, name) : []));
  const unused = isWritten(ts, node) ? ['get', 'method'] : ['set'];
  return models
    .flatMap(({ contracts }) => contracts)
    .filter((it) => it.name === name && it.static === !!named && !unused.includes(it.kind) && it.node)
    .map((it) => [memberTarget(reader, it.node as TS.NamedDeclaration), it]);
}

function functionsUsedAt(reader: Reader, node: TS.Node): Callee[] {
  const { ts } = reader;
  if (!ts.isIdentifier(node) || !isReference(ts, node) || isInType(ts, node)) return [];
  if (ts.isExportSpecifier(node.parent) || ts.isExportAssignment(node.parent)) return [];
  const origin = originOf(reader, node);
  if (!origin || !isContractedFunction(reader, origin)) return [];
  const contract = foundIn(contractOfFunction(reader, origin));
  return [[functionTarget(reader, contract), contract]];
}
