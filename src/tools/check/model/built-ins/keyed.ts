// `Map` and `Set`: a size, and for each key whether it is there and what it leads to.
import { atMost, choose, implies, less } from '../../logic/formulas';
import { constant, MAX_SIZE, ONE, operate, type Term, ZERO } from '../../logic/terms';
import { BOOLEAN_SHAPE, itemShape } from '../../program/shapes';
import { ENTRY, PRESENCE, type Run } from '../../state/run';
import { isTruthy, literal, type ObjectCase, primitive, UNDEFINED, type Value } from '../../state/values';
import { setSize, sizeOf } from './lists';
import type { Method } from './method-call';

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

const SHARED_METHODS: Record<string, Method> = {
  has: ({ run, receiver, args: [key = UNDEFINED] }) => primitive(has(run, receiver, key)),

  delete: ({ run, receiver, args: [index = UNDEFINED] }) => {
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
  add: ({ run, receiver, args: [key = UNDEFINED] }) => insert(run, receiver, key),
};

export const MAP_METHODS: Record<string, Method> = {
  ...SHARED_METHODS,
  set: ({ run, receiver, args: [key = UNDEFINED, value = UNDEFINED] }) => insert(run, receiver, key, value),
  get: ({ run, receiver, args: [index = UNDEFINED] }) =>
    run.branch(has(run, receiver, index), () =>
      run.read({ object: receiver.term, key: ENTRY, index, shape: itemShape(receiver.shape) }),
    ),
};
