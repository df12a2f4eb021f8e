// What the rest of the project does to a class: who extends it, writes its fields, or reaches for its private methods.
import type TS from 'typescript';
import { linksOf } from '../../source/contracts/ancestry';
import { chainOf } from '../../source/contracts/bases';
import { type CallContract, clausesOf } from '../../source/contracts/in-force';
import { append, cached } from '../../source/syntax/collections';
import { isStaticMember } from '../../source/syntax/declarations';
import { isAccess, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { descendants, walk } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { apiPathOf } from '../../source/tracing/values';
import { type Access, Accesses } from './accesses';
import { type ClassModel, type Field, foreignDecorators, type Key, keyOf, lookUp, modelOf } from './classes';
import { Constants } from './constants';
import { Disguises } from './disguises';
import { Holders } from './holders';
import { isMixin, LookAlikes } from './look-alikes';
import { Patches } from './patches';
import { classAround, isInClause, isSelf } from './scopes';
import { isCollection } from './shapes';
import type { DeclaredTypes } from './types';
import { UncheckedCalls } from './unchecked';
import { callOf, isNewObject, useOf } from './uses';

/** An index of the project's own files. */
export class Survey {
  readonly classes: TS.ClassLikeDeclaration[] = [];
  readonly accesses: Accesses;
  readonly constants: Constants;
  readonly disguises: Disguises;
  readonly holders: Holders;
  readonly lookAlikes: LookAlikes;
  readonly patches: Patches;
  /** The accesses that each node makes. */
  readonly #accessesAt = new Map<TS.Node, Access[]>();
  readonly #heirs = new Map<TS.Node, TS.ClassLikeDeclaration[]>();
  readonly #unchecked: UncheckedCalls;
  readonly #uses = new Map<ClassModel, Map<Key, Access[]>>();
  readonly #handOvers = new Map<ClassModel, TS.Node | undefined>();
  readonly #unfinished = new Map<ClassModel, boolean>();
  readonly #owned = new Map<TS.Node, boolean>();

  /** `unread` are files of the project whose code cannot be read, and so may do anything. */
  constructor(
    readonly reader: Reader,
    readonly types: DeclaredTypes,
    sources: readonly TS.SourceFile[],
    readonly unread: readonly TS.SourceFile[],
  ) {
    this.accesses = new Accesses(types);
    this.lookAlikes = new LookAlikes(reader, types, (node) => this.heirsOf(node));
    this.holders = new Holders(types, this.accesses, this.lookAlikes);
    this.disguises = new Disguises(types, this.accesses, this.lookAlikes);
    this.patches = new Patches(types, this.accesses);
    this.constants = new Constants(types, this.patches);
    this.#unchecked = new UncheckedCalls(types, this.lookAlikes);
    for (const source of sources) walk(source, (node) => this.#record(node));
  }

  accessesAt(node: TS.Node): readonly Access[] {
    return this.#accessesAt.get(node) ?? [];
  }

  /** The classes of the project that extend a class, however indirectly. */
  heirsOf(node: TS.ClassLikeDeclaration): readonly TS.ClassLikeDeclaration[] {
    return this.#heirs.get(node) ?? [];
  }

  /** The classes that have all of some members, and for one of them an interface's contract. */
  classesObeying(names: readonly string[]): ClassModel[] {
    const { reader } = this;
    const isPromised = (contract: CallContract): boolean =>
      names.includes(contract.name) && clausesOf(contract).some(({ from }) => !reader.ts.isClassLike(from.node));
    return this.classes
      .map((node) => modelOf(reader, node))
      .filter(
        ({ contracts, chain }) =>
          contracts.some(isPromised) && names.every((it) => lookUp(reader, chain, it).length > 0),
      );
  }

  /** A place where a field may be changed by code that no run of its class goes through. */
  outsideWrite(model: ClassModel, field: Field): TS.Node | undefined {
    const [decorator] = foreignDecorators(this.reader, field.declaration);
    if (decorator && !this.reader.ts.isParameter(field.declaration)) return decorator;
    const write = this.#usesOf(model, field.key).find((use) => use.isWrite && !this.#isOnThis(model, use));
    const byName = typeof field.key === 'string' ? (this.#handOver(model) ?? this.unread[0]) : undefined;
    return write?.node ?? this.#mixedIn(model, field.key) ?? this.#unchecked.reaching(model) ?? byName;
  }

  /** A place where a member of an instance may be given other code. */
  replacementOf(model: ClassModel, key: Key): TS.Node | undefined {
    const isMethod = lookUp(this.reader, model.chain, key).some(this.reader.ts.isMethodDeclaration);
    // An assignment calls a setter, and only reflection replaces it.
    const replaces = (use: Access): boolean => use.isWrite && (isMethod || !!use.reach) && this.mayBeOn(model, use);
    return this.#usesOf(model, key).find(replaces)?.node ?? this.#mixedIn(model, key);
  }

  /** Whether a member is used, and only ever as `this.member(…)` or `this.property` within the class. */
  isOnlyUsedOnThis(model: ClassModel, member: TS.NamedDeclaration): boolean {
    const { reader } = this;
    const { ts } = reader;
    const uses = this.#usesOf(model, keyOf(reader, member.name as TS.PropertyName)).filter(
      (use) => use.reach !== 'own' && this.mayBeOn(model, use) && !isInClause(reader, use.node),
    );
    const isFollowed = (use: Access): boolean =>
      this.#isOnThis(model, use) && !use.key && (!ts.isMethodDeclaration(member) || this.#isCalled(use));
    return uses.length > 0 && uses.every(isFollowed) && !this.#handOver(model) && this.unread.length === 0;
  }

  /** Whether a member that a class overrides can only be run by `super.member(…)` or `super.property`. */
  isOnlyUsedOnSuper(model: ClassModel, member: TS.NamedDeclaration): boolean {
    const { ts } = this.reader;
    const isTaken = (use: Access): boolean =>
      use.owner?.kind === ts.SyntaxKind.SuperKeyword
        ? !!use.key || (ts.isMethodDeclaration(member) && !this.#isCalled(use))
        : !!use.owner && /prototype|__proto__/i.test(use.owner.getText());
    return !this.#usesOf(model, keyOf(this.reader, member.name as TS.PropertyName)).some(isTaken);
  }

  /** Whether other code may get hold of an object of a class while its constructor has fields left to set. */
  mayBeSeenUnfinished(model: ClassModel): boolean {
    const { reader, types } = this;
    const { ts } = reader;
    return cached(this.#unfinished, model, () => {
      const constructs = (it: TS.Node): boolean => ts.isConstructorDeclaration(it) || ts.isPropertyDeclaration(it);
      const links = [...model.chain, ...this.heirsOf(model.node)];
      const code = new Set<TS.Node>(links.flatMap(({ members }) => members.filter(constructs)));
      for (const part of code) {
        for (const self of descendants(part, (it): it is TS.Node => isSelf(ts, it))) {
          const { parent } = wrapperOf(ts, self);
          const isDeferred =
            ts.isPropertyDeclaration(part) && !!part.initializer && ts.isArrowFunction(part.initializer);
          if (isDeferred || (self.kind === ts.SyntaxKind.SuperKeyword && ts.isCallExpression(parent))) continue;
          if (!ts.isPropertyAccessExpression(parent) && useOf(types, self).escapes) return true;
          const members = ts.isPropertyAccessExpression(parent)
            ? this.lookAlikes.membersNamed(keyOf(reader, parent.name))
            : [];
          for (const member of members)
            if (links.includes(member.parent as TS.ClassLikeDeclaration))
              code.add(ts.isPropertyDeclaration(member) ? (member.initializer ?? member) : member);
        }
      }
      return false;
    });
  }

  /** Whether a class with a subclass has a static member of some name. */
  hasInheritedStatic(key: string): boolean {
    const { ts } = this.reader;
    const isInherited = (it: TS.Node): boolean =>
      ts.isClassLike(it.parent) && isStaticMember(ts, it) && this.heirsOf(it.parent).length > 0;
    return this.classes.some((it) => lookUp(this.reader, [it], key, true).some(isInherited));
  }

  /** Whether a field holds a collection that was made for it, and that the project never hands to anyone. */
  isOwned(model: ClassModel, field: Field): boolean {
    return cached(this.#owned, field.declaration, () => {
      const owner = this.reader.ts.findAncestor(field.declaration, this.reader.ts.isClassLike)!;
      const models = [owner, ...this.heirsOf(owner)].map((it) => modelOf(this.reader, it));
      return [model, ...models].every((it) => this.#isOwnedIn(it, field));
    });
  }

  /**
   * Whether an access may be on an object of a class. Generic code that takes any key is in every project, so it counts
   * only if the project gives it such an object.
   */
  mayBeOn(model: ClassModel, { owner, key, reach }: Access): boolean {
    const fit = this.holders.fitOf(model, owner);
    return !owner || fit === 'close' || (fit === 'loose' && !key && !reach) || (!!fit && this.disguises.include(model));
  }

  #isOwnedIn(model: ClassModel, field: Field): boolean {
    const { types, reader } = this;
    const { ts } = reader;
    const { declaration } = field;
    if (!ts.isPropertyDeclaration(declaration) || ts.isAutoAccessorPropertyDeclaration(declaration)) return false;
    const holdsCollection = types.declaredBy(declaration).every((it) => it.kind !== 'object' || isCollection(it));
    const redeclared = model.chain.flatMap((link) => lookUp(reader, [link], field.key)).length > 1;
    if (!holdsCollection || redeclared || this.outsideWrite(model, field)) return false;
    // A subclass of `Array` may give anything for a copy.
    const mayBeOverridden = (it: TS.Expression): boolean =>
      ts.isCallExpression(unwrapped(ts, it)) &&
      types
        .declaredBy(declaration)
        .some((shape) => shape.kind === 'object' && this.lookAlikes.mayOverride(shape, 'slice'));
    const isNew = (it: TS.Expression): boolean => isNewObject(types, it) && !mayBeOverridden(it);
    if (declaration.initializer && !isNew(declaration.initializer)) return false;
    const keepsIt = (use: Access): boolean => {
      if (use.key || use.reach || !isAccess(ts, use.node)) return false;
      // Predicates are taken to change and keep nothing.
      if (isInClause(reader, use.node)) return true;
      if (!this.#isOnThis(model, use)) return false;
      if (!use.isWrite) return !useOf(types, use.node).escapes;
      const { parent } = wrapperOf(ts, use.node);
      const isStatement = ts.isBinaryExpression(parent) && ts.isExpressionStatement(parent.parent);
      return isStatement && isNew(parent.right);
    };
    return this.#usesOf(model, field.key).every((use) => !this.mayBeOn(model, use) || keepsIt(use));
  }

  /** The accesses to a key that the types allow on an object of a class. */
  #usesOf(model: ClassModel, key: Key): Access[] {
    const mayFit = ({ owner }: Access): boolean => {
      const fit = this.holders.fitOf(model, owner);
      return fit === 'indirect' ? this.disguises.include(model) : !!fit;
    };
    const byKey = cached(this.#uses, model, () => new Map<Key, Access[]>());
    return cached(byKey, key, () => this.accesses.to(key).filter((it) => typeof key !== 'string' || mayFit(it)));
  }

  /** A place where the class gives `this` to a package, which may write whatever it finds there. */
  #handOver(model: ClassModel): TS.Node | undefined {
    const { reader, types } = this;
    const { ts } = reader;
    const isHandedOver = (node: TS.Node): node is TS.Node => {
      if (node.kind !== ts.SyntaxKind.ThisKeyword || !model.chain.includes(classAround(ts, node)!)) return false;
      const { parent: call } = wrapperOf(ts, node);
      const isArgument = ts.isCallExpression(call) || ts.isNewExpression(call);
      return isArgument && apiPathOf(reader, call.expression) === undefined && types.callsPackage(call);
    };
    return cached(this.#handOvers, model, () => model.chain.flatMap((link) => descendants(link, isHandedOver))[0]);
  }

  #mixedIn(model: ClassModel, key: Key): TS.Node | undefined {
    return isMixin(this.reader, model.node) ? undefined : this.lookAlikes.mixedIn(key);
  }

  #isCalled({ node }: Access): boolean {
    const call = callOf(this.reader.ts, node);
    return !!call && this.reader.ts.isCallExpression(call);
  }

  /** Whether an access is written out in the class's own code, on `this`, so that the runs of the class go through it. */
  #isOnThis({ chain }: ClassModel, { node }: Access): boolean {
    const { ts } = this.reader;
    return isAccess(ts, node) && isSelf(ts, unwrapped(ts, node.expression)) && chain.includes(classAround(ts, node)!);
  }

  #record(node: TS.Node): void {
    const { reader } = this;
    const { ts } = reader;
    for (const access of this.accesses.record(node)) append(this.#accessesAt, access.node, access);
    this.constants.record(node);
    this.patches.record(node);
    this.lookAlikes.record(node);
    this.#unchecked.record(node);
    if (!ts.isClassLike(node)) return;
    this.classes.push(node);
    const stated = [...linksOf(chainOf(reader, node))].map(({ stated }) => stated.node);
    const ancestors = new Set([...modelOf(reader, node).chain, ...stated]);
    for (const ancestor of ancestors) if (ancestor !== node) append(this.#heirs, ancestor, node);
  }
}
