// Whether an expression may hold an object of a class. Types go by shape, so more than the class's own name fits.
import type TS from 'typescript';
import { declarationsOf, isConstant } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import { isAccess, unwrapped } from '../../source/syntax/expressions';
import type { Accesses } from './accesses';
import { type ClassModel, keyOf, lookUp, modelOf } from './classes';
import { isMixin, type LookAlikes } from './look-alikes';
import { classAround, isSelf, thisContainerOf } from './scopes';
import { type Alternative, isCollection, itemShape, propertyShape, type Shape } from './shapes';
import type { DeclaredTypes } from './types';
import { callOf, isNewObject } from './uses';

/**
 * `close`: the type names the class, or members that it has. `loose`: it takes any object, as `any` and `T` do.
 * `indirect`: it has an index signature, which takes an instance only by way of a third type.
 */
export type Fit = 'close' | 'loose' | 'indirect';

const CLOSEST_FIRST: readonly Fit[] = ['close', 'loose', 'indirect'];

const MAX_DEPTH = 2;

export class Holders {
  readonly #madeHere = new Map<TS.Node, boolean>();
  #disguised: Set<TS.Node> | undefined;

  constructor(
    readonly types: DeclaredTypes,
    readonly accesses: Accesses,
    readonly lookAlikes: LookAlikes,
  ) {}

  /** Undefined if it cannot hold one. No expression stands for one that may be anything. */
  fitOf(model: ClassModel, owner: TS.Node | undefined): Fit | undefined {
    const { ts } = this.types.reader;
    if (!owner) return 'loose';
    const inner = ts.isExpression(owner) ? unwrapped(ts, owner) : owner;
    const around = isSelf(ts, inner) ? classAround(ts, inner) : undefined;
    if (around) {
      if (model.chain.includes(around) || isMixin(this.types.reader, around)) return 'close';
      return this.#mayBeBorrowed(thisContainerOf(ts, inner)) ? 'loose' : undefined;
    }
    if (isSelf(ts, inner) && this.#mayBeBorrowed(thisContainerOf(ts, inner))) return 'loose';
    const fits = [...this.types.of(inner), ...this.types.of(owner)].map((it) => this.#fitOfType(model, it));
    const fit = CLOSEST_FIRST.find((it) => fits.includes(it));
    return fit && !cached(this.#madeHere, inner, () => this.#isOtherObject(inner)) ? fit : undefined;
  }

  /** Whether the project gives an object of a class to code that knows it by another type. */
  isDisguised({ chain }: ClassModel): boolean {
    const disguised = (this.#disguised ??= this.#findDisguised());
    return chain.some((it) => disguised.has(it));
  }

  #fitOfType(model: ClassModel, it: Alternative): Fit | undefined {
    if (it.kind !== 'object' || it.form === 'function') return undefined;
    if (it.class && model.chain.includes(it.class)) return 'close';
    if (!it.parts) return it.builtIn ? undefined : 'loose';
    if (!this.lookAlikes.mayBe(model.node, it)) return undefined;
    return it.parts.hasTypedIndex() ? 'indirect' : it.parts.propertyNames().length > 0 ? 'close' : 'loose';
  }

  /** Whether a method is taken from its object somewhere, and so may be called on another. */
  #mayBeBorrowed(member: TS.Node): boolean {
    const { reader } = this.types;
    const { ts } = reader;
    const isBoundAgain = (use: TS.Node): boolean => {
      const call = ts.isPropertyAccessExpression(use.parent) ? callOf(ts, use.parent) : undefined;
      const [self] = call && ts.isCallExpression(call) ? call.arguments : [];
      return isAccess(ts, use) && self?.getText() === use.expression.getText();
    };
    const named = ts.isFunctionExpression(member) ? member.parent : member;
    const isMethod = ts.isMethodDeclaration(named) || ts.isPropertyAssignment(named);
    const uses = isMethod ? this.accesses.named(keyOf(reader, named.name)) : [];
    const mayBeFunction = (use: TS.Node): boolean =>
      this.types.of(use).some((it) => it.kind === 'object' && (it.form === 'function' || it.form === 'anything'));
    return uses.some(
      ({ node, isWrite }) => !isWrite && !callOf(ts, node) && !isBoundAgain(node) && mayBeFunction(node),
    );
  }

  /** Whether an expression is sure to give a literal or a built-in's object: at once, or from a constant or a field. */
  #isOtherObject(node: TS.Node): boolean {
    const { types } = this;
    const { reader } = types;
    const { ts } = reader;
    const isNew = (it: TS.Expression | undefined): boolean => !!it && isNewObject(types, it);
    if (ts.isIdentifier(node)) {
      const [declaration] = declarationsOf(ts, node);
      const isVariable = !!declaration && ts.isVariableDeclaration(declaration) && isConstant(ts, declaration);
      return isVariable && isNew(declaration.initializer);
    }
    if (!ts.isPropertyAccessExpression(node)) return ts.isExpression(node) && isNew(node);
    const around = isSelf(ts, node.expression) ? classAround(ts, node) : undefined;
    const key = keyOf(reader, node.name);
    const [field] = around ? lookUp(reader, modelOf(reader, around).chain, key) : [];
    if (!field || !ts.isPropertyDeclaration(field) || !isNew(field.initializer)) return false;
    const keepsItSo = ({ parent }: TS.Node): boolean => ts.isBinaryExpression(parent) && isNew(parent.right);
    return this.accesses.named(key).every(({ node: use, isWrite }) => !isWrite || keepsItSo(use));
  }

  #findDisguised(): Set<TS.Node> {
    const { types } = this;
    const disguised = new Set<TS.Node>();
    const flow = (from: Shape, to: Shape): void => {
      const known = this.#classesIn(to);
      for (const held of to.some(({ kind }) => kind === 'object') ? this.#classesIn(from) : []) {
        if (!modelOf(types.reader, held).chain.some((it) => known.includes(it))) disguised.add(held);
      }
    };
    const parametersOf = (shape: Shape): Shape =>
      shape.flatMap((it) => (it.kind === 'object' && it.parts?.parameters()) || []);
    for (const node of this.lookAlikes.values) {
      const wanted = types.wantedOf(node);
      if (!wanted) continue;
      flow(types.of(node), wanted);
      // What a callback is given flows the other way.
      flow(parametersOf(wanted), parametersOf(types.of(node)));
    }
    return disguised;
  }

  /** The classes that a type names, itself or for its items and properties. */
  #classesIn(shape: Shape, depth = MAX_DEPTH): TS.ClassLikeDeclaration[] {
    return shape.flatMap((it) => {
      if (it.kind !== 'object') return [];
      if (it.class || depth === 0 || !it.parts) return it.class ?? [];
      const names = it.builtIn || it.isForeign || isCollection(it) ? [] : it.parts.propertyNames();
      const inner = [itemShape(it), ...names.map((name) => propertyShape(it, name))];
      return inner.flatMap((part) => this.#classesIn(part, depth - 1));
    });
  }
}
