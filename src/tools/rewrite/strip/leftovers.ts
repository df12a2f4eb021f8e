import type TS from 'typescript';
import { clauseOf } from '../../source/contracts/clauses';
import { exportsOf } from '../../source/syntax/exports';
import { isAlias, isForm, markMadeBy, markOf, propertyValues } from '../../source/tracing/marks';
import { isConstant, isInType, isReference } from '../../source/syntax/bindings';
import { descendants, evaluates, wrapperOf } from '../../source/syntax/nodes';
import { STRIPPABLE } from '../../source/tracing/values';
import type { Stripping } from './stripping';

/** A use of the library that should have gone and could not be removed. */
export interface Leftover {
  readonly node: TS.Node;
  readonly message: string;
}

/** Finds what is left of the library in a file, so that no contract survives stripping unreported. */
export function findLeftovers(stripping: Stripping): Leftover[] {
  const { ts, plan, view } = stripping;
  const found: Leftover[] = [];
  const visit = (node: TS.Node): void => {
    if (plan.dropped.has(node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    if (ts.isImportEqualsDeclaration(node) || (ts.isIdentifier(node) && !isReference(ts, node))) return;
    if (ts.isDecorator(node) && isUntraceable(stripping, node)) {
      found.push({ node, message: 'If this is a contract, it is not stripped: its import cannot be resolved.' });
    }
    const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    const isUse = (isAccess || ts.isIdentifier(node) || ts.isCallExpression(node)) && !isInType(ts, node);
    const what = isUse ? describe(stripping, node) : undefined;
    if (what === undefined) {
      // `proviso.configure` picks one export and lets no other escape.
      if (isAccess && view.api.of(node).kind !== 'unknown' && isHolder(stripping, node.expression)) return;
      return node.forEachChild(visit);
    }
    if (definesAlias(stripping, node)) markPure(stripping, node);
    else if (!stripping.accountedFor.has(node) && !staysAnyway(stripping, node)) {
      const advice =
        'Use it directly, as a decorator or in withContract, or name it with const. In a body, only assert checks.';
      found.push({ node, message: `This use of ${what} cannot be followed, so it is not stripped. ${advice}` });
    }
    if (ts.isCallExpression(node)) node.arguments.forEach(visit);
  };
  plan.source.forEachChild(visit);
  return found;
}

function describe(stripping: Stripping, node: TS.Node): string | undefined {
  const { api } = stripping.view;
  const name = (markOf(api, node) ?? markMadeBy(api, node))?.name ?? api.apiPath(node);
  if (name && STRIPPABLE.test(name)) return `'${name}'`;
  const isExportTarget = /^(?:module|exports)\b/.test(node.getText());
  return !isExportTarget && isHolder(stripping, node) ? `'${node.getText()}', which holds contracts,` : undefined;
}

/** Whether a node is a namespace or object from which contracts can be picked. */
function isHolder({ ts, view: { api } }: Stripping, node: TS.Node): boolean {
  const isImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const value = isImport ? api.module(node.arguments[0]) : api.of(node);
  if (value.kind === 'api') return value.path === '';
  if (value.kind === 'module') return api.modules.open(value.path) !== undefined;
  if (value.kind !== 'node' || !ts.isObjectLiteralExpression(value.node)) return false;
  return propertyValues(api, value.node).some((it) => isAlias(api, it) && !api.apiPath(it)?.startsWith('guards'));
}

function staysAnyway(stripping: Stripping, node: TS.Node): boolean {
  const { api } = stripping.view;
  const path = api.apiPath(node);
  if (path === 'unchecked') return stripping.keep !== undefined;
  const clause =
    path !== undefined && isForm(path)
      ? { form: path, always: false }
      : clauseOf(stripping.view, node, markOf(api, node) ?? markMadeBy(api, node));
  return !!clause && (clause.form === 'rule' || stripping.binds({ ...clause, always: clause.always === true }));
}

/** Whether a node only gets a name here, under which its uses are followed and stripped, in other files too. */
function definesAlias(stripping: Stripping, inner: TS.Node): boolean {
  const { ts, plan, view } = stripping;
  const node = wrapperOf(ts, inner);
  const { parent } = node;
  if (ts.isAwaitExpression(parent)) return definesAlias(stripping, parent);
  if (ts.isVariableDeclaration(parent)) {
    const bindings = ts.isIdentifier(parent.name) ? [parent] : descendants(parent.name, ts.isBindingElement);
    const followed = bindings.every((it) => isConstant(ts, it) && view.api.of(it).kind !== 'unknown');
    return followed && !ts.isModuleBlock(parent.parent.parent.parent);
  }
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    const isNested = ts.isPropertyAssignment(wrapperOf(ts, parent.parent).parent);
    return !isNested && isAlias(view.api, node) && definesAlias(stripping, parent.parent);
  }
  const maker = ts.isReturnStatement(parent) ? parent.parent.parent : parent;
  if (maker && ts.isFunctionLike(maker) && markMadeBy(view.api, maker)) {
    return ts.isFunctionDeclaration(maker) ? !ts.isModuleBlock(maker.parent) : definesAlias(stripping, maker);
  }
  return [...exportsOf(ts, plan.source).named.values()].includes(node);
}

/** A named clause that is exported has to stay, but a bundler may drop it once its uses are gone. */
function markPure({ ts, plan, view }: Stripping, definition: TS.Node): void {
  if (!markOf(view.api, definition)) return;
  evaluates(ts, definition, (node) => {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) plan.edits.push({ kind: 'pure', node });
    return false;
  });
}

function isUntraceable({ ts, view }: Stripping, { expression }: TS.Decorator): boolean {
  const callee = ts.isCallExpression(expression) ? expression.expression : expression;
  return (
    /^(?:requires|ensures|invariant|contracted)\b/.test(callee.getText()) && view.api.of(callee).kind === 'unknown'
  );
}
