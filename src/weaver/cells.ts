import type { Clause } from '../clauses/clause';
import { generate } from './generate';

/** What is going on in one object. */
export interface Cell {
  /** The flags below. */
  state: number;
  /** The newest of its async calls that have not settled. */
  pending: PendingCall | null;
  /** The first call that ended with a clause false, until that clause is seen to hold again. */
  leftFalse: { readonly clause: Clause; readonly target: string } | null;
}

export const IDLE = 0;
/** A call is on the stack. A flag and not a count, so nested calls have nothing to undo. */
export const BUSY = 1;
/** The end of construction has not been seen. */
export const FRESH = 2;
/** Set while the field of that name is, so that one comparison tells that there is nothing to look at. */
export const PENDING = 4;
export const LEFT_FALSE = 8;

/** An async call on an object that has an invariant. It holds no value of the user's, as promises keep it alive. */
export interface PendingCall {
  readonly target: string;
  /** The name by which a stack trace shows its body, if that is a native async function. */
  readonly frameName: string | undefined;
  /** `undefined` once the call has ended. */
  cell: Cell | undefined;
  /** Its cell, if it ended while a later call was pending there, as the holder of a lock does. */
  handedOver: Cell | undefined;
  /** The pending call, on any object, that made this one. */
  caller: PendingCall | undefined;
  /** Whether the async context carries it. */
  isCarried: boolean;
  /** Whether it may make calls that are taken for outside ones, as it began without an async context. */
  hidesItsCalls: boolean;
  /** Its neighbours among the object's pending calls. */
  older: PendingCall | null;
  newer: PendingCall | null;
}

// Of literals only, which is one instruction.
export function createIdleCell(): Cell {
  return { state: 0, pending: null, leftFalse: null };
}

/** Keeps a cell on an object in a `#private` field: invisible, and gone with the object. */
export interface Stamp {
  new (object: object, cell: Cell): unknown;
  read(object: object): Cell | undefined;
}

// A base constructor that returns an object makes a subclass add its fields to that object.
class Onto extends null {
  constructor(object: object) {
    return object;
  }
}

class SharedStamp extends Onto {
  #cell: Cell;

  constructor(object: object, cell: Cell) {
    super(object);
    this.#cell = cell;
  }

  static read(object: object): Cell | undefined {
    return #cell in object ? object.#cell : undefined;
  }
}

const OWN_STAMP = `
  return class extends Onto {
    #cell;
    constructor(object, cell) {
      super(object);
      this.#cell = cell;
    }
    static read(object) {
      if (#cell in object) return object.#cell;
    }
  }`;

/** A stamp for one class. One that meets few shapes of object is read several times faster than a shared one. */
export function createStamp(): Stamp {
  return generate<Stamp>(OWN_STAMP, { Onto }) ?? SharedStamp;
}

// For engines that refuse a private field on a frozen object.
let unstampable: WeakMap<object, Cell> | undefined;

/** Gives an object that has no stamp its cell. */
export function addCell(stamp: Stamp, object: object, state: number): Cell {
  let cell = unstampable?.get(object);
  if (cell) return cell;
  cell = createIdleCell();
  cell.state = state;
  try {
    new stamp(object, cell);
  } catch {
    (unstampable ??= new WeakMap()).set(object, cell);
  }
  return cell;
}
