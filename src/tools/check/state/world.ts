import type { Reader } from '../../source/tracing/reader';
import type { Obligations } from '../program/obligations';
import type { Survey } from '../program/survey';
import type { DeclaredTypes } from '../program/types';

/** What all runs of one project share. */
export interface World {
  readonly reader: Reader;
  readonly types: DeclaredTypes;
  readonly survey: Survey;
  readonly obligations: Obligations;
  readonly clock: { readonly isOutOfTime: boolean };
}
