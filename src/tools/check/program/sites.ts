// The obligations that stand in code, listed from its syntax: each assertion, and each use of what has a precondition.
import type TS from 'typescript';
import { type CallContract, isContractedFunction } from '../../source/contracts/in-force';
import { isInType, isReference } from '../../source/syntax/bindings';
import { append, cached } from '../../source/syntax/collections';
import { isAccess, isAssignment, isDynamicImport, wrapperOf } from '../../source/syntax/expressions';
import { walk } from '../../source/syntax/walk';
import { FORMS } from '../../source/tracing/library';
import { apiPathOf } from '../../source/tracing/values';
import type { Access } from './accesses';
import { assertionAt, isAssertion } from './assertions';
import { type Callee, Callees } from './callees';
import { preconditionsOf } from './checks';
import { forwardedIn, modelOf } from './classes';
import { moduleAt } from './names';
import { isExcused, type Obligation } from './obligations';
import { containerOf, isInClause, isSelf } from './scopes';
import type { Survey } from './survey';
import { callOf } from './uses';

export class Sites {
  /** By the function, field, static block or file whose run comes to them. */
  readonly #followed = new Map<TS.Node, Obligation[]>();
  /** The uses that no run follows to a call. */
  readonly handedOn: Obligation[] = [];
  readonly #callees = new Map<TS.Node, Callee[]>();
  readonly #guarded: Callees;

  constructor(
    readonly survey: Survey,
    sources: readonly TS.SourceFile[],
  ) {
    this.#guarded = new Callees(survey, sources);
    for (const [declaration, callees] of this.#guarded.calledUnseen) this.#handOn(declaration, callees);
    for (const source of sources) walk(source, (node) => this.#list(node));
  }

  get containers(): TS.Node[] {
    return [...this.#followed.keys()];
  }

  in(container: TS.Node): readonly Obligation[] {
    return this.#followed.get(container) ?? [];
  }

  /** All with a precondition that a call may lead to. */
  calleesAt(site: TS.Node): readonly Callee[] {
    return this.#callees.get(site) ?? [];
  }

  #list(node: TS.Node): void {
    const { reader } = this.survey;
    const { ts } = reader;
    const assertion = isAssertion(reader, node) && !isInClause(reader, node) && assertionAt(reader, node);
    if (assertion && !isExcused(reader, assertion)) append(this.#followed, containerOf(ts, node), assertion);
    if (ts.isClassLike(node)) this.#listForwarded(node);
    for (const access of this.survey.accessesAt(node)) this.#listAccess(access);
    const isName = ts.isIdentifier(node)
      ? isReference(ts, node)
      : isAccess(ts, node) || isSelf(ts, node) || ts.isMetaProperty(node);
    if (isName && !isInType(ts, node)) this.#listValue(node as TS.Expression);
    else if (isContractedFunction(reader, node) || ts.isClassExpression(node)) this.#listValue(node as TS.Expression);
    else if (isDynamicImport(ts, node)) this.#listImport(node);
  }

  /** No run goes through these clauses. */
  #listForwarded(owner: TS.ClassLikeDeclaration): void {
    const { reader } = this.survey;
    for (const { decorator: node, member } of forwardedIn(reader, owner)) {
      const target = `${modelOf(reader, owner).name}.${member.name}`;
      for (const { form, site } of member.entries.flatMap(({ clauses = [] }) => clauses)) {
        const kind = FORMS[form].level === 'requires' ? 'requires' : 'ensures';
        this.handedOn.push({ node, target, kind, condition: site.getText(), check: undefined });
      }
    }
  }

  /** A use of a member of an object. */
  #listAccess(access: Access): void {
    const { survey } = this;
    const { ts } = survey.reader;
    const { node, name, isWrite, reach } = access;
    if (name === 'constructor' && !ts.isPropertyAccessExpression(node)) {
      const models = survey.classes.map((it) => modelOf(survey.reader, it)).filter((it) => survey.mayBeOn(it, access));
      this.#handOn(
        node,
        models.flatMap((it) => [...this.#guarded.constructorsOf(it), ...this.#guarded.staticsOf(it)]),
      );
    }
    const isAlsoRead = !isWrite || !this.#isPlainAssignment(node);
    const callees = this.#guarded.behind(access);
    const ofKind = (...kinds: CallContract['kind'][]): Callee[] =>
      callees.filter((it) => kinds.includes(it.contract.kind));
    const accessors = [...(isWrite ? ofKind('set') : []), ...(isAlsoRead && !(reach && isWrite) ? ofKind('get') : [])];
    const functions = isWrite ? [] : ofKind('method', 'function');
    const call = callOf(ts, node);
    if (reach) return this.#handOn(node, [...accessors, ...functions]);
    this.#follow(node, accessors);
    if (call && ts.isCallExpression(call)) this.#follow(call, functions);
    else this.#handOn(node, functions);
  }

  /** A use of a function, a class or a module. */
  #listValue(node: TS.Expression): void {
    const { reader } = this.survey;
    const { ts } = reader;
    const whole = wrapperOf(ts, node);
    const { parent } = whole;
    const isCallee = (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === whole;
    const classes = this.#guarded.classesAt(node, isCallee);
    const constructors = classes.flatMap((it) => this.#guarded.constructorsOf(it));
    const functions = this.#guarded.functionAt(node);
    if (isCallee) return this.#follow(parent, [...constructors, ...functions]);
    if (this.#keepsItsName(whole)) return;
    const library = apiPathOf(reader, node);
    if (library === 'assert' || library === 'defined')
      this.handedOn.push({ node, target: library, kind: 'assert', condition: node.getText(), check: undefined });
    // `Box.bind` and the like make a class callable under another name.
    const isOwner = ts.isPropertyAccessExpression(parent) && !['bind', 'call', 'apply'].includes(parent.name.text);
    const isProperty = ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent);
    const isIndexed = isProperty && !ts.isComputedPropertyName(parent.name);
    const statics = classes.flatMap((it) => this.#guarded.staticsOf(it));
    this.#handOn(node, [
      ...(isIndexed ? [] : functions),
      ...(isOwner || this.#isOnlyCompared(whole) ? [] : [...constructors, ...statics]),
      ...(isOwner ? [] : this.#guarded.exportsOf(node)),
    ]);
  }

  #listImport(node: TS.CallExpression): void {
    const { ts } = this.survey.reader;
    const isTraced = ts.isAwaitExpression(node.parent) && this.#keepsItsName(wrapperOf(ts, node.parent));
    if (!isTraced) this.#handOn(node, this.#guarded.exportsOf(node));
  }

  /** Whether a value only gets another name, by which its uses are found too. */
  #keepsItsName(whole: TS.Node): boolean {
    const { reader } = this.survey;
    const { ts } = reader;
    const { parent } = whole;
    if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isExpressionStatement(parent)) return true;
    if (ts.isHeritageClause(parent)) return true;
    if (!ts.isVariableDeclaration(parent) || !(parent.parent.flags & ts.NodeFlags.Const)) return false;
    const isPlain = (it: TS.Node): boolean => ts.isBindingElement(it) && !it.dotDotDotToken && !it.initializer;
    return ts.isIdentifier(parent.name) || (!!moduleAt(reader, whole) && parent.name.elements.every(isPlain));
  }

  #isOnlyCompared({ parent }: TS.Node): boolean {
    const { reader } = this.survey;
    const { ts } = reader;
    if (ts.isCallExpression(parent)) return apiPathOf(reader, parent.expression) !== undefined;
    return ts.isBinaryExpression(parent) && /^(?:instanceof|[!=]==?)$/.test(parent.operatorToken.getText());
  }

  #isPlainAssignment(target: TS.Node): boolean {
    const { ts } = this.survey.reader;
    const { parent } = wrapperOf(ts, target);
    return isAssignment(ts, parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  }

  #follow(site: TS.Node, callees: readonly Callee[]): void {
    const { ts } = this.survey.reader;
    const known = callees.length > 0 ? cached(this.#callees, site, () => []) : [];
    for (const callee of callees) {
      if (known.some((it) => it.contract === callee.contract)) continue;
      known.push(callee);
      for (const it of this.#obligationsAt(site, callee)) append(this.#followed, containerOf(ts, site), it);
    }
  }

  /** One callee stands for all, or generic code would be listed once for each in the project. */
  #handOn(site: TS.Node, callees: readonly Callee[]): void {
    const [first, ...others] = callees.filter((it) => this.#obligationsAt(site, it).length > 0);
    const count = new Set(others.map(({ target }) => target).filter((it) => it !== first?.target)).size;
    const suffix = count > 0 ? ` and ${count} more` : '';
    if (first)
      this.handedOn.push(...this.#obligationsAt(site, first).map((it) => ({ ...it, target: it.target + suffix })));
  }

  #obligationsAt(node: TS.Node, { target, contract }: Callee): Obligation[] {
    const { reader } = this.survey;
    if (isInClause(reader, node)) return [];
    return preconditionsOf(reader, contract)
      .map((check): Obligation => ({ node, target, kind: 'requires', condition: check.condition, check }))
      .filter((it) => !isExcused(reader, it));
  }
}
