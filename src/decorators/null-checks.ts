import { RANKS, type Clause } from '../clauses/clause';
import { placeName } from '../clauses/names';
import { levelFor, SUSPENDED, suspension } from '../settings/suspension';
import { explain } from '../violations/explain';
import { isPresent, nullCheck } from '../violations/null-check';
import { raise } from '../violations/raise';
import { viewOf } from '../weaver/class-view';
import { decorating } from './placement';
import { register } from './register';

/** For each parameter, its name if it refuses null and undefined. */
export type ParameterNames = readonly (string | null | undefined)[];

function parameterClauses(names: ParameterNames): Clause[] {
  return names.flatMap((subject, position) => (subject ? nullCheck(subject, position) : []));
}

/** The null checks of one method or property, as its types give them. */
export function nullChecked(
  names: ParameterNames,
  result?: boolean,
): (target: unknown, context: unknown, descriptor?: unknown) => void {
  const clauses = parameterClauses(names).reverse();
  if (result) clauses.push({ kind: 'ensures', form: 'ensures', check: isPresent, local: true });
  return (x, y, z) => decorating((placement) => clauses.forEach((clause) => register(placement, clause)), x, y, z);
}

/** The null checks of one constructor. A statement, because a class decorator would change how the class is woven. */
export function nullCheckConstructor(
  newTarget: Function,
  className: string,
  names: ParameterNames,
  args: ArrayLike<unknown>,
): void {
  const position = names.findIndex((name, index) => name && !isPresent(args[index]));
  if (position < 0 || suspension() === SUSPENDED) return;
  const { gate } = viewOf(newTarget);
  if (levelFor(gate) < RANKS.requires) return;
  const clause = parameterClauses(names).find((candidate) => candidate.position === position)!;
  const target = placeName(className, 'constructor');
  const scene = { name: 'constructor', signatures: [], self: undefined, args: [], inputs: [args[position]] };
  raise({
    clause,
    site: target + position,
    gate,
    target,
    blame: 'caller',
    entry: newTarget,
    explain: (showsValues) => explain(clause, scene, showsValues),
  });
}
