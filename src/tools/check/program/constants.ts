// Which names always stand for the same thing, and which of the modules' objects are only ever read.
import type TS from 'typescript';
import type { ScannedFile } from '../../source/files/import-graph';
import { declarationsOf, isConstant, isInType, isReference, referencesTo } from '../../source/syntax/bindings';
import { append, cached } from '../../source/syntax/collections';
import { decoratorsOf, hasModifier, isVar, membersNamed } from '../../source/syntax/declarations';
import { isAccess, isDynamicImport, propertyValue, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { entriesOf, moduleOf, originOf } from '../../source/tracing/values';
import { mayBeUsedEarly } from './early-uses';
import { declarationBehind, moduleAt } from './names';
import type { Patches } from './patches';
import { containerOf } from './scopes';
import type { Alternative } from './shapes';
import type { DeclaredTypes } from './types';
import { callOf, isChanged, useOf } from './uses';

const isPrimitive = ({ kind }: Alternative): boolean => kind !== 'object';

export class Constants {
  /** The uses of a declaration in other files. */
  readonly #imported = new Map<TS.Node, TS.Node[]>();
  /** The files whose exports may be reached without their names. */
  readonly #handedOn = new Set<ScannedFile>();
  readonly #onlyRead = new Map<TS.Node, boolean>();

  constructor(
    readonly types: DeclaredTypes,
    readonly patches: Patches,
  ) {}

  record(node: TS.Node): void {
    const { reader } = this.types;
    const { ts } = reader;
    if (isDynamicImport(ts, node) || (ts.isCallExpression(node) && node.expression.getText() === 'require')) {
      const module = node.arguments[0] && moduleOf(reader, node.arguments[0]);
      if (module?.kind === 'module') this.#handOn(module.file);
    }
    const isImport = (it: TS.Node): boolean =>
      !!ts.findAncestor(it, (it) => ts.isImportDeclaration(it) || ts.isImportEqualsDeclaration(it));
    if (!ts.isIdentifier(node) || !isReference(ts, node) || isInType(ts, node)) return;
    if (!declarationsOf(ts, node).some(isImport)) return;
    let use: TS.Node = node;
    while (moduleAt(reader, use) && ts.isPropertyAccessExpression(use.parent)) use = use.parent;
    const [module, declaration] = [moduleAt(reader, use), declarationBehind(reader, use)];
    if (module) this.#handOn(module);
    else if (declaration) append(this.#imported, declaration, use);
  }

  /** Like `originOf`, but only by way of names and properties that nothing can change. */
  originOf(expression: TS.Expression): TS.Node | undefined {
    const { reader } = this.types;
    const { ts } = reader;
    const origin = originOf(reader, expression);
    const steps = new Set<TS.Node>(origin ? [unwrapped(ts, expression)] : []);
    for (const step of steps) {
      if (!ts.isExpression(step) && mayBeUsedEarly(reader, step)) return undefined;
      if (step === origin) return origin;
      const next = this.#stepAfter(step);
      if (next) steps.add(ts.isExpression(next) ? unwrapped(ts, next) : next);
    }
    return undefined;
  }

  /** Whether a literal is part of a module's constant, of which every use is a read. */
  isOnlyRead(literal: TS.Node): boolean {
    const { ts, sources } = this.types.reader;
    const declaration = ts.findAncestor(literal, (it) => ts.isVariableDeclaration(it) || ts.isClassLike(it));
    if (!declaration || !ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return false;
    const isAtTop = ts.isSourceFile(containerOf(ts, literal)) && ts.isSourceFile(declaration.parent.parent.parent);
    return (
      cached(this.#onlyRead, declaration, () => {
        const uses = [...referencesTo(ts, declaration), ...(this.#imported.get(declaration) ?? [])];
        const isExported =
          hasModifier(ts, declaration, ts.ModifierFlags.Export) || uses.some((it) => this.#isExport(it));
        if (isExported && this.#handedOn.has(sources.fileOf(declaration))) return false;
        return uses.every(
          (use) =>
            isInType(ts, use) || this.#isExport(use) || this.#onlyReads(use, this.#depthOf(declaration.initializer!)),
        );
      }) && isAtTop
    );
  }

  #handOn(file: ScannedFile): void {
    const reached = new Set([file]);
    for (const it of reached) {
      if (this.#handedOn.has(it)) continue;
      this.#handedOn.add(it);
      for (const neighbour of it.neighbours()) reached.add(neighbour);
    }
  }

  #isExport({ parent }: TS.Node): boolean {
    const { ts } = this.types.reader;
    return ts.isExportSpecifier(parent) || (ts.isExportAssignment(parent) && !parent.isExportEquals);
  }

  /** `depth` is how many levels of objects its value has at the most. */
  #onlyReads(use: TS.Node, depth: number): boolean {
    const { types } = this;
    const { ts } = types.reader;
    if (types.of(use).every(isPrimitive)) return true;
    const { parent } = wrapperOf(ts, use);
    const isPart = isAccess(ts, parent) && parent.expression === wrapperOf(ts, use) && !callOf(ts, parent);
    if (isPart) return !isChanged(ts, parent) && (depth <= 1 || this.#onlyReads(parent, depth - 1));
    const { writes, escapes, showsContents } = useOf(types, use);
    return !writes && !escapes && (!showsContents || depth <= 1);
  }

  /** Goes by the literal, as a type may leave out what is in it. */
  #depthOf(expression: TS.Expression | undefined): number {
    const { ts } = this.types.reader;
    const node = expression && unwrapped(ts, expression);
    const deepest = (parts: readonly (TS.Expression | undefined)[]): number =>
      Math.max(0, ...parts.map((it) => this.#depthOf(it)));
    if (!node) return Infinity;
    if (ts.isArrayLiteralExpression(node)) return 1 + deepest(node.elements);
    if (ts.isObjectLiteralExpression(node)) return 1 + deepest(node.properties.map((it) => propertyValue(ts, it)));
    // A `Map` does not keep the pairs that it is made from.
    if (ts.isNewExpression(node))
      return Math.max(1, deepest(node.arguments ?? []) - Number(node.expression.getText() === 'Map'));
    return this.types.of(node).every(isPrimitive) ? 0 : Infinity;
  }

  /** What a name, a variable or a property is sure to hold. */
  #stepAfter(node: TS.Node): TS.Node | undefined {
    const { reader } = this.types;
    const { ts } = reader;
    if (ts.isPropertyDeclaration(node)) return decoratorsOf(ts, node).length > 0 ? undefined : node.initializer;
    if (ts.isVariableDeclaration(node)) return isSteady(node) ? node.initializer : undefined;
    if (!ts.isPropertyAccessExpression(node) || moduleAt(reader, node.expression))
      return declarationBehind(reader, node);
    const [owner, key] = [this.originOf(node.expression), node.name.text];
    if (!owner) return undefined;
    if (ts.isObjectLiteralExpression(owner))
      return this.isOnlyRead(owner) ? entriesOf(reader, owner).get(key) : undefined;
    if (this.patches.touchStatic(owner, key)) return undefined;
    if (ts.isClassLike(owner)) return membersNamed(ts, owner, key, true).find(ts.isPropertyDeclaration);
    return ts.isEnumDeclaration(owner) ? originOf(reader, node) : declarationBehind(reader, node);

    function isSteady(variable: TS.VariableDeclaration): boolean {
      const isInNamespace = ts.isModuleBlock(variable.parent.parent.parent);
      const isLet = !(variable.parent.flags & ts.NodeFlags.Const);
      return isConstant(ts, variable) && !isVar(ts, variable.parent) && !(isLet && isInNamespace);
    }
  }
}
