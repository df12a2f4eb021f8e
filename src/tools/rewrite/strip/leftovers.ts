import type TS from 'typescript';
import { clauseOf } from '../../source/contracts/clauses';
import { isConstant, isInType, isReference } from '../../source/syntax/bindings';
import { bindingsOf } from '../../source/syntax/declarations';
import { exportsOf } from '../../source/syntax/exports';
import { dottedName, isAccess, isDynamicImport, wrapperOf } from '../../source/syntax/expressions';
import { childrenOf, SKIP, walk, walkEvaluated } from '../../source/syntax/walk';
import { isForm, statesContracts } from '../../source/tracing/library';
import { holdsContracts, isAlias, markMadeBy, markOf } from '../../source/tracing/marks';
import { apiPathOf, moduleOf, valueOf } from '../../source/tracing/values';
import { markPure } from '../edits/common';
import type { Stripping } from './stripping';

/** A use of the library that should have gone and could not be removed. */
export interface Leftover {
  readonly node: TS.Node;
  readonly message: string;
}

const ADVICE =
  'Use it directly, as a decorator or in withContract, or name it with const. In a body, only assert checks.';

/** Finds what is left of the library in a file, so that no contract survives stripping unreported. */
export function findLeftovers(stripping: Stripping): Leftover[] {
  const { ts, plan } = stripping;
  const found: Leftover[] = [];
  const uses = new Set<TS.Node>();
  const visit = (node: TS.Node): typeof SKIP | void => {
    const isImport = ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node) || ts.isExportDeclaration(node);
    if (isImport || plan.dropped.has(node)) return SKIP;
    const isUse = isAccess(ts, node) || ts.isCallExpression(node) || (ts.isIdentifier(node) && isReference(ts, node));
    if (!isUse || plan.taken.has(node)) return;
    const what = describe(stripping, node);
    if (what === undefined) return isAccess(ts, node) && picksOneExport(stripping, node) ? SKIP : undefined;
    if (isInType(ts, node)) return SKIP;
    uses.add(node);
    if (definesAlias(stripping, node)) markNamedClause(stripping, node);
    else if (!stripping.accountedFor.has(node) && !staysAnyway(stripping, node)) {
      found.push({ node, message: `This use of ${what} cannot be followed, so it is not stripped. ${ADVICE}` });
    }
  };
  // Inside a use, only the arguments of a call can hold another.
  const inside = (node: TS.Node): TS.Node[] =>
    uses.has(node) ? [...(ts.isCallExpression(node) ? node.arguments : [])] : childrenOf(node);
  walk(plan.source, visit, inside);
  return found;
}

function describe(stripping: Stripping, node: TS.Node): string | undefined {
  const { ts, view } = stripping;
  const name = (markOf(view, node) ?? markMadeBy(view, node))?.name ?? apiPathOf(view, node);
  if (name && statesContracts(name)) return `'${name}'`;
  if (!isHolder(stripping, node) || /^(?:module|exports)\b/.test(dottedName(ts, node) ?? '')) return undefined;
  return `'${node.getText()}', which holds contracts,`;
}

/** Whether a node is a namespace or object from which contracts can be picked. */
function isHolder({ ts, view }: Stripping, node: TS.Node): boolean {
  const specifier = isDynamicImport(ts, node) ? node.arguments[0] : undefined;
  return holdsContracts(view, specifier ? moduleOf(view, specifier) : valueOf(view, node));
}

/** `proviso.configure` picks one export and lets no other escape. */
function picksOneExport(stripping: Stripping, access: TS.AccessExpression): boolean {
  const { ts, view } = stripping;
  if (valueOf(view, access.expression).kind === 'module' && ts.isPropertyAccessExpression(access)) return true;
  return valueOf(view, access).kind !== 'unknown' && isHolder(stripping, access.expression);
}

function staysAnyway(stripping: Stripping, node: TS.Node): boolean {
  const { view } = stripping;
  const path = apiPathOf(view, node);
  if (path === 'unchecked') return stripping.keep !== undefined;
  const clause =
    path !== undefined && isForm(path)
      ? { form: path, always: false }
      : clauseOf(view, node, markOf(view, node) ?? markMadeBy(view, node));
  return !!clause && (clause.form === 'rule' || stripping.binds({ ...clause, always: clause.always === true }));
}

/** Whether a node only gets a name here, under which its uses are followed and stripped, in other files too. */
function definesAlias(stripping: Stripping, inner: TS.Node): boolean {
  const { ts, plan, view } = stripping;
  const node = wrapperOf(ts, inner);
  const { parent } = node;
  if (ts.isAwaitExpression(parent)) return definesAlias(stripping, parent);
  if (ts.isVariableDeclaration(parent)) {
    const followed = bindingsOf(ts, parent).every((it) => isConstant(ts, it) && valueOf(view, it).kind !== 'unknown');
    return followed && !ts.isModuleBlock(parent.parent.parent.parent);
  }
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    const isNested = ts.isPropertyAssignment(wrapperOf(ts, parent.parent).parent);
    return !isNested && isAlias(view, node) && definesAlias(stripping, parent.parent);
  }
  const maker = ts.isReturnStatement(parent) ? parent.parent.parent : parent;
  if (maker && ts.isFunctionLike(maker) && markMadeBy(view, maker)) {
    return ts.isFunctionDeclaration(maker) ? !ts.isModuleBlock(maker.parent) : definesAlias(stripping, maker);
  }
  return exportsOf(ts, plan.source).nodes.has(node);
}

/** A named clause that is exported has to stay, but a bundler may drop it once its uses are gone. */
function markNamedClause({ ts, plan, view }: Stripping, definition: TS.Node): void {
  if (!markOf(view, definition)) return;
  walkEvaluated(ts, definition, (node) => {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) markPure(plan, node);
  });
}
