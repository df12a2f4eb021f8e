// What `inline: true` writes into the code that it emits. None of it is meant to be written by hand.
export { assert } from '../functions/assert';
export { running } from '../settings/suspension';
export { explain } from '../violations/explain';
export { check, finish, isDue } from './checking';
export { keepName } from './class-name';
export { notNull, requires, requiresArgs, requiresState } from './clauses';
export { explainArguments, explainNoted, explainRedacted } from './explain';
export { member } from './member';
export { override } from './override';
export { bindOverrides } from './unseen-overrides';
