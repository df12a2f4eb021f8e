import { generate } from './generate';
import type { Cell } from './nesting';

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

/** A stamp for one class. One that meets few shapes of object is read several times faster than a shared one. */
export function createStamp(): Stamp {
  const text = 'class extends Onto{#c;constructor(o,c){super(o);this.#c=c}static read(o){if(#c in o)return o.#c}}';
  return generate<Stamp>(text, { Onto }) ?? SharedStamp;
}

// For engines that refuse a private field on a frozen object.
let unstampable: WeakMap<object, Cell> | undefined;

/** Gives an object that has no stamp its cell. */
export function addCell(stamp: Stamp, object: object, state: number): Cell {
  let cell = unstampable?.get(object);
  if (cell) return cell;
  cell = { state };
  try {
    new stamp(object, cell);
  } catch {
    (unstampable ??= new WeakMap()).set(object, cell);
  }
  return cell;
}
