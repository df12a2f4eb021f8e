import type { FileView } from '../../source/project';
import type { Finding } from '../findings';
import type { Fix } from './fixes/edits';

/** What a rule reports. Its node is in the file that the rule was given. */
export interface Mistake extends Pick<Finding, 'node' | 'target' | 'kind' | 'condition'> {
  /** What is wrong, and how to mend it. */
  readonly reason: string;
  /** Ways to mend it, for an editor to offer. */
  readonly fixes: readonly Fix[];
}

/** One kind of mistake. A rule reports only what it is sure of. */
export interface Rule {
  readonly name: string;
  /** Completes "Finds …". */
  readonly finds: string;
  find(view: FileView): Mistake[];
}
