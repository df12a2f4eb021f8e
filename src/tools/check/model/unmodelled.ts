// Syntax that has no model.
import type TS from 'typescript';
import { isReference } from '../../source/syntax/bindings';
import { isWritten } from '../../source/syntax/expressions';
import { descendants, isWithin } from '../../source/syntax/walk';
import { containerOf, usesSelf } from '../program/scopes';
import { ANYTHING } from '../program/shapes';
import { NotModelled } from '../state/limits';
import type { Run } from '../state/run';
import { unknownOf, type Value } from '../state/values';
import { gapAt } from './gaps';
import { readVariable, variableNamed, writeVariable } from './variables';

/** Takes an expression or a declaration for unknown code, which has all the variables that it names. */
export function passOver(run: Run, node: TS.Node): Value {
  const { ts } = run;
  const gap = ts.isClassLike(node) ? { node, what: 'the definition of a class' } : gapAt(node);
  // What a class does to `this` is trusted only where a run has gone through it.
  if (
    usesSelf(ts, node) ||
    descendants(node, ts.isYieldExpression).some((it) => containerOf(ts, it) === containerOf(ts, node))
  )
    throw new NotModelled(gap);
  const assigned: TS.Node[] = [];
  for (const name of descendants(node, ts.isIdentifier)) {
    // What runs later has captured its variables.
    if (!isReference(ts, name) || containerOf(ts, name) !== containerOf(ts, node)) continue;
    const variable = variableNamed(run, name);
    if (!variable || isWithin(variable, new Set([node]))) continue;
    run.heap.identities.expose(readVariable(run, variable));
    if (isWritten(ts, name)) assigned.push(variable);
  }
  for (const variable of assigned) writeVariable(run, variable, unknownOf(ANYTHING, gap));
  run.runUnknownCode(gap);
  return unknownOf(ANYTHING, gap);
}
