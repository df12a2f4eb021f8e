import type TS from 'typescript';
import type { Compiler } from '../syntax/compiler';
import type { FileView } from '../project';
import { type Clause, clauseOf } from './clauses';
import { type InterfaceModel, interfaceOf } from './interfaces';
import { type Mark, markOf } from '../tracing/marks';
import { baseOf, decoratorsOf, descendants, hasModifier, nameOf, runtimeName } from '../syntax/nodes';

/** One of the library's decorators where it stands. */
export interface Placed {
  readonly decorator: TS.Decorator;
  /** Undefined on the class itself. */
  readonly member: TS.ClassElement | undefined;
  readonly name: Mark['name'];
  readonly clause: Clause | undefined;
  /** What an `@obeys` names, if it can be read. */
  readonly contract: InterfaceModel | undefined;
}

/** A class and what it states itself. */
export interface ClassModel {
  readonly node: TS.ClassLikeDeclaration;
  readonly name: string;
  readonly placed: readonly Placed[];
}

/** The classes that a class extends, nearest first. */
export interface Ancestry {
  readonly classes: readonly ClassModel[];
  /** The base class at which the trail was lost, if one further up may have contracts that cannot be read. */
  readonly lostAt?: TS.Expression | undefined;
}

/** Reads the library's decorators on a class and its members. */
export function classOf(view: FileView, node: TS.ClassLikeDeclaration): ClassModel {
  const { ts } = view.api;
  const placed = [undefined, ...node.members].flatMap((member) =>
    decoratorsOf(ts, member ?? node).flatMap((decorator): Placed[] => {
      const mark = markOf(view.api, decorator.expression);
      if (!mark) return [];
      const contract = mark.name === 'obeys' ? interfaceOf(view, mark.call?.arguments[0]) : undefined;
      return [{ decorator, member, name: mark.name, clause: clauseOf(view, decorator, mark), contract }];
    }),
  );
  return { node, name: runtimeName(ts, node), placed };
}

/** What a member shares with those that it overrides; undefined if it cannot override. */
export function memberKey(ts: Compiler, member: TS.ClassElement | undefined): string | undefined {
  if (!member?.name || ts.isPrivateIdentifier(member.name)) return undefined;
  return (hasModifier(ts, member, ts.ModifierFlags.Static) ? 'static ' : '') + nameOf(ts, member.name);
}

/** Whether a decorator makes the plain overrides in its class and subclasses inherit contracts. */
export function weaves({ member, name }: Placed): boolean {
  return !member || name === 'invariant';
}

/** Whether one of the library's decorators stands on the class itself. */
export function hasClassDecorator({ placed }: ClassModel): boolean {
  return placed.some(({ member }) => !member);
}

/** Follows `extends` through files and mixins, as far as contracts can come from. */
export function ancestryOf(view: FileView, node: TS.ClassLikeDeclaration): Ancestry {
  const { ts } = view.api;
  const classes: ClassModel[] = [];
  const seen = new Set<TS.Node>([node]);
  let lostAt: TS.Expression | undefined;

  const followBase = (derived: TS.ClassLikeDeclaration, inMixin: boolean): void => {
    const base = baseOf(ts, derived);
    // Inside a mixin, a base that is not known is its parameter, which the arguments of the call supply.
    if (base && !follow(base, inMixin) && !inMixin) lostAt ??= base;
  };
  const follow = (expression: TS.Node, inMixin: boolean): boolean => {
    const value = view.contracts.of(expression);
    if (value.kind !== 'node') return value.kind !== 'unknown';
    const origin = value.node;
    if (seen.has(origin)) return true;
    seen.add(origin);
    if (view.isCompiled(origin.getSourceFile())) return false;
    if (ts.isClassLike(origin)) {
      classes.push(classOf(view, origin));
      followBase(origin, inMixin);
    } else if (ts.isFunctionLike(origin)) {
      for (const inner of descendants(origin, ts.isClassLike)) follow(inner, true);
    } else if (ts.isCallExpression(origin)) {
      return [origin.expression, ...origin.arguments].map((part) => follow(part, inMixin)).every(Boolean);
    } else if (ts.isConditionalExpression(origin) || ts.isBinaryExpression(origin)) {
      return false;
    }
    return true;
  };
  followBase(node, false);
  return { classes, lostAt };
}
