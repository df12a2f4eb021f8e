import type { Verdict } from './findings';

/** Whether a verdict makes the command fail. */
export function fails(verdict: Verdict, strict: boolean): boolean {
  return verdict === 'edge' ? strict : needsAction(verdict);
}

/** Whether a verdict shows something that the user should mend. */
export function needsAction(verdict: Verdict): boolean {
  return verdict !== 'proved' && verdict !== 'unknown';
}
