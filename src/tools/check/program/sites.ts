// The obligations that stand in code, listed from its syntax: each assertion, and each use of what has a precondition.
import type TS from 'typescript';
import { foundIn } from '../../source/contracts/doubt';
import { type CallContract, contractOfFunction, isContractedFunction } from '../../source/contracts/in-force';
import { isInType, isReference } from '../../source/syntax/bindings';
import { append, cached } from '../../source/syntax/collections';
import { isAccess, isAssignment, isDynamicImport, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { walk } from '../../source/syntax/walk';
import { apiPathOf, originOf } from '../../source/tracing/values';
import type { Access } from './accesses';
import { assertionAt, isAssertion } from './assertions';
import { preconditionsOf } from './checks';
import {
  type ClassModel,
  constructorContract,
  constructorOf,
  type Key,
  keyOf,
  modelOf,
  readableClass,
} from './classes';
import { isUsedImplicitly } from './entries';
import { isMixin } from './look-alikes';
import { exportsBehind, moduleAt } from './names';
import { isExcused, type Obligation } from './obligations';
import { classAround, containerOf, isInClause, isSelf, staticClassAround, thisContainerOf } from './scopes';
import type { Survey } from './survey';
import { functionTarget, memberTarget } from './targets';
import { callOf } from './uses';

/** Something with a precondition. */
export interface Callee {
  readonly target: string;
  readonly contract: CallContract;
  /** The class of the object, for a member of an instance. */
  readonly model?: ClassModel;
}

export class Sites {
  /** By the function, field, static block or file whose run comes to them. */
  readonly #followed = new Map<TS.Node, Obligation[]>();
  /** The uses that no run follows to a call. */
  readonly handedOn: Obligation[] = [];
  readonly #callees = new Map<TS.Node, Callee[]>();
  /** The guarded members of classes and object literals. */
  readonly #members = new Map<Key, Callee[]>();
  readonly #literals = new Map<CallContract, TS.ObjectLiteralExpression[]>();

  constructor(
    readonly survey: Survey,
    sources: readonly TS.SourceFile[],
  ) {
    const { ts } = survey.reader;
    for (const node of survey.classes) this.#indexClass(modelOf(survey.reader, node));
    for (const source of sources)
      walk(source, (node) => void (ts.isObjectLiteralExpression(node) && this.#indexLiteral(node)));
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

  #indexClass(model: ClassModel): void {
    const { reader } = this.survey;
    // An array or a promise makes more of its own kind.
    const makesItsKind = model.unreadBase && /^(?:\w*Array|Promise|RegExp)$/.test(model.unreadBase.getText());
    if (makesItsKind) this.#handOn(model.node.name ?? model.node, this.#constructorsOf(model));
    for (const contract of model.contracts) {
      const member = contract.node as TS.NamedDeclaration | undefined;
      if (contract.kind === 'constructor' || !member?.name || !this.#isGuarded(contract)) continue;
      const key = keyOf(reader, member.name as TS.PropertyName);
      const callee = { target: memberTarget(reader, member), contract, model };
      append(this.#members, key, callee);
      // A base that cannot be read may call what it knows by name.
      const mayBeCalledByBase =
        typeof key === 'string' && !contract.static && !!model.unreadBase && this.survey.types.isInherited(member);
      // A built-in may read any property of an object that it is given.
      const mayBeRead = contract.kind === 'get' && typeof key === 'string' && this.survey.disguises.include(model);
      if ((isUsedImplicitly(key) || mayBeCalledByBase || mayBeRead) && member.parent === model.node)
        this.#handOn(member.name, [callee]);
    }
  }

  #indexLiteral(literal: TS.ObjectLiteralExpression): void {
    const { reader } = this.survey;
    const { ts } = reader;
    for (const property of literal.properties) {
      const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      const isNamed = ts.isShorthandPropertyAssignment(property) || ts.isPropertyAssignment(property);
      for (const callee of isNamed && !ts.isComputedPropertyName(property.name) ? this.#functionAt(value!) : []) {
        append(this.#members, keyOf(reader, property.name!), callee);
        append(this.#literals, callee.contract, literal);
        if (isUsedImplicitly(keyOf(reader, property.name!))) this.#handOn(property, [callee]);
      }
    }
  }

  #list(node: TS.Node): void {
    const { reader } = this.survey;
    const { ts } = reader;
    const assertion = isAssertion(reader, node) && !isInClause(reader, node) && assertionAt(reader, node);
    if (assertion && !isExcused(reader, assertion)) append(this.#followed, containerOf(ts, node), assertion);
    for (const access of this.survey.accessesAt(node)) this.#listAccess(access);
    const isName = ts.isIdentifier(node)
      ? isReference(ts, node)
      : isAccess(ts, node) || isSelf(ts, node) || ts.isMetaProperty(node);
    if (isName && !isInType(ts, node)) this.#listValue(node as TS.Expression);
    else if (isContractedFunction(reader, node) || ts.isClassExpression(node)) this.#listValue(node as TS.Expression);
    else if (isDynamicImport(ts, node)) this.#listImport(node);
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
        models.flatMap((it) => [...this.#constructorsOf(it), ...this.#staticsOf(it)]),
      );
    }
    const isAlsoRead = !isWrite || !this.#isPlainAssignment(node);
    const mayBeKey = (key: Key): boolean => typeof key === 'string' && survey.accesses.mayBeTo(access, key);
    const keys = name === undefined ? [...this.#members.keys()].filter(mayBeKey) : [name];
    const callees = keys.flatMap((key) => this.#members.get(key) ?? []).filter((it) => this.#mayReach(access, it));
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

  #mayReach(access: Access, { contract, model }: Callee): boolean {
    const { survey } = this;
    const { reader, types, lookAlikes } = survey;
    const { ts } = reader;
    const { owner, reach } = access;
    if (model && reach === 'own') return false;
    if (model && !contract.static) {
      if (owner?.kind !== ts.SyntaxKind.SuperKeyword) return survey.mayBeOn(model, access);
      const around = classAround(ts, owner);
      const base = around && modelOf(reader, around).chain[1];
      return base ? base === model.node : !around || isMixin(reader, around);
    }
    // Any other way to a static member leads through its class as a value, which is listed itself.
    if (model) return !!owner && this.#classesAt(owner).includes(model);
    const fits = (literal: TS.ObjectLiteralExpression): boolean =>
      !owner ||
      types
        .of(owner)
        .some((it) => it.kind === 'object' && it.form !== 'function' && lookAlikes.mayBeOrCopy(literal, it));
    return this.#literals.get(contract)!.some(fits);
  }

  /** A use of a function, a class or a module. */
  #listValue(node: TS.Expression): void {
    const { reader } = this.survey;
    const { ts } = reader;
    const whole = wrapperOf(ts, node);
    const { parent } = whole;
    const isCallee = (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === whole;
    const classes = this.#classesAt(node, isCallee);
    const constructors = classes.flatMap((it) => this.#constructorsOf(it));
    const functions = this.#functionAt(node);
    if (isCallee) return this.#follow(parent, [...constructors, ...functions]);
    if (this.#keepsItsName(whole)) return;
    const library = apiPathOf(reader, node);
    if (library === 'assert' || library === 'defined')
      this.handedOn.push({ node, target: library, kind: 'assert', condition: node.getText(), check: undefined });
    // `Box.bind` and the like make a class callable under another name.
    const isOwner = ts.isPropertyAccessExpression(parent) && !['bind', 'call', 'apply'].includes(parent.name.text);
    const isProperty = ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent);
    const isIndexed = isProperty && !ts.isComputedPropertyName(parent.name);
    const statics = classes.flatMap((it) => this.#staticsOf(it));
    this.#handOn(node, [
      ...(isIndexed ? [] : functions),
      ...(isOwner || this.#isOnlyCompared(whole) ? [] : [...constructors, ...statics]),
      ...(isOwner ? [] : this.#exportsOf(node)),
    ]);
  }

  #listImport(node: TS.CallExpression): void {
    const { ts } = this.survey.reader;
    const isTraced = ts.isAwaitExpression(node.parent) && this.#keepsItsName(wrapperOf(ts, node.parent));
    if (!isTraced) this.#handOn(node, this.#exportsOf(node));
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

  /** The classes that an expression may stand for: by name, as `this` or `super`, or as an object's `constructor`. */
  #classesAt(expression: TS.Node, isCallee = false): ClassModel[] {
    const { survey } = this;
    const { reader } = survey;
    const { ts } = reader;
    const node = ts.isExpression(expression) ? unwrapped(ts, expression) : expression;
    const models = (nodes: readonly TS.ClassLikeDeclaration[]): ClassModel[] => nodes.map((it) => modelOf(reader, it));
    if (isSelf(ts, node) || ts.isMetaProperty(node)) {
      const owner =
        isCallee || ts.isMetaProperty(node) ? thisContainerOf(ts, node).parent : staticClassAround(ts, node);
      if (!owner || !ts.isClassLike(owner)) return [];
      const isSuper = node.kind === ts.SyntaxKind.SuperKeyword;
      return models(isSuper ? modelOf(reader, owner).chain.slice(1, 2) : [owner, ...survey.heirsOf(owner)]);
    }
    const named = readableClass(reader, node);
    if (named || !ts.isPropertyAccessExpression(node) || node.name.text !== 'constructor')
      return models(named ? [named] : []);
    return models(survey.classes).filter((it) => survey.holders.fitOf(it, node.expression));
  }

  /** A class with no constructor of its own leaves its base's preconditions to its caller. */
  #constructorsOf({ chain }: ClassModel): Callee[] {
    const { reader } = this.survey;
    const last = chain.findIndex((link) => constructorOf(reader, link));
    return chain.slice(0, last < 0 ? undefined : last + 1).flatMap((link) => {
      const contract = constructorContract(reader, link);
      const target = `${modelOf(reader, link).name}.constructor`;
      return contract && this.#isGuarded(contract) ? [{ target, contract }] : [];
    });
  }

  #staticsOf(model: ClassModel): Callee[] {
    return [...this.#members.values()].flat().filter((it) => it.model === model && it.contract.static);
  }

  #functionAt(node: TS.Node): Callee[] {
    const { reader } = this.survey;
    const origin = originOf(reader, node);
    if (!origin || !isContractedFunction(reader, origin)) return [];
    const contract = foundIn(contractOfFunction(reader, origin));
    return this.#isGuarded(contract) ? [{ target: functionTarget(reader, contract), contract }] : [];
  }

  #exportsOf(whole: TS.Node): Callee[] {
    return exportsBehind(this.survey.reader, whole).flatMap(([, node]) => [
      ...this.#functionAt(node),
      ...this.#classesAt(node).flatMap((it) => [...this.#constructorsOf(it), ...this.#staticsOf(it)]),
    ]);
  }

  #isGuarded(contract: CallContract): boolean {
    return preconditionsOf(this.survey.reader, contract).length > 0;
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
