import { brand } from './shared';

/** A contract that is written or placed wrongly. Its message names the place and the fix. */
export class ContractDefinitionError extends TypeError {}
brand(ContractDefinitionError, 'ContractDefinitionError');

export function refuse(place: string, problem: string): never {
  throw new ContractDefinitionError(`${place}: ${problem}`);
}
