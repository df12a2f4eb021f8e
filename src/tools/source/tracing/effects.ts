// Proves that a program would run the same without some code. What cannot be proved counts as an effect.
import type TS from 'typescript';
import type { ScannedFile, Target } from '../files/import-graph';
import { isDeclarationFile, isInstalled } from '../files/paths';
import { globalName, isInType, referencesTo } from '../syntax/bindings';
import { FUNCTIONS } from '../syntax/built-ins';
import { bindingsOf, specifierOf } from '../syntax/declarations';
import { commonJsExport } from '../syntax/exports';
import { isAccess, isEffect, loadedSpecifier, unwrapped } from '../syntax/expressions';
import { SKIP, walkEvaluated } from '../syntax/walk';
import { markOf } from './marks';
import { question, type Reader } from './reader';
import { isPlainRead } from './reads';
import { originOf, valueOf } from './values';

const HARMLESS_EXPORTS = /^(?:guards\..*|interfaceContract|withContract|defined)$/;

/** What running some code comes to: an effect, or no more than loading these modules. */
type Outcome = 'effect' | readonly Target[];

/** Whether a program would run the same without evaluating a node. */
export function isHarmless(reader: Reader, node: TS.Node): boolean {
  const outcome = outcomeOf(reader, node);
  return outcome !== 'effect' && outcome.every((target) => loadsHarmlessly(reader, target));
}

/** Whether a program would run the same without loading a module. A package is taken to be there for its exports. */
export function loadsHarmlessly(reader: Reader, target: Target): boolean {
  return target.kind === 'file' ? isHarmlessModule(reader, target.file) : target.kind !== 'unresolved';
}

const isHarmlessModule = question((reader, start: ScannedFile) => {
  const loaded = new Set([start]);
  for (const file of loaded) {
    const outcome = outcomeOfModule(reader, file);
    if (outcome === 'effect' || outcome.some(({ kind }) => kind === 'unresolved')) return false;
    for (const target of outcome) if (target.kind === 'file') loaded.add(target.file);
  }
  return true;
});

const outcomeOfModule = question((reader, file: ScannedFile): Outcome => {
  if (isInstalled(file.path)) return [];
  if (isDeclarationFile(file.path)) return file.implementation ? [{ kind: 'file', file: file.implementation }] : [];
  const outcomes = reader.sources.open(file).statements.map((statement) => outcomeOfStatement(reader, statement));
  return outcomes.includes('effect') ? 'effect' : (outcomes as Target[][]).flat();
});

function outcomeOfStatement(reader: Reader, statement: TS.Statement): Outcome {
  const { ts, sources } = reader;
  const specifier = specifierOf(ts, statement);
  if (specifier) {
    const target = sources.targetOf(specifier);
    const isBare = ts.isImportDeclaration(statement) && !statement.importClause;
    if (isBare) return target.kind === 'file' && !isInstalled(target.file.path) ? [target] : 'effect';
    return isErased(reader, statement) ? [] : [target];
  }
  const isExport = ts.isExpressionStatement(statement) && commonJsExport(ts, statement.expression) !== undefined;
  return outcomeOf(reader, isExport ? (statement.expression as TS.BinaryExpression).right : statement);
}

/** Whether the compiler leaves out an import or re-export, because it is of types alone. */
function isErased({ ts, sources }: Reader, statement: TS.Statement): boolean {
  if (!ts.isImportDeclaration(statement)) return !!(statement as TS.ExportDeclaration).isTypeOnly;
  if (statement.importClause?.isTypeOnly) return true;
  const uses = bindingsOf(ts, statement).flatMap((binding) => referencesTo(ts, binding));
  return (
    uses.length > 0 && uses.every((use) => isInType(ts, use)) && !sources.optionsAt(statement).verbatimModuleSyntax
  );
}

function outcomeOf(reader: Reader, root: TS.Node): Outcome {
  const { ts, sources } = reader;
  const loaded: Target[] = [];
  let hasEffect = false;
  walkEvaluated(ts, root, (node) => {
    if (hasEffect || isContract(reader, node) || isMarkedPure(reader, node)) return SKIP;
    const specifier = loadedSpecifier(ts, node);
    if (!specifier) return void (hasEffect = runsCode(reader, node));
    loaded.push(sources.targetOf(specifier));
    // Other code runs during an `await`.
    hasEffect = ts.isAwaitExpression(node) && loaded.at(-1)!.kind !== 'library';
    return SKIP;
  });
  return hasEffect ? 'effect' : loaded;
}

/** What a clause is made from is part of it, and goes with it wherever it is written. */
function isContract(reader: Reader, node: TS.Node): boolean {
  const { ts } = reader;
  if (ts.isDecorator(node)) return !!markOf(reader, node.expression);
  return ts.isCallExpression(node) && !!markOf(reader, node);
}

function isMarkedPure({ ts }: Reader, node: TS.Node): boolean {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  return /[#@]__PURE__/.test(node.getSourceFile().text.slice(node.pos, node.getStart()));
}

/** Whether a node, apart from what is inside it, may change something or run code that is not in sight. */
function runsCode(reader: Reader, node: TS.Node): boolean {
  const { ts } = reader;
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return !isHarmlessCall(reader, node);
  if (isAccess(ts, node) || ts.isBindingElement(node)) return !isPlainRead(reader, node);
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) {
    const origin = originOf(reader, node.expression);
    if (!origin || !ts.isObjectLiteralExpression(origin)) return !origin || !ts.isArrayLiteralExpression(origin);
    return ts.isSpreadElement(node) || origin.properties.some(ts.isGetAccessor);
  }
  if (ts.isVariableDeclarationList(node)) return !!(node.flags & ts.NodeFlags.Using);
  return (
    isEffect(ts, node) ||
    ts.isArrayBindingPattern(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isDecorator(node) ||
    ts.isJsxOpeningLikeElement(node) ||
    ts.isJsxFragment(node) ||
    ts.isThrowStatement(node) ||
    ts.isIterationStatement(node, false)
  );
}

function isHarmlessCall(reader: Reader, call: TS.CallExpression | TS.NewExpression): boolean {
  const { ts } = reader;
  const callee = valueOf(reader, call.expression);
  if (callee.kind === 'api') return HARMLESS_EXPORTS.test(callee.path);
  const isDispensable = FUNCTIONS.get(globalName(ts, call.expression) ?? '')?.isDispensable;
  const isLiteral = (argument: TS.Expression): boolean => {
    const node = unwrapped(ts, argument);
    return ts.isLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
  };
  // Given anything but a literal, some could drain an iterator or freeze an object that others use.
  return isDispensable === 'always' || (isDispensable === 'on literals' && (call.arguments ?? []).every(isLiteral));
}
