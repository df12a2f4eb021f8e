// All in a project that has a precondition, and which of it an expression may stand for.
import type TS from 'typescript';
import { foundIn } from '../../source/contracts/doubt';
import { type CallContract, contractOfFunction, isContractedFunction } from '../../source/contracts/in-force';
import { append } from '../../source/syntax/collections';
import { unwrapped } from '../../source/syntax/expressions';
import { walk } from '../../source/syntax/walk';
import { originOf } from '../../source/tracing/values';
import type { Access } from './accesses';
import { preconditionsOf } from './checks';
import {
  type ClassModel,
  constructorContract,
  constructorOf,
  type Key,
  keyOf,
  modelOf,
  ownDecorators,
  readableClass,
} from './classes';
import { isUsedImplicitly } from './entries';
import { isMixin } from './look-alikes';
import { exportsBehind } from './names';
import { classAround, isSelf, staticClassAround, thisContainerOf } from './scopes';
import type { Survey } from './survey';
import { functionTarget, memberTarget } from './targets';

/** Something with a precondition. */
export interface Callee {
  readonly target: string;
  readonly contract: CallContract;
  /** The class of the object, for a member of an instance. */
  readonly model?: ClassModel;
}

export class Callees {
  /** Those that the language, a built-in, a base or a decorator may call from no place in the project, each at its declaration. */
  readonly calledUnseen: (readonly [TS.Node, Callee[]])[] = [];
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
  }

  /** The members that an access may be to. */
  behind(access: Access): Callee[] {
    const { survey } = this;
    const { name } = access;
    const mayBeKey = (key: Key): boolean => typeof key === 'string' && survey.accesses.mayBeTo(access, key);
    const keys = name === undefined ? [...this.#members.keys()].filter(mayBeKey) : [name];
    return keys.flatMap((key) => this.#members.get(key) ?? []).filter((it) => this.#mayReach(access, it));
  }

  #indexClass(model: ClassModel): void {
    const { reader } = this.survey;
    // An array or a promise makes more of its own kind.
    const makesItsKind = model.unreadBase && /^(?:\w*Array|Promise|RegExp)$/.test(model.unreadBase.getText());
    if (makesItsKind) this.calledUnseen.push([model.node.name ?? model.node, this.constructorsOf(model)]);
    for (const contract of model.contracts) {
      const member = contract.node as TS.NamedDeclaration | undefined;
      if (contract.kind === 'constructor' || !member?.name || !this.#isGuarded(contract)) continue;
      const key = keyOf(reader, member.name as TS.PropertyName);
      const callee = { target: memberTarget(reader, member), contract, model };
      append(this.#members, key, callee);
      // A base that cannot be read may call what it knows by name.
      const mayBeCalledByBase =
        typeof key === 'string' && !contract.static && !!model.unreadBase && this.survey.types.isInherited(member);
      // A built-in may read any property of an object that it is given, or take it for a descriptor, a set or a listener.
      const mayBeRead =
        typeof key === 'string' &&
        (contract.kind === 'get' || /^(?:get|set|has|keys|handleEvent)$/.test(key)) &&
        this.survey.disguises.include(model);
      const isWrapped = ownDecorators(reader, member).length > 0;
      if ((isUsedImplicitly(key) || mayBeCalledByBase || mayBeRead || isWrapped) && member.parent === model.node)
        this.calledUnseen.push([member.name, [callee]]);
    }
  }

  #indexLiteral(literal: TS.ObjectLiteralExpression): void {
    const { reader } = this.survey;
    const { ts } = reader;
    for (const property of literal.properties) {
      const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      const isNamed = ts.isShorthandPropertyAssignment(property) || ts.isPropertyAssignment(property);
      for (const callee of isNamed && !ts.isComputedPropertyName(property.name) ? this.functionAt(value!) : []) {
        append(this.#members, keyOf(reader, property.name!), callee);
        append(this.#literals, callee.contract, literal);
        if (isUsedImplicitly(keyOf(reader, property.name!))) this.calledUnseen.push([property, [callee]]);
      }
    }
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
    if (model) return !!owner && this.classesAt(owner).includes(model);
    const fits = (literal: TS.ObjectLiteralExpression): boolean =>
      !owner ||
      types
        .of(owner)
        .some((it) => it.kind === 'object' && it.form !== 'function' && lookAlikes.mayBeOrCopy(literal, it));
    return this.#literals.get(contract)!.some(fits);
  }

  /** The classes that an expression may stand for: by name, as `this` or `super`, or as an object's `constructor`. */
  classesAt(expression: TS.Node, isCallee = false): ClassModel[] {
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
  constructorsOf({ chain }: ClassModel): Callee[] {
    const { reader } = this.survey;
    const last = chain.findIndex((link) => constructorOf(reader, link));
    return chain.slice(0, last < 0 ? undefined : last + 1).flatMap((link) => {
      const contract = constructorContract(reader, link);
      const target = `${modelOf(reader, link).name}.constructor`;
      return contract && this.#isGuarded(contract) ? [{ target, contract }] : [];
    });
  }

  staticsOf(model: ClassModel): Callee[] {
    return [...this.#members.values()].flat().filter((it) => it.model === model && it.contract.static);
  }

  functionAt(node: TS.Node): Callee[] {
    const { reader } = this.survey;
    const origin = originOf(reader, node);
    if (!origin || !isContractedFunction(reader, origin)) return [];
    const contract = foundIn(contractOfFunction(reader, origin));
    return this.#isGuarded(contract) ? [{ target: functionTarget(reader, contract), contract }] : [];
  }

  exportsOf(whole: TS.Node): Callee[] {
    return exportsBehind(this.survey.reader, whole).flatMap(([, node]) => [
      ...this.functionAt(node),
      ...this.classesAt(node).flatMap((it) => [...this.constructorsOf(it), ...this.staticsOf(it)]),
    ]);
  }

  #isGuarded(contract: CallContract): boolean {
    return preconditionsOf(this.survey.reader, contract).length > 0;
  }
}
