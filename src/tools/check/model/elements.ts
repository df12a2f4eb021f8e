// Properties whose keys are computed.
import type TS from 'typescript';
import { equal } from '../logic/formulas';
import { isConstant, type Term } from '../logic/terms';
import { ANYTHING, isCollection, itemShape, orUndefined, STRING_SHAPE } from '../program/shapes';
import { type Run } from '../state/run';
import { type Case, unknownOf, type Value } from '../state/values';
import { itemAt, setItem } from './built-ins/lists';
import { gapAt } from './gaps';
import { allowForFrozen, convert, mayHaveAccessors } from './implicit';
import { forgetProperties, readProperty, unknownPart, withOwner, writeProperty } from './properties';

const MAX_KEYS = 16;

/** The constants that a term chooses among, if that is all that it does. */
function constantsIn(term: Term): Term[] | undefined {
  const leaves = new Set([term]);
  for (const leaf of leaves)
    if (leaf.operation === 'choose') for (const operand of leaf.operands.slice(1)) leaves.add(operand);
  const ends = [...leaves].filter(({ operation }) => operation !== 'choose');
  return ends.every(isConstant) && ends.length <= MAX_KEYS ? ends : undefined;
}

/** Runs `named` for each name that a computed key may be, or `otherwise` where those are not known. */
export function withKey(
  run: Run,
  key: Case,
  named: (name: string) => Value | void,
  otherwise: () => Value | void,
): Value | void {
  const names = key.kind === 'string' || key.kind === 'number' ? constantsIn(key.term) : undefined;
  const isListed = names?.every(({ value }) => !Number.isNaN(value) && !Object.is(value, -0));
  return names && isListed
    ? run.fork(names.map((name) => [equal(key.term!, name), () => named(String(name.value))]))
    : otherwise();
}

/** `owner[key]`. */
export function readElement(run: Run, owner: Value, key: Value, node: TS.Node): Value {
  return withOwner(run, owner, node, (it) =>
    run.split(key, (name) => {
      if (it.kind === 'object' && it.shape.form === 'array' && name.kind === 'number')
        return itemAt(run, it, [name], node);
      return withKey(
        run,
        name,
        (text) => readProperty(run, [it], text, node),
        () => {
          convert(run, [name], node);
          if (it.kind !== 'object')
            return unknownOf(
              name.kind === 'number' && it.kind === 'string' ? orUndefined(STRING_SHAPE) : ANYTHING,
              gapAt(node),
            );
          if (it.shape.form === 'instance' || mayHaveAccessors(run, it)) return unknownPart(run, it, node);
          run.heap.identities.expose([it]);
          // A string may also be the name of something on the prototype.
          return unknownOf(
            name.kind === 'number' && !isCollection(it.shape) ? orUndefined(itemShape(it.shape)) : ANYTHING,
            gapAt(node),
          );
        },
      );
    }),
  );
}

/** `owner[key] = value`. */
export function writeElement(run: Run, owner: Value, key: Value, value: Value, node: TS.Node): void {
  withOwner(run, owner, node, (it) =>
    run.split(key, (name) => {
      if (it.kind !== 'object') return writeProperty(run, [it], '', value, node);
      allowForFrozen(run, it, node);
      if (it.shape.form === 'array' && name.kind === 'number') return setItem(run, it, name.term, value);
      const anyKey = (): void => forgetProperties(run, it, name, value, node);
      return it.shape.form === 'array'
        ? anyKey()
        : withKey(run, name, (text) => writeProperty(run, [it], text, value, node), anyKey);
    }),
  );
}
