// Whether an expression may hold an object of a class. Types go by shape, so more than the class's own name fits.
import type TS from 'typescript';
import { declarationsOf, isConstant } from '../../source/syntax/bindings';
import { isAccess, unwrapped } from '../../source/syntax/expressions';
import type { Accesses } from './accesses';
import { type ClassModel, keyOf, mayGetOtherObject } from './classes';
import { isMixin, type LookAlikes } from './look-alikes';
import { classAround, isSelf, thisContainerOf } from './scopes';
import type { Alternative } from './shapes';
import type { DeclaredTypes } from './types';
import { callOf, isNewObject } from './uses';

/**
 * `close`: the type names the class, or members that it has. `loose`: it takes any object, as `any` and `T` do.
 * `indirect`: it has an index signature, which takes an instance only by way of a third type.
 */
export type Fit = 'close' | 'loose' | 'indirect';

const CLOSEST_FIRST: readonly Fit[] = ['close', 'loose', 'indirect'];

export class Holders {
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
      return mayGetOtherObject(this.types.reader, around) || this.#mayBeBorrowed(thisContainerOf(ts, inner))
        ? 'loose'
        : undefined;
    }
    if (isSelf(ts, inner) && this.#mayBeBorrowed(thisContainerOf(ts, inner))) return 'loose';
    const fits = [...this.types.of(inner), ...this.types.of(owner)].map((it) => this.#fitOfType(model, it));
    const fit = CLOSEST_FIRST.find((it) => fits.includes(it));
    return fit && !this.#isOtherObject(inner) ? fit : undefined;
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

  /** Whether an expression is sure to give a literal or a built-in's object, at once or from a constant. */
  #isOtherObject(node: TS.Node): boolean {
    const { ts } = this.types.reader;
    const [declaration] = ts.isIdentifier(node) ? declarationsOf(ts, node) : [];
    const isVariable = !!declaration && ts.isVariableDeclaration(declaration) && isConstant(ts, declaration);
    const value = isVariable ? declaration.initializer : node;
    return !!value && ts.isExpression(value) && isNewObject(this.types, value);
  }
}
