// Which classes' objects may come to code that knows them by another type, such as `any`, `T` or an interface. A value
// that goes where another type is wanted takes along all that its type mentions, unless that flow is listed as safe.
import type TS from 'typescript';
import { isAccess } from '../../source/syntax/expressions';
import type { Accesses } from './accesses';
import { type ClassModel, modelOf } from './classes';
import type { LookAlikes } from './look-alikes';
import { type Alternative, ANYTHING, itemShape, type Mention, type Shape } from './shapes';
import type { DeclaredTypes } from './types';

export class Disguises {
  #found: Set<Mention> | undefined;

  constructor(
    readonly types: DeclaredTypes,
    readonly accesses: Accesses,
    readonly lookAlikes: LookAlikes,
  ) {}

  include({ chain }: ClassModel): boolean {
    return this.#has('all') || chain.some((it) => this.#has(it));
  }

  /** Whether a value whose type says nothing of a promise may be one. */
  get includePromises(): boolean {
    return this.#has('all') || this.#has('promise');
  }

  #has(mention: Mention): boolean {
    const ways = (): Shape[] => [
      ...this.lookAlikes.values.flatMap((it) => this.#disguisedAt(it)),
      ...this.#reflectedOn(),
    ];
    this.#found ??= new Set(
      ways()
        .flat()
        .flatMap((it) => (it.kind === 'object' && it.parts?.mentions()) || []),
    );
    return this.#found.has(mention);
  }

  /** These lead from an object to its class, under a type that says nothing. */
  #reflectedOn(): Shape[] {
    const { ts } = this.types.reader;
    const isForName = (use: TS.Node): boolean => isAccess(ts, use.parent) && use.parent.getText().endsWith('.name');
    const uses = ['constructor', '__proto__'].flatMap((key) => this.accesses.named(key));
    return uses.flatMap(({ node, owner }) => (owner && !isForName(node) ? [this.types.of(owner)] : []));
  }

  #disguisedAt(node: TS.Expression): Shape[] {
    const { types } = this;
    const { ts } = types.reader;
    const wanted = ts.isThrowStatement(node.parent) ? ANYTHING : types.wantedOf(node);
    if (!wanted) return [];
    // The parts of a literal, and what a function returns, are values of their own.
    const parts = ts.isArrayLiteralExpression(node)
      ? node.elements
      : ts.isObjectLiteralExpression(node)
        ? node.properties
        : undefined;
    const isValue = (it: TS.Node): boolean =>
      ts.isExpression(it)
        ? !ts.isSpreadElement(it)
        : ts.isPropertyAssignment(it) || ts.isShorthandPropertyAssignment(it);
    if (parts?.every(isValue) && !wanted.some(isOpen)) return [];
    const own = types.of(node);
    const functions = wanted.filter(isFunction);
    const given = functions.flatMap((it) => it.parts?.parameters() ?? []);
    // What a function is given flows the other way.
    const taken = own.filter(isFunction).flatMap((it) => it.parts?.parameters() ?? []);
    const arguments_ = taken.some(({ kind }) => kind === 'object')
      ? given.filter((it) => !this.#isSafe(it, taken) || taken.some(isOpen))
      : [];
    const isWritten =
      ts.isFunctionLike(node) && functions.length > 0 && !functions.some((it) => itemShape(it).some(isOpen));
    return [arguments_, isWritten ? [] : own.filter((it) => !this.#isSafe(it, wanted))];
  }

  /** Whether a value is still known for what it is, where some shape is wanted. */
  #isSafe(it: Alternative, wanted: Shape, depth = 0): boolean {
    if (it.kind !== 'object') return true;
    const chain = it.class ? modelOf(this.types.reader, it.class).chain : [];
    return wanted.some((other) => {
      if (other.kind !== 'object') return false;
      if (other === it) return true;
      const isOfSameKind = other.class
        ? chain.includes(other.class)
        : other.form === it.form && (it.form === 'array' || (!!it.builtIn && it.builtIn === other.builtIn));
      const [ours, theirs] = [it, other].map(({ parts }) => parts?.typeArguments() ?? []) as [Shape[], Shape[]];
      const keeps = (shape: Shape, at: number): boolean =>
        shape.every((part) => this.#isSafe(part, theirs[at] ?? theirs[0] ?? [], depth + 1));
      return isOfSameKind && depth < MAX_DEPTH && ours.every(keeps);
    });
  }
}

const MAX_DEPTH = 4;

const isFunction = (it: Alternative): it is Alternative & { kind: 'object' } =>
  it.kind === 'object' && it.form === 'function';

/** Whether an object of a shape may have anything in it. */
function isOpen(it: Alternative): boolean {
  return (
    it.kind === 'object' && (it.form === 'anything' || (it.form === 'record' && !it.parts?.propertyNames().length))
  );
}
