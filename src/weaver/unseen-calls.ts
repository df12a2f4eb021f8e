// Code that may have an object mid-change, and that no wrapper saw begin. Only the stack can show it.
import { findDeclarations, type Member } from '../clauses/declarations';
import { isRunning } from '../engine/stack';

/** Whether a constructor of the class is running. A decorated class has two: its inner name may mean the original. */
export function isConstructorRunning(type: Function): boolean {
  const original = findDeclarations(type)?.owner;
  return isRunning(type) || (!!original && original !== type && isRunning(original));
}

// Members that got their wrappers in the middle of a call of them.
const caughtRunning = new Set<Member>();

/** Takes note of those among members, just wrapped, that are running without their wrappers. */
export function noteIfRunning(members: Member[]): void {
  const running = members.filter(({ source }) => isRunning(source));
  for (const member of running) caughtRunning.add(member);
  // By then the stack has unwound.
  if (running.length) void Promise.resolve().then(() => caughtRunning.clear());
}

/** A member of these classes that is still running without its wrapper. */
export function methodRunningUnchecked(lineage: Member['declarations'][]): Member | undefined {
  return [...caughtRunning].find(
    ({ declarations, source, wrapper }) => lineage.includes(declarations) && isRunning(source) && !isRunning(wrapper!),
  );
}
