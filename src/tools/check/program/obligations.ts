import type TS from 'typescript';
import type { CallContract } from '../../source/contracts/in-force';
import { cached } from '../../source/syntax/collections';
import type { Finding } from '../findings';
import type { Check } from './checks';

/** Something that code must see to: a postcondition, an invariant, an `assert`, or a precondition where it calls. */
export interface Obligation extends Pick<Finding, 'node' | 'target' | 'kind' | 'condition'> {
  /** Undefined for an `assert` or a `defined`, where `node` is the call. */
  readonly check: Check | undefined;
}

/** A postcondition is shown at its clause, or where that is an ancestor's, at the member that has to meet it. */
export function postconditionOf({ node, kind }: CallContract, target: string, check: Check): Obligation {
  const { site } = check.clause;
  const isHere = !node || kind === 'function' || kind === 'constructor' || site.parent === node;
  const shownAt = isHere ? site : (node as TS.NamedDeclaration).name!;
  return { node: shownAt, target, kind: 'ensures', condition: check.condition, check };
}

/** Keeps one object for each obligation, however many runs come to it. */
export class Obligations {
  readonly #byNode = new Map<TS.Node, Obligation[]>();

  of(wanted: Obligation): Obligation {
    const { node, target, check } = wanted;
    const known = cached(this.#byNode, node, (): Obligation[] => []);
    const isSame = (it: Obligation): boolean =>
      it.target === target &&
      it.check?.clause.site === check?.clause.site &&
      it.check?.predicate === check?.predicate &&
      it.check?.position === check?.position;
    const found = known.find(isSame);
    if (!found) known.push(wanted);
    return found ?? wanted;
  }
}
