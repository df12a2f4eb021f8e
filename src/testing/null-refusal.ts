import { gateOf } from '../settings/scopes';
import type { ContractViolation } from '../violations/errors';
import { listen } from './listen';
import { blindSpot, nameOf } from './readiness';
import type { Class, ConstructorArgs } from './types';

interface Construction {
  readonly violation: ContractViolation | undefined;
  readonly thrown?: { readonly cause: unknown };
}

/**
 * Throws unless a class can be built from `args`, and a precondition refuses null in the place of each of them.
 * `except` lists the positions, from 0, where null is allowed.
 */
export function assertRefusesNull<C extends Class>(
  type: C,
  args: Readonly<ConstructorArgs<C>>,
  options: { readonly except?: readonly number[] } = {},
): void {
  const positions = positionsToTry(type, args, options);
  const title = `assertRefusesNull(${nameOf(type)})`;
  const reason = blindSpot('requires', type);
  if (reason) throw new Error(`${title} needs preconditions on, but ${reason}.`);

  const valid = construct(type, args);
  const fault = valid.thrown ?? (valid.violation && { cause: valid.violation });
  if (fault) throw new Error(`${title} needs valid arguments, but these gave ${String(fault.cause)}`, fault);

  const problems = positions.flatMap((position) => {
    const { violation, thrown } = construct(type, Object.assign([...args], { [position]: null }));
    const isStopped = thrown || gateOf(type).mode === 'observe';
    if (isStopped && violation?.kind === 'requires') return [];
    const instead = thrown?.cause ?? violation;
    const outcome = isStopped && instead ? `gave ${String(instead).split('\n')[0]}` : 'was accepted';
    return `\n  null at position ${position} ${outcome}`;
  });
  if (problems.length) throw new Error(`${title} failed. No precondition refused these:${problems.join('')}`);
}

function positionsToTry(type: unknown, args: unknown, options: { readonly except?: readonly number[] }): number[] {
  const reject = (problem: string): never => {
    throw new TypeError(`assertRefusesNull: ${problem}.`);
  };
  if (typeof type !== 'function' || !Array.isArray(args)) return reject('give it a class and an array of arguments');
  const { except = [], ...others } = options;
  for (const key of Object.keys(others)) reject(`unknown option '${key}'. Valid: except`);
  const all = [...args.keys()];
  if (!Array.isArray(except) || !except.every((position) => all.includes(position))) {
    reject(`except must list positions of the ${args.length} arguments, counted from 0`);
  }
  const positions = all.filter((position) => !except.includes(position));
  return positions.length ? positions : reject('there is no argument to replace with null');
}

function construct(type: Function, args: readonly unknown[]): Construction {
  const heard: ContractViolation[] = [];
  try {
    listen(heard, () => void Reflect.construct(type, args));
    return { violation: heard[0] };
  } catch (cause) {
    return { violation: heard[0], thrown: { cause } };
  }
}
