import type TS from 'typescript';
import type { ClauseInForce } from '../../../source/contracts/parts';
import type { FileView } from '../../../source/project';
import { nameOf, soleResult } from '../../../source/syntax/declarations';
import { propertyValue, unwrapped } from '../../../source/syntax/expressions';
import { codeOf } from '../../../source/tracing/written';
import { type Fix, replace } from '../fixes/edits';
import { isMutableType, mayBeCopy } from '../reading/changes';
import { type Contracted, contractedIn, placeWithin } from '../reading/contracts';
import { changedInPlace, mayBeReplaced } from '../reading/in-place';
import { ANY_KEY, isSamePath, type Path, referenceAt, startsWith } from '../reading/paths';
import { captureOf, describeClause, type Predicate, predicatesOf } from '../reading/predicates';
import { type Read, readsUnder } from '../reading/reads';
import { builtInTypeOf } from '../reading/types';
import type { Mistake, Rule } from '../rule';

export const mutableOld: Rule = {
  name: 'mutable-old',
  finds: 'an `old` that captures an object and not a copy, and so changes with the call',
  find: (view) =>
    contractedIn(view).flatMap((contracted) =>
      contracted.postconditions
        .filter(({ from }) => from.node === contracted.owner)
        .flatMap((clause) => [...aliasesIn(view, contracted, clause), ...sharedBySpread(view, contracted, clause)]),
    ),
};

function aliasesIn(view: FileView, contracted: Contracted, clause: ClauseInForce): Mistake[] {
  const capture = captureOf(view, clause);
  const [check] = predicatesOf(view, clause) ?? [];
  const result = capture?.code && soleResult(view.ts, capture.code.body!);
  if (!result || !check) return [];

  return capturedIn(view, result, ['old']).flatMap(({ expression, at }) => {
    const live = referenceAt(view.ts, capture, expression)?.path;
    const reads = readsUnder(view.ts, check, at);
    if (!live || !seesChange(view, contracted, check, expression, live, reads) || mayBeCopy(view, expression))
      return [];
    const node = placeWithin(clause, expression);
    const reason =
      `\`old\` holds ${codeOf(view, expression)} itself and not a copy, so after the call it shows the new state too. ` +
      'Capture a number or a copy.';
    const fixes = node === expression ? captureCopy(view, expression, reads) : [];
    return [{ node, target: contracted.target, ...describeClause(view, clause), reason, fixes }];
  });
}

/** The expressions that a capture returns, alone or in a literal, each with its path in the predicate. */
function capturedIn(view: FileView, expression: TS.Expression, at: Path): { expression: TS.Expression; at: Path }[] {
  const { ts } = view;
  const node = unwrapped(ts, expression);
  if (ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)) {
    return node.elements.flatMap((element, index) => capturedIn(view, element, [...at, String(index)]));
  }
  if (!ts.isObjectLiteralExpression(node)) return [{ expression, at }];
  return node.properties.flatMap((property) => {
    const value = propertyValue(ts, property);
    return value ? capturedIn(view, value, [...at, nameOf(ts, property.name!)]) : [];
  });
}

/** Whether the predicate looks into the captured object for what it was before, and finds what it is now. */
function seesChange(
  view: FileView,
  contracted: Contracted,
  check: Predicate,
  expression: TS.Expression,
  live: Path,
  reads: readonly Read[],
): boolean {
  const present = readsOfPresent(view, check, live);
  const inside = lookingInside(reads, present);
  if (inside.length === 0) return false;

  const isSelf = isSamePath(live, ['self']);
  const comparesWithPresent = inside.some((read) =>
    present.some((now) => read.use !== 'property' || isSamePath(now.keys, read.keys)),
  );
  if (isSelf && comparesWithPresent) return true;
  if (showsChange(inside, changedInPlace(view, contracted, live))) return true;
  return (
    comparesWithPresent && !mayBeReplaced(view, contracted, live) && isMutableType(builtInTypeOf(view, expression))
  );
}

function readsOfPresent({ ts }: FileView, check: Predicate, live: Path): Read[] {
  return readsUnder(ts, check, live).filter(({ use }) => use !== 'identity');
}

/** A function that is given only the old object, and not the present one, may want no more than its identity. */
function lookingInside(reads: readonly Read[], present: readonly Read[]): Read[] {
  return reads.filter(
    ({ use }) => use === 'property' || use === 'contents' || (use === 'argument' && present.length > 0),
  );
}

function showsChange(reads: readonly Read[], changes: readonly Path[]): boolean {
  return changes.some((changed) => {
    const known = changed.includes(ANY_KEY) ? changed.slice(0, changed.indexOf(ANY_KEY)) : changed;
    return reads.some(({ keys, use }) => {
      const isLengthBesideItems = known !== changed && keys[known.length] === 'length';
      return (startsWith(keys, known) && !isLengthBesideItems) || (use !== 'property' && startsWith(known, keys));
    });
  });
}

/** `{ ...self }` is a new object, but the objects in it are those of `self`. */
function sharedBySpread(view: FileView, contracted: Contracted, clause: ClauseInForce): Mistake[] {
  const { ts } = view;
  const capture = captureOf(view, clause);
  const [check] = predicatesOf(view, clause) ?? [];
  const result = capture?.code && soleResult(ts, capture.code.body!);
  const literal = result && unwrapped(ts, result);
  if (!check || !literal || !ts.isObjectLiteralExpression(literal)) return [];
  // What comes before the last spread may be overwritten by it, and what comes after it does overwrite.
  const spread = literal.properties.findLast(ts.isSpreadAssignment);
  const live = spread && referenceAt(ts, capture, spread.expression)?.path;
  if (!live || mayBeCopy(view, spread.expression)) return [];
  const ownKeys = literal.properties.flatMap(({ name }) => (name ? [nameOf(ts, name)] : []));

  const key = readsUnder(ts, check, ['old'])
    .flatMap(({ keys }) => keys.slice(0, 1))
    .filter((it) => it !== ANY_KEY && !ownKeys.includes(it))
    .find((it) => {
      const inside = lookingInside(readsUnder(ts, check, ['old', it]), readsOfPresent(view, check, [...live, it]));
      return showsChange(inside, changedInPlace(view, contracted, [...live, it]));
    });
  if (key === undefined) return [];
  const reason =
    `\`${codeOf(view, spread)}\` copies only one level, so old.${key} is the object that the call changes. ` +
    'Capture a number, or a copy of that too.';
  return [
    {
      node: placeWithin(clause, spread),
      target: contracted.target,
      ...describeClause(view, clause),
      reason,
      fixes: [],
    },
  ];
}

function captureCopy(view: FileView, expression: TS.Expression, reads: readonly Read[]): Fix[] {
  const { ts } = view;
  // A copy is another object, and a shallow one shares what lies deeper.
  const isShallow = reads.every(({ use, keys }) => use !== 'identity' && keys.length <= (use === 'property' ? 1 : 0));
  if (!isShallow || ts.isShorthandPropertyAssignment(expression.parent)) return [];
  const text = expression.getText();
  const type = builtInTypeOf(view, expression);
  const keys = [...new Set(reads.map((it) => it.keys[0] ?? ANY_KEY))];
  let copy: string;
  if (type === 'Array') copy = `[...${text}]`;
  else if (type === 'Map' || type === 'Set' || type === 'Date') copy = `new ${type}(${text})`;
  else if (!type && keys.every((key) => /^[a-z_$][\w$]*$/i.test(key)))
    copy = `({ ${keys.map((key) => `${key}: ${text}.${key}`).join(', ')} })`;
  else return [];
  return [{ description: 'Capture a copy.', edits: [replace(expression, copy)] }];
}
