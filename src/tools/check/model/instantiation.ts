// Finds out what `new` leads to.
import type TS from 'typescript';
import { globalName } from '../../source/syntax/bindings';
import { FALSE } from '../logic/terms';
import { modelOf } from '../program/classes';
import { constructorEntry } from '../program/entries';
import { type Run } from '../state/run';
import { UNDEFINED, type Value } from '../state/values';
import { evaluateArguments } from './arguments';
import { callGlobal } from './built-ins/globals';
import { callUnknown, classNamed } from './calls';
import { canConstruct, construct, newInstance } from './construction';
import { noteDeed } from './deeds';
import { allowForViolation, demandInvariants } from './invariants';

export function evaluateNew(run: Run, node: TS.NewExpression): Value {
  const { reader } = run.world;
  const [global, declaration] = [globalName(run.ts, node.expression), classNamed(run, node.expression)];
  const made = global || declaration ? UNDEFINED : run.evaluate(node.expression);
  const args = evaluateArguments(run, node.arguments ?? []);
  if (run.path === FALSE) return [];
  const model = declaration && modelOf(reader, declaration);
  if (!declaration || !model || !canConstruct(run, model))
    return (
      (global ? callGlobal({ ...args, run, name: global, node }) : undefined) ??
      callUnknown(run, node, UNDEFINED, args, made)
    );
  const object = newInstance(run, model);
  noteDeed(run, { kind: 'new', subject: declaration, args, made: object.term });
  construct(run, object, declaration, args, node);
  if (run.approximation.judgesCallees && model.seesConstruction && !run.frame.isSuspended)
    demandInvariants(run, constructorEntry(reader, model), object);
  allowForViolation(run, model, node);
  return [object];
}
