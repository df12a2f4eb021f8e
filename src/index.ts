export { ContractDefinitionError } from './clauses/definition-error';
export { assert, defined } from './decorators/assert';
export { late, once } from './decorators/assignment';
export { configure, unchecked, type Settings } from './decorators/configure';
export { contracted } from './decorators/contracted';
export { contractsOf, type ClassContract, type ClauseInfo, type MemberContract } from './decorators/contracts-of';
export { ensures } from './decorators/ensures';
export { interfaceContract, obeys, type InterfaceContract } from './decorators/interfaces';
export { invariant, rule } from './decorators/invariant';
export { requires } from './decorators/requires';
export type { ClauseOptions } from './decorators/types';
export { withContract } from './decorators/with-contract';
export {
  ContractViolation,
  InvariantViolation,
  PostconditionViolation,
  PreconditionViolation,
} from './violations/errors';
export { validate, type Problem } from './violations/validation';
