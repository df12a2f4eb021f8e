import { RANKS, type Kind } from '../clauses/clause';
import { gateOf, globalGate } from '../settings/scopes';
import { CHECKING, suspension } from '../settings/suspension';

/** Why a broken clause of this kind could go unseen under the global settings or those of `target`, if it could. */
export function blindSpot(kind: Kind, target?: Function): string | undefined {
  const { rank, level, sampleRate } = target ? gateOf(target) : globalGate;
  const whose = target ? ` for ${nameOf(target)}` : '';
  if (suspension() !== CHECKING) return 'checks are suspended, as they are inside `unchecked`';
  if (rank < RANKS[kind]) return `the level${whose} is '${level}' (see PROVISO_LEVEL and configure)`;
  if (sampleRate < 1) return `the sample rate${whose} is ${sampleRate} (see PROVISO_SAMPLE_RATE and configure)`;
  return undefined;
}

/** What reports call a class or function. */
export function nameOf(target: Function): string {
  return (typeof target.name === 'string' && target.name) || 'anonymous';
}
