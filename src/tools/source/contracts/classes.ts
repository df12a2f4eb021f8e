import type TS from 'typescript';
import { append, groupBy } from '../syntax/collections';
import { decoratorsOf, runtimeName } from '../syntax/declarations';
import { isAccess, unwrapped } from '../syntax/expressions';
import type { DecoratorName } from '../tracing/library';
import { markOf, mentionsDecorator } from '../tracing/marks';
import { question, type Reader } from '../tracing/reader';
import { isOutOfSight, mayBeOurs, valueOf } from '../tracing/values';
import { clauseOf, type StatedClause } from './clauses';
import type { Doubt } from './doubt';
import { entriesOf, interfaceOf, type StatedInterface } from './interfaces';
import { memberKey } from './keys';

/** One of the library's decorators where it stands. */
export interface Placed {
  readonly decorator: TS.Decorator;
  /** Undefined on the class itself. */
  readonly member: TS.ClassElement | undefined;
  readonly name: DecoratorName;
  readonly clause: StatedClause | undefined;
  /** What an `@obeys` names, if it can be traced. */
  readonly contract: StatedInterface | undefined;
}

/** What a class, or an interface that it obeys, states for a member that can be overridden. */
export interface Statement {
  /** The name of the class or interface. */
  readonly from: string;
  readonly clauses: readonly StatedClause[];
  /** Whether a decorator or entry that could not be traced may add to them. */
  readonly isInDoubt: boolean;
}

/** A class and what it states itself. */
export interface StatedClass {
  readonly node: TS.ClassLikeDeclaration;
  readonly name: string;
  /** In source order, those on the class first. */
  readonly placed: readonly Placed[];
  /** The same by member, where `undefined` is the class. */
  readonly placedOn: ReadonlyMap<TS.ClassElement | undefined, readonly Placed[]>;
  /** By the key of the member. */
  readonly statements: ReadonlyMap<string, readonly Statement[]>;
  /** The decorators that may be contracts, and what could not be traced of the interfaces that it obeys. */
  readonly doubts: readonly Doubt[];
}

/** Reads the library's decorators on a class and its members. */
export const classOf = question((reader, node: TS.ClassLikeDeclaration): StatedClass => {
  const { ts } = reader;
  const placed: Placed[] = [];
  const doubts: Doubt[] = [];
  for (const member of [undefined, ...node.members]) {
    for (const decorator of decoratorsOf(ts, member ?? node)) {
      const mark = markOf(reader, decorator.expression);
      if (!mark) {
        const why = doubtAbout(reader, decorator.expression);
        if (why) doubts.push({ node: decorator, about: 'decorator', why });
        continue;
      }
      const contract = mark.name === 'obeys' ? interfaceOf(reader, mark.call?.arguments[0]) : undefined;
      placed.push({ decorator, member, name: mark.name, clause: clauseOf(reader, decorator, mark), contract });
      if (mark.name !== 'obeys') continue;
      const untraced = contract ? entriesOf(contract).flatMap((it) => (it.clauses ? [] : [it.node])) : [decorator];
      doubts.push(...untraced.map((node): Doubt => ({ node, about: 'clauses', why: 'computed' })));
    }
  }
  const stated = { node, name: runtimeName(ts, node), placed, placedOn: groupBy(placed, (it) => it.member), doubts };
  return { ...stated, statements: statementsOf(reader, stated) };
});

function statementsOf(reader: Reader, stated: Omit<StatedClass, 'statements'>): Map<string, Statement[]> {
  const statements = new Map<string, Statement[]>();
  const doubted = new Set(stated.doubts.map(({ node }) => node.parent));
  for (const member of stated.node.members) {
    const [clauses, isInDoubt] = [(stated.placedOn.get(member) ?? []).flatMap(clausesOf), doubted.has(member)];
    const key = clauses.length > 0 || isInDoubt ? memberKey(reader, member) : undefined;
    if (key !== undefined) append(statements, key, { from: stated.name, clauses, isInDoubt });
  }
  for (const { name: from, members } of stated.placed.flatMap(({ contract }) => contract ?? [])) {
    for (const { key, entries } of members) {
      const [clauses, isInDoubt] = [entries.flatMap((it) => it.clauses ?? []), entries.some((it) => !it.clauses)];
      if (key !== undefined) append(statements, key, { from, clauses, isInDoubt });
    }
  }
  return statements;
}

/** Why a decorator that is not plainly the library's may apply one that is. */
function doubtAbout(reader: Reader, decorator: TS.Expression): Doubt['why'] | undefined {
  const { ts } = reader;
  let head = unwrapped(ts, decorator);
  while (ts.isCallExpression(head) || (isAccess(ts, head) && ts.isCallExpression(head.expression))) {
    head = unwrapped(ts, head.expression);
  }
  const value = valueOf(reader, head);
  if (value.kind === 'unknown' && isOutOfSight(value) && mayBeOurs(reader, value)) return value.why;
  return mentionsDecorator(reader, decorator) ? 'computed' : undefined;
}

/** Every clause that a decorator brings. */
export function clausesOf({ clause, contract }: Placed): StatedClause[] {
  if (contract) return entriesOf(contract).flatMap(({ clauses = [] }) => clauses);
  return clause ? [clause] : [];
}

/** Whether a decorator makes the plain overrides in its class and subclasses inherit contracts. */
export function weaves({ member, name }: Placed): boolean {
  return !member || name === 'invariant';
}

/** Whether one of the library's decorators stands on the class itself. */
export function hasClassDecorator({ placedOn }: StatedClass): boolean {
  return placedOn.has(undefined);
}

/** Whether a class itself puts off its first invariant check. */
export function isDeferred({ placedOn }: StatedClass): boolean {
  return !!placedOn.get(undefined)?.some(({ name }) => name === 'contracted.deferred');
}
