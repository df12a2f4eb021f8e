// Loading the library defines `Symbol.metadata`. Without it, TypeScript gives standard decorators no `context.metadata`.
import type TS from 'typescript';
import { declarationsOf, isInType } from '../../source/syntax/bindings';
import { dottedName } from '../../source/syntax/expressions';
import { SKIP, walk } from '../../source/syntax/walk';
import { markOf } from '../../source/tracing/marks';
import { question, type Reader } from '../../source/tracing/reader';
import { isOutOfSight, valueOf } from '../../source/tracing/values';
import { code } from '../edits/code';
import type { Stripping } from './stripping';

/** Whether some code uses decorator metadata. 'perhaps' is for code that is out of sight. */
type Use = 'yes' | 'perhaps' | 'no';

/** Defines `Symbol.metadata` in a file that no longer loads the library, and whose other code may rely on it. */
export function keepMetadataDefined({ ts, view, plan }: Stripping): void {
  const uses = new Set<Use>();
  let loadsLibrary = plan.decorated.size > 0;
  walk(plan.source, (node) => {
    if (plan.dropped.has(node)) return SKIP;
    if (ts.isPropertyAccessExpression(node) && node.name.text === 'metadata') {
      if (dottedName(ts, node) === 'Symbol.metadata' && !isInType(ts, node)) uses.add('yes');
    }
    if (!ts.isDecorator(node) || !plan.keeps(node)) return undefined;
    if (markOf(view, node.expression)) loadsLibrary = true;
    else if (!view.sources.optionsAt(node).experimentalDecorators) uses.add(metadataUseOf(view, node.expression));
    return undefined;
  });
  // A file with no contracts of its own is changed only if it is sure to need that.
  const isNeeded = uses.has('yes') || (uses.has('perhaps') && plan.dropped.size > 0);
  if (loadsLibrary || !isNeeded || !view.sources.reachesLibrary(plan.source)) return;
  plan.insert(plan.source, code`globalThis.Symbol.metadata ??= globalThis.Symbol.for('Symbol.metadata');`);
  plan.breaksTypes = true;
}

/** Looks through some code, and through the functions and constants that it names. */
const metadataUseOf: (reader: Reader, root: TS.Node) => Use = question(
  (reader, root): Use => {
    const { ts } = reader;
    const uses = new Set<Use>();
    walk(root, (node) => {
      if ((ts.isIdentifier(node) || ts.isStringLiteralLike(node)) && node.text === 'metadata') uses.add('yes');
      const isName = ts.isIdentifier(node) && declarationsOf(ts, node).length > 0;
      if ((!isName && !ts.isPropertyAccessExpression(node)) || isInType(ts, node)) return;
      const value = valueOf(reader, node);
      if (value.kind === 'node' && !ts.isClassLike(value.node)) uses.add(metadataUseOf(reader, value.node));
      if (value.kind === 'unknown' && ts.isVariableDeclaration(value.at)) uses.add(metadataUseOf(reader, value.at));
      if (value.kind === 'unknown' ? isOutOfSight(value) : value.kind === 'foreign' && isName) uses.add('perhaps');
    });
    return uses.has('yes') ? 'yes' : uses.has('perhaps') ? 'perhaps' : 'no';
  },
  () => 'no',
);
