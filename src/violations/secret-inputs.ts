// A predicate may call a secret `p`. What the member calls it counts as well.
import type { Clause } from '../clauses/clause';
import type { Keys } from '../clauses/notes';
import { conditionOf } from './function-text';
import type { Scene } from './scene';
import { NEAR_SECRET, OPEN, SECRET, secrecyAsName, secrecyOf, strictest, UNNAMED, type Secrecy } from './secret-names';
import { holdsSecret } from './secret-values';
import { secrecyOfArgument } from './signature';
import { tokensOf } from '../engine/tokens';

/** How much to hide of each argument of a call. */
export function secrecyOfArguments({ name, signatures, args }: Scene): Secrecy[] {
  const ofMember = secrecyOf(name);
  // As in `setHeader('Authorization', value)`, one argument may be the name of the next.
  return args.map((_, at) => strictest(ofMember, secrecyOfArgument(signatures, at), secrecyAsName(args[at - 1])));
}

/** How much to hide of the argument that a key names, or of any if it names none. */
function secrecyOfArgumentAt(ofArguments: Secrecy[], position: unknown): Secrecy {
  const isIndex = /^\d+$/.test(String(position));
  return isIndex ? (ofArguments[Number(position)] ?? OPEN) : ofArguments.reduce((a, b) => strictest(a, b), OPEN);
}

/** How much to hide of what some keys lead to, from the inputs of a precondition's predicate. */
export function secrecyOfPreconditionInputs(
  { form, position }: Clause,
  ofArguments: Secrecy[],
): (keys: Keys) => Secrecy {
  const takesSelf = form === 'requires.state';
  return ([input]) => {
    if (input === 'this' || (takesSelf && input === 0)) return OPEN;
    return secrecyOfArgumentAt(ofArguments, takesSelf ? input && Number(input) - 1 : (position ?? input));
  };
}

/** The same for any clause. */
export function secrecyOfInputs(clause: Clause, scene: Scene, ofArguments: Secrecy[]): (keys: Keys) => Secrecy {
  const { kind, capture } = clause;
  if (kind === 'requires') return secrecyOfPreconditionInputs(clause, ofArguments);
  const ofAllArguments = secrecyOfArgumentAt(ofArguments, undefined);
  // What a call gives or captures may be computed from any of its arguments.
  const ofComputed = (name: string): Secrecy => {
    const takesSecret = ofAllArguments === SECRET || holdsSecret(scene.args);
    return strictest(secrecyOf(name), takesSecret ? NEAR_SECRET : ofAllArguments);
  };
  const ofOutcome = (): Secrecy => strictest(ofComputed(scene.name), scene.isNameLost ? UNNAMED : OPEN);
  const ofOld = (): Secrecy => (capture ? ofComputed(`${conditionOf(capture)} ${tokensOf(capture)}`) : OPEN);

  return ([input, field, position]) => {
    if (input === 'this') return OPEN;
    if (kind === 'invariant') return input ? OPEN : secrecyOf(clause.subject ?? '');
    if (input === 0) return ofOutcome();
    if (field === 'args') return secrecyOfArgumentAt(ofArguments, position);
    if (field) return field === 'old' ? ofOld() : OPEN;
    return strictest(ofOld(), ofAllArguments, input ? OPEN : ofOutcome());
  };
}
