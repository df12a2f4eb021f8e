// A class may have wrappers of this release and of an older one, each with views and cells of its own. Unless they agree
// on what is going on in an object, each takes the other's nested calls for outside ones.
import { lineageOf, type Member } from '../clauses/declarations';
import { joinOlder } from '../clauses/older-state';
import { defineHidden, share, shareInVersion } from '../clauses/shared';
import { addCell, BUSY, FRESH, PENDING, type Cell, type Stamp } from './cells';
import { viewOf, type ClassView } from './class-view';

/** What all versions of the shared state have in a view. */
type OlderView = Pick<ClassView, 'gate' | 'stamp' | 'constructing' | 'hasEarlyCells'>;
type Views = WeakMap<Function, OlderView>;

/** How one version's cells speak of pending calls. */
interface Dialect {
  /** The bit of `state` that tells it that there are some. */
  readonly pendingBit: number;
  hasPending(cell: Cell, privateBits: number): boolean;
}

/** Version 0 counts them in the bits above the flags. */
const COUNTED: Dialect = { pendingBit: 0x2000_0000, hasPending: (_cell, privateBits) => privateBits > 0 };
const LISTED: Dialect = { pendingBit: PENDING, hasPending: (cell) => !!cell.pending };

/** What the cells of one object have in common. */
interface Joint {
  flags: number;
  readonly pendingTests: (() => boolean)[];
}

const JOINT_FLAGS = BUSY | FRESH;

const own = /* @__PURE__ */ shareInVersion('older views', {
  isWatching: false,
  members: /* @__PURE__ */ new WeakSet<Member>(),
  joints: /* @__PURE__ */ new WeakMap<Cell, Joint>(),
});

/** Notes that this release checks a member. From the first on, older releases' views may need joining. */
export function claim(member: Member): void {
  own.members.add(member);
  if (own.isWatching) return;
  own.isWatching = true;
  joinOlder<Views>('views', new WeakMap(), (views) => watch(views, COUNTED));
  watch(share<Views>('views', new WeakMap()), LISTED);
}

function watch(views: Views, dialect: Dialect): void {
  const set = views.set.bind(views);
  defineHidden(views, 'set', (type: Function, older: OlderView) => {
    if (older.stamp && hasOwnMembers(type)) joinViews(viewOf(type), older, dialect);
    return set(type, older);
  });
}

function hasOwnMembers(type: Function): boolean {
  return lineageOf(type).some(({ members }) => [...members.values()].flat().some((member) => own.members.has(member)));
}

function joinViews(view: ClassView, older: OlderView, dialect: Dialect): void {
  if (!view.stamp) return;
  Object.assign(older, { stamp: stampBeside(view.stamp, dialect) });
  for (const key of ['constructing', 'hasEarlyCells'] as const) {
    Object.defineProperty(older, key, { get: () => view[key], set: (value) => Reflect.set(view, key, value) });
  }
  // Neither can trace the calls that the other's pending ones make, so any call may be one of those.
  for (const { gate } of [view, older]) Object.defineProperty(gate, 'overlap', { value: 'ignore' });
}

/** A stamp for the older release, each of whose cells is tied to ours on the same object. */
function stampBeside(stamp: Stamp, dialect: Dialect): Stamp {
  const olderCells = new WeakMap<object, Cell>();
  function add(object: object, older: Cell): Cell {
    const cell = stamp.read(object) ?? addCell(stamp, object, older.state);
    tie(older, jointOf(cell), dialect);
    olderCells.set(object, older);
    return older;
  }
  return class {
    constructor(object: object, older: Cell) {
      add(object, older);
    }

    static read(object: object): Cell | undefined {
      const blank = { state: 0, pending: null, leftFalse: null } as Cell;
      return olderCells.get(object) ?? (stamp.read(object) && add(object, blank));
    }
  };
}

function jointOf(cell: Cell): Joint {
  let joint = own.joints.get(cell);
  if (!joint) {
    own.joints.set(cell, (joint = { flags: cell.state & JOINT_FLAGS, pendingTests: [] }));
    tie(cell, joint, LISTED);
  }
  return joint;
}

function tie(cell: Cell, joint: Joint, { pendingBit, hasPending }: Dialect): void {
  const privateMask = ~(JOINT_FLAGS | pendingBit);
  let privateBits = cell.state & privateMask;
  joint.pendingTests.push(() => hasPending(cell, privateBits));
  Object.defineProperty(cell, 'state', {
    get: () => joint.flags | privateBits | (joint.pendingTests.some((test) => test()) ? pendingBit : 0),
    set(state: number) {
      joint.flags = state & JOINT_FLAGS;
      privateBits = state & privateMask;
    },
  });
}
