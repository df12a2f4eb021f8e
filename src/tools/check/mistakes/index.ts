import type { FileView } from '../../source/project';
import type { Finding } from '../findings';

const RULES: readonly ((view: FileView) => Finding[])[] = [];

/** The mistakes in one file. */
export function mistakesIn(view: FileView): Finding[] {
  return RULES.flatMap((rule) => rule(view));
}
