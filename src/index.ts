export { ContractDefinitionError } from './clauses/definition-error';
export { late, once } from './decorators/assignment';
export { contracted } from './decorators/contracted';
export { ensures } from './decorators/ensures';
export { interfaceContract, obeys, type InterfaceContract } from './decorators/interfaces';
export { invariant } from './decorators/invariant';
export { requires } from './decorators/requires';
export { rule } from './decorators/rule';
export type { ClauseOptions } from './decorators/types';
export { assert, defined } from './functions/assert';
export { configure, unchecked, type Settings } from './functions/configure';
export { contractsOf, type ClassContract, type ClauseInfo, type MemberContract } from './functions/contracts-of';
export { validate, type ValidateOptions } from './functions/validate';
export { withContract } from './functions/with-contract';
export {
  ContractViolation,
  InvariantViolation,
  PostconditionViolation,
  PreconditionViolation,
} from './violations/errors';
export type { CodedProblem, Problem } from './violations/wording';
