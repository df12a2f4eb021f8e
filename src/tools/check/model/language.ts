import type { Language } from '../state/run';
import { evaluate } from './expressions';
import { readProperty } from './properties';
import { execute } from './statements';

/** JavaScript, as far as it is modelled. */
export const JAVASCRIPT: Language = { evaluate, execute, property: readProperty };
