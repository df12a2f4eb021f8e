// The ways in which the language runs an object's code without a call: conversion, iteration and copying.
import type TS from 'typescript';
import { isConstant } from '../logic/terms';
import type { Key } from '../program/classes';
import { builtInTypeOf, isCollection, isIterator } from '../program/shapes';
import type { Run } from '../state/run';
import type { Case, ObjectCase, Value } from '../state/values';
import { gapAt } from './gaps';

/** Whether an object is sure to be what its shape says, and nothing that only looks like it. */
export function isGenuine(run: Run, { term, shape }: ObjectCase): boolean {
  return !!shape.isExact || isConstant(term) || run.heap.identities.isOwned(term);
}

/** Accounts for `valueOf`, `toString` or whatever else a built-in may ask of a value. */
export function convert(run: Run, value: Value, node: TS.Node): void {
  if (value.some(({ kind }) => kind === 'object'))
    run.split(value, (it) => (it.kind === 'object' ? run.runUnknownCode(gapAt(node), [[it]]) : undefined));
}

/** Accounts for asking an object for its keys or its prototype, which runs the code of a proxy. */
export function allowForTraps(run: Run, value: Value, node: TS.Node): void {
  const mayBeProxy = (it: Case): boolean => it.kind === 'object' && !isGenuine(run, it);
  if (value.some(mayBeProxy) && run.world.survey.patches.makesProxies) run.runUnknownCode(gapAt(node), [value]);
}

/** Whether a member of one of the standard library's objects is sure to be the standard one. */
export function isStandard(run: Run, it: Case, key: Key): boolean {
  const { lookAlikes, patches } = run.world.survey;
  const isSize = key === 'length' || key === 'size';
  if (
    typeof key !== 'string' ||
    (!isSize && patches.touchBuiltIn(builtInTypeOf(it.kind === 'object' ? it.shape : it) ?? 'Object', key))
  )
    return false;
  return it.kind !== 'object' || isGenuine(run, it) || !lookAlikes.mayOverride(it.shape, key);
}

/** Whether a value is an array, `Map` or `Set` that is gone through in the standard way. */
export function isPlainCollection(run: Run, it: Case): it is ObjectCase {
  return it.kind === 'object' && isCollection(it.shape) && isStandard(run, it, '[Symbol.iterator]');
}

/** Accounts for an array that may be frozen, before it is changed. Nothing gets hold of one that is hidden or owned. */
export function allowForFrozen(run: Run, list: ObjectCase, node: TS.Node): void {
  const { identities } = run.heap;
  const isWithinReach = identities.isReachable(list.term) && !identities.isOwned(list.term);
  if (list.shape.form === 'array' && isWithinReach && run.world.survey.patches.mayFreezeArrays)
    run.throwIf(run.maybe(gapAt(node)), node);
}

/** Accounts for one step through a value, or for ending that early. */
export function iterate(run: Run, value: Value, node: TS.Node): void {
  // A generator fits the type of a built-in's iterator, so only one that the model has made is trusted.
  const isView = (it: Case): boolean =>
    it.kind === 'object' && !!it.shape.isExact && isIterator(it.shape) && !run.world.survey.patches.touchIterators;
  run.split(value, (it) => {
    if (it.kind !== 'string' && !isView(it) && !isPlainCollection(run, it)) run.runUnknownCode(gapAt(node), [[it]]);
  });
}

/** Whether reading or writing some property of an object may run the project's code. */
export function mayHaveAccessors(run: Run, it: ObjectCase): boolean {
  const isOpaque = it.shape.form === 'anything' || it.shape.form === 'function' || !!it.shape.isForeign;
  return !isGenuine(run, it) && (isOpaque || run.world.survey.lookAlikes.mayHaveAccessor(it.shape));
}

/** Accounts for reading all of an object's own properties, which may then be found anywhere. */
export function copyProperties(run: Run, value: Value, node: TS.Node): void {
  run.heap.identities.expose(value);
  run.split(value, (it) =>
    it.kind === 'object' && mayHaveAccessors(run, it) ? run.runUnknownCode(gapAt(node)) : undefined,
  );
}
