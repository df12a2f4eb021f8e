import type TS from 'typescript';
import { isAlways } from '../../source/contracts/clauses';
import type { CallContract } from '../../source/contracts/in-force';
import { isReference } from '../../source/syntax/bindings';
import { cached } from '../../source/syntax/collections';
import { dottedName, wrapperOf } from '../../source/syntax/expressions';
import { contains } from '../../source/syntax/walk';
import type { Reader } from '../../source/tracing/reader';
import { apiPathOf, originOf } from '../../source/tracing/values';
import type { Finding } from '../findings';
import type { Check } from './checks';
import { containerOf } from './scopes';

/** Something that code must see to: a postcondition, an invariant, an `assert`, or a precondition where it calls. */
export interface Obligation extends Pick<Finding, 'node' | 'target' | 'kind' | 'condition'> {
  /** Undefined for an `assert` or a `defined`, where `node` is the call, and for what no run judges. */
  readonly check: Check | undefined;
}

/** A postcondition is shown at its clause, or where that is an ancestor's, at the member that has to meet it. */
export function postconditionOf({ node, kind }: CallContract, target: string, check: Check): Obligation {
  const { site } = check.clause;
  const isHere = !node || kind === 'function' || kind === 'constructor' || site.parent === node;
  const shownAt = isHere ? site : (node as TS.NamedDeclaration).name!;
  return { node: shownAt, target, kind: 'ensures', condition: check.condition, check };
}

/** Whether it is not checked, being inside `unchecked`, or stands in code of which a test expects that it throws. */
export function isExcused(reader: Reader, obligation: Obligation): boolean {
  const { ts } = reader;
  const expectsError = (call: TS.CallExpression): boolean => {
    const { parent } = call;
    const matchers = ts.isPropertyAccessExpression(parent) ? parent.parent.getText().slice(call.getWidth()) : '';
    const isNamedSo = /(?:^|\.)(?:throws(?:Async)?|rejects|assertThrows|assertRejects)$/.test(
      dottedName(ts, call.expression) ?? '',
    );
    // The project's own helper of such a name may do anything.
    const isOwn = (): boolean =>
      contains(call.expression, (it) => ts.isIdentifier(it) && isReference(ts, it) && !!originOf(reader, it));
    return (isNamedSo && !isOwn()) || /^\s*\.(?:toThrow|toViolate|rejects|to\.throw)/.test(matchers);
  };
  const isExpected = (it: TS.Node): boolean => !!it.parent && ts.isCallExpression(it.parent) && expectsError(it.parent);
  return isUnchecked(reader, obligation) || !!ts.findAncestor(obligation.node, isExpected);
}

/** What runs later, after an `await` or in a callback, is checked again. */
function isUnchecked(reader: Reader, { node, check }: Obligation): boolean {
  const { ts } = reader;
  const work = containerOf(ts, node);
  const call = ts.isArrowFunction(work) && !work.modifiers ? wrapperOf(ts, work).parent : undefined;
  if (!call || !ts.isCallExpression(call) || apiPathOf(reader, call.expression) !== 'unchecked') return false;
  const isDefined = !check && apiPathOf(reader, (node as TS.CallExpression).expression) === 'defined';
  return isDefined || (check ? check.clause.always : isAlways(reader, node as TS.CallExpression, 1)) === false;
}

/** Keeps one object for each obligation, however many runs come to it. */
export class Obligations {
  readonly #byNode = new Map<TS.Node, Obligation[]>();

  of(wanted: Obligation): Obligation {
    const { node, target, check } = wanted;
    const known = cached(this.#byNode, node, (): Obligation[] => []);
    const isSame = (it: Obligation): boolean =>
      it.target === target &&
      it.condition === wanted.condition &&
      it.check?.clause.site === check?.clause.site &&
      it.check?.predicate === check?.predicate &&
      it.check?.position === check?.position;
    const found = known.find(isSame);
    if (!found) known.push(wanted);
    return found ?? wanted;
  }
}
