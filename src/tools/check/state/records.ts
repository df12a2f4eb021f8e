// What a run keeps track of as it goes.
import type TS from 'typescript';
import type { Term } from '../logic/terms';
import type { Obligation } from '../program/obligations';
import type { ObjectCase, Value } from './values';

/** A way out of the code that is running, which a construct around it will take up. */
export interface Exit {
  readonly kind: 'return' | 'throw' | 'violation' | 'break' | 'continue';
  readonly path: Term;
  readonly value: Value;
  readonly label?: string | undefined;
}

/** One time that an obligation comes due. */
export interface Occurrence {
  readonly obligation: Obligation;
  readonly path: Term;
  readonly holds: Term;
  /** How many checks the run had passed by then. */
  readonly passed: number;
}

/** A function that was made in a run. */
export interface Closure {
  readonly node: TS.Node;
  readonly frame: Frame;
  /** Whether it went straight to a built-in, whose calls of it were followed. */
  isSpent?: boolean;
}

/** What was passed. `rest` is an array of further arguments, whose number is not known. */
export interface Arguments {
  readonly values: readonly Value[];
  readonly rest?: ObjectCase;
}

/** A call, construction or assignment that the code being checked makes itself. */
export interface Deed {
  readonly path: Term;
  readonly kind: 'new' | 'call' | 'read' | 'write';
  /** The object, or the declaration of the class or function that is named. */
  readonly subject: Term | TS.Node;
  readonly member?: string | undefined;
  readonly args: Arguments;
  /** The object that `new` or a function gave. */
  made?: Term | undefined;
  /** How many occurrences, and how many changes to the heap, came before it. */
  readonly time: number;
  readonly heapTime: number;
}

/** A function that is running. */
export interface Frame {
  /** Undefined for the caller of the code being checked. */
  readonly node: TS.Node | undefined;
  readonly caller: Frame | undefined;
  /** The frame whose variables it sees. Undefined if it was made in a call that the run knows nothing of. */
  readonly outer: Frame | undefined;
  readonly self: Value | undefined;
  /** Whether its obligations are left to a run of its own. */
  readonly isMuted: boolean;
  /** Whether it is a predicate or is called by one, so that no contract is checked. */
  readonly isSuspended: boolean;
}
