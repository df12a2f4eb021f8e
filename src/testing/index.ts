export { explore } from './explore';
export { assertRefusesNull } from './null-refusal';
