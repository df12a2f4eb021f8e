import type TS from 'typescript';
import * as guards from '../../../guards';
import { describe, descriptionOf } from '../../../violations/problems';
import { guardAt } from '../tracing/guards';
import { COMBINATORS } from '../tracing/library';
import type { Reader } from '../tracing/reader';
import { codeOf, constantOf, predicateText, UNREADABLE } from '../tracing/written';

/** What a guard says that a value must do. The real guard is asked, so that the wording cannot differ. */
export function expectationOf(reader: Reader, predicate: TS.Node): string | undefined {
  const guard = guardOf(reader, predicate);
  return guard && descriptionOf(guard)?.expects;
}

function guardOf(reader: Reader, node: TS.Node): Function | undefined {
  const stated = guardAt(reader, node);
  if (!stated) return undefined;
  const { name, call } = stated;
  const exported = (guards as Record<string, Function>)[name];
  if (!exported || !call) return exported;

  const args = call.arguments.map((argument) => standIn(reader, name, argument));
  try {
    if (!args.includes(UNREADABLE)) return exported(...args) as Function;
  } catch {
    // The guard will refuse these arguments when the program runs. Until then they are shown as written.
  }
  return described(`satisfy ${codeOf(reader, call)}`);
}

/** A value for which a guard describes itself as it would for the real argument. */
function standIn(reader: Reader, guard: string, argument: TS.Expression): unknown {
  if (guard === 'schema') return { '~standard': { validate: () => ({}) } };
  if (guard === 'instanceOf') {
    return Object.defineProperty(class {}, 'name', { value: argument.getText().split('.').at(-1) });
  }
  if (!COMBINATORS.includes(guard)) return constantOf(reader, argument);
  if (reader.ts.isSpreadElement(argument)) return UNREADABLE;
  return guardOf(reader, argument) ?? described(`satisfy ${predicateText(reader, argument)}`);
}

function described(expects: string): Function {
  return describe(() => true, { expects });
}
