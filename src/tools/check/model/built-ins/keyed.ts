// `Map` and `Set`: a size, and for each key whether it is there and what it leads to.
import type TS from 'typescript';
import { and, atMost, choose, implies, less, not, or } from '../../logic/formulas';
import { constant, MAX_SIZE, ONE, operate, type Term, TRUE, ZERO } from '../../logic/terms';
import { ANYTHING, ARRAY, BOOLEAN_SHAPE, itemShape, orUndefined } from '../../program/shapes';
import { type Change, unknownMemory } from '../../state/heap';
import { ENTRY, PRESENCE, type Run } from '../../state/run';
import { isTruthy, literal, type ObjectCase, primitive, UNDEFINED, type Value } from '../../state/values';
import { gapAt } from '../gaps';
import { copyOf, listOf, listOfSome, setSize, sizeOf } from './lists';
import type { Method } from './listed';

function has(run: Run, collection: ObjectCase, index: Value): Term {
  const isThere = isTruthy(run.read({ object: collection.term, key: PRESENCE, index, shape: BOOLEAN_SHAPE }));
  run.assume(implies(isThere, less(ZERO, sizeOf(run, collection))));
  return isThere;
}

/** `add`, or with a value, `set`. */
export function insert(run: Run, collection: ObjectCase, index: Value, value?: Value): Value {
  const [size, wasThere] = [sizeOf(run, collection), has(run, collection, index)];
  const grown = choose(wasThere, size, operate('add', size, ONE));
  run.assume(atMost(grown, constant(MAX_SIZE)));
  setSize(run, collection, grown);
  run.write({ object: collection.term, key: PRESENCE, index }, literal(true));
  if (value) run.write({ object: collection.term, key: ENTRY, index }, value);
  return [collection];
}

/** What going through a `Map` or `Set` gives. */
export type View = 'keys' | 'values' | 'entries';

const usualView = ({ shape }: ObjectCase): View => (shape.form === 'map' ? 'entries' : 'values');

/** What the run has put in, in the order in which each key first came. That is near enough to find a bug. */
export function listOfContents(run: Run, collection: ObjectCase, view = usualView(collection)): ObjectCase {
  const { heap } = run;
  const isInsertion = ({ object, key, assigned }: Change): boolean =>
    object === collection.term && key === PRESENCE && !!assigned && isTruthy(assigned) === TRUE;
  const keys = heap.log.filter(isInsertion).map(({ index }) => index!);
  const items = keys.map((index, at) => {
    const isRepeated = or(...keys.slice(0, at).map((it) => heap.identities.areSameKey(it, index)));
    const shape = itemShape(collection.shape);
    const value =
      collection.shape.form === 'set' ? index : run.read({ object: collection.term, key: ENTRY, index, shape });
    const shown = view === 'entries' ? [listOf(run, [index, value])] : view === 'keys' ? index : value;
    return { isThere: and(has(run, collection, index), not(isRepeated)), value: shown };
  });
  return listOfSome(run, items);
}

/** `[...collection]`. A proof knows nothing of the order of a `Map` or `Set`, so only the size carries over. */
export function copyOfCollection(run: Run, collection: ObjectCase, node: TS.Node, view = usualView(collection)): Value {
  const size = sizeOf(run, collection);
  if (collection.shape.form === 'array') return copyOf(run, collection, ZERO, size);
  if (run.approximation.seesAllInsertions) return [listOfContents(run, collection, view)];
  run.heap.identities.expose([collection]);
  const areItems = view === 'values' || (collection.shape.form === 'set' && view === 'keys');
  const shape = areItems ? orUndefined(itemShape(collection.shape)) : view === 'entries' ? [ARRAY] : ANYTHING;
  const list = run.allocate(ARRAY);
  const memory = unknownMemory(run.heap.identities, gapAt(node));
  run.heap.change(run.path, { object: list.term, key: ENTRY, value: (reading) => memory({ ...reading, shape }) });
  setSize(run, list, size);
  return [list];
}

const viewing: Method = ({ run, receiver, name }) =>
  run.approximation.seesAllInsertions ? [listOfContents(run, receiver, name as View)] : undefined;

const SHARED_METHODS: Record<string, Method> = {
  keys: viewing,
  values: viewing,
  entries: viewing,

  has: ({ run, receiver, values: [key = UNDEFINED] }) => primitive(has(run, receiver, key)),

  delete: ({ run, receiver, values: [index = UNDEFINED] }) => {
    const [size, wasThere] = [sizeOf(run, receiver), has(run, receiver, index)];
    setSize(run, receiver, choose(wasThere, operate('subtract', size, ONE), size));
    run.write({ object: receiver.term, key: PRESENCE, index }, literal(false));
    return primitive(wasThere);
  },

  clear: ({ run, receiver }) => {
    run.heap.change(run.path, { object: receiver.term, key: PRESENCE, value: () => literal(false) });
    setSize(run, receiver, ZERO);
    return UNDEFINED;
  },
};

export const SET_METHODS: Record<string, Method> = {
  ...SHARED_METHODS,
  add: ({ run, receiver, values: [key = UNDEFINED] }) => insert(run, receiver, key),
};

export const MAP_METHODS: Record<string, Method> = {
  ...SHARED_METHODS,
  set: ({ run, receiver, values: [key = UNDEFINED, value = UNDEFINED] }) => insert(run, receiver, key, value),
  get: ({ run, receiver, values: [index = UNDEFINED] }) =>
    run.branch(has(run, receiver, index), () =>
      run.read({ object: receiver.term, key: ENTRY, index, shape: itemShape(receiver.shape) }),
    ),
};
