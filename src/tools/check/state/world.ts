import type { Reader } from '../../source/tracing/reader';
import type { Obligations } from '../program/obligations';
import type { Sites } from '../program/sites';
import type { Survey } from '../program/survey';
import type { DeclaredTypes } from '../program/types';
import type { Budget } from './budget';

/** What all runs of one project share. */
export interface World {
  readonly reader: Reader;
  readonly types: DeclaredTypes;
  readonly survey: Survey;
  readonly obligations: Obligations;
  readonly sites: Sites;
  readonly budget: Budget;
}
