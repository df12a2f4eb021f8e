import type TS from 'typescript';
import { cached } from '../../source/syntax/collections';
import type { Finding } from '../findings';
import type { Check } from './checks';

/** Something that code must see to: a postcondition, an invariant, an `assert`, or a precondition where it calls. */
export interface Obligation extends Pick<Finding, 'node' | 'target' | 'kind' | 'condition'> {
  /** Undefined for an `assert` or a `defined`, where `node` is the call. */
  readonly check: Check | undefined;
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
