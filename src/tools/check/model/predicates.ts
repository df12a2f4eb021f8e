// What a predicate or a guard says of some values.
import type TS from 'typescript';
import { globalName } from '../../source/syntax/bindings';
import { guardAt } from '../../source/tracing/guards';
import { apiPathOf, originOf } from '../../source/tracing/values';
import { and, atMost, equal, isFinite, isInteger, isNaN, less, not, or } from '../logic/formulas';
import { constant, FALSE, operate, type Term, termCount, TRUE, variable, ZERO } from '../logic/terms';
import { ANYTHING, isCollection } from '../program/shapes';
import type { Arguments } from '../state/records';
import { PURE_PREDICATES } from '../state/assumptions';
import type { Run } from '../state/run';
import {
  type Case,
  isKind,
  isNullish,
  isNumberThat,
  isTruthy,
  literal,
  primitive,
  satisfies,
  termOf,
  UNDEFINED,
  unknownOf,
  type Value,
} from '../state/values';
import { itemAt, itemsOf, sizeOf } from './built-ins/lists';
import { NUMBER_TESTS } from './built-ins/math';
import { constantNamed } from './constants';
import { canFollow, follow } from './functions';
import { gapAt, operandsOf } from './gaps';
import { isPlainCollection, isStandard } from './implicit';

/** What came of calling a predicate or a capture. */
export interface Answer {
  readonly returns: Term;
  readonly value: Value;
}

/** Runs some work as a predicate runs: nothing is checked, and what it throws goes no further. */
export function suspended(run: Run, node: TS.Node, work: () => Value): Answer {
  const mark = run.exits.length;
  const before = run.path;
  if (!run.frame.isSuspended) [run.suspendedSince, run.capturedByPredicate] = [termCount(), []];
  const value = run.within({ node, isSuspended: true }, work);
  const returned = run.path;
  const thrown = run.takeExits(mark, () => true);
  // Where nothing throws, all that the path has gained is facts.
  if (thrown.length === 0) return { returns: returned === FALSE && before !== FALSE ? FALSE : TRUE, value };
  run.join([...thrown, { path: returned, value }].map(({ path }) => ({ path, value: UNDEFINED })));
  return { returns: run.here(returned), value };
}

/** Calls the function that a node stands for, as the runtime calls a predicate. */
export function answerOf(run: Run, node: TS.Node, args: Arguments, self?: Value): Answer {
  const fn = run.world.survey.constants.originOf(node as TS.Expression);
  if (!fn || !canFollow(run, fn, true)) {
    for (const operand of operandsOf(args)) run.heap.identities.expose(operand);
    return { returns: unreadable(run, node), value: unknownOf(ANYTHING, gapAt(node)) };
  }
  return suspended(run, node.parent, () =>
    follow(run, fn, args, { self: run.ts.isArrowFunction(fn) ? undefined : self }),
  );
}

function unreadable(run: Run, node: TS.Node): Term {
  run.surprises++;
  run.assumptions.add(PURE_PREDICATES);
  return variable('boolean', { gap: gapAt(node) });
}

/** The condition under which a predicate or guard says yes. */
export function accepts(run: Run, node: TS.Node, args: Arguments, self?: Value): Term {
  const { reader } = run.world;
  const guard = guardAt(reader, node);
  const test = NUMBER_TESTS.get(globalName(run.ts, node) ?? '');
  const first = args.values[0] ?? (args.rest ? itemAt(run, args.rest, literal(0), node) : UNDEFINED);
  if (guard || test) {
    const hasSpread = guard?.args.some(run.ts.isSpreadElement) && guard.name !== 'oneOf';
    if (hasSpread) return unreadable(run, node);
    return test
      ? isNumberThat(first, test)
      : (passesGuard(run, guard!.name, guard!.args, first, node) ?? unreadable(run, node));
  }
  const { returns, value } = answerOf(run, node, args, self);
  return and(returns, isTruthy(value));
}

function passesGuard(
  run: Run,
  name: string,
  given: readonly TS.Expression[],
  value: Value,
  node: TS.Node,
): Term | undefined {
  const passes = (inner: TS.Node, tested = value): Term => accepts(run, inner, { values: [tested] });
  const mayBeBigInt = (it: Case): Term =>
    it.kind === 'object' && it.shape.form === 'anything' ? run.maybe(gapAt(node)) : FALSE;
  const numeric = (test: (number: Term) => Term): Term => or(isNumberThat(value, test), satisfies(value, mayBeBigInt));
  const sized = (test: (size: Term) => Term): Term =>
    satisfies(value, (it) => {
      if (it.kind === 'string') return test(operate('length', it.term));
      if (it.kind !== 'object') return FALSE;
      const isCounted = isCollection(it.shape) && isStandard(run, it, it.shape.form === 'array' ? 'length' : 'size');
      return isCounted ? test(sizeOf(run, it)) : unreadable(run, node);
    });
  const inRange = (): ((number: Term) => Term) | undefined => {
    const [min, max] = given.map((it) => termOf(constantNamed(run, it), 'number'));
    return min && max && ((number) => and(atMost(min, number), atMost(number, max)));
  };
  switch (name) {
    case 'notNull':
      return not(isNullish(value));
    case 'positive':
      return numeric((x) => less(ZERO, x));
    case 'nonNegative':
      return numeric((x) => atMost(ZERO, x));
    case 'integer':
      return numeric(isInteger);
    case 'finite':
      return numeric(isFinite);
    case 'between':
    case 'lengthBetween': {
      const test = inRange();
      return test && (name === 'between' ? numeric : sized)(test);
    }
    case 'notEmpty':
      return sized((size) => less(ZERO, size));
    case 'notBlank':
      return satisfies(value, (it) =>
        it.kind === 'string' ? not(equal(operate('trim', it.term), constant(''))) : FALSE,
      );
    case 'matches':
      return and(isKind(value, 'string'), variable('boolean', { gap: gapAt(node) }));
    case 'oneOf': {
      const allowed = allowedValues(run, given);
      return allowed && or(...allowed.map((it) => run.heap.identities.areEqual(value, it)));
    }
    case 'optional':
      return (
        given[0] &&
        isTruthy(
          run.branch(
            isNullish(value),
            () => primitive(TRUE),
            () => primitive(passes(given[0]!)),
          ),
        )
      );
    case 'allOf':
      return and(...given.map((it) => passes(it)));
    case 'anyOf':
      return or(...given.map((it) => passes(it)));
    case 'not':
      return given[0] && passesNegation(run, given[0], value, passes);
    case 'each':
      return (
        given[0] &&
        satisfies(value, (it) => {
          if (it.kind !== 'object') return FALSE;
          const items = isPlainCollection(run, it) && it.shape.form === 'array' ? itemsOf(run, it) : undefined;
          return items
            ? and(...items.map((item) => or(not(item.isThere), passes(given[0]!, item.value))))
            : unreadable(run, node);
        })
      );
    default:
      return undefined;
  }
}

function allowedValues(run: Run, given: readonly TS.Expression[]): Value[] | undefined {
  const lists = given.map((it) => {
    if (!run.ts.isSpreadElement(it)) return [constantNamed(run, it)];
    const [list] = constantNamed(run, it.expression) ?? [];
    return (
      (list?.kind === 'object' && list.shape.form === 'array' && itemsOf(run, list)?.map(({ value }) => value)) || [
        undefined,
      ]
    );
  });
  return lists.flat().every((it) => it !== undefined) ? (lists.flat() as Value[]) : undefined;
}

/** `not` passes only what the inner guard is about and refuses. Which values those are is modelled for two kinds of guard. */
function passesNegation(run: Run, inner: TS.Expression, value: Value, passes: (guard: TS.Node) => Term): Term {
  const { reader } = run.world;
  const origin = originOf(reader, inner);
  const name = apiPathOf(reader, origin && run.ts.isCallExpression(origin) ? origin.expression : inner) ?? '';
  const isAboutNumbers = /^guards\.(?:positive|nonNegative|integer|finite|between)$/.test(name);
  const isAbout =
    name === 'guards.oneOf' ? TRUE : or(isAboutNumbers ? isKind(value, 'number') : FALSE, unreadable(run, inner));
  return and(not(passes(inner)), not(isNumberThat(value, isNaN)), isAbout);
}
