// Writes into the code what a report needs and compiling would lose. The shapes are in `clauses/notes.ts`.
import type TS from 'typescript';
import { clauseOf } from '../../source/contracts/clauses';
import { SKIP, walk } from '../../source/syntax/walk';
import { isDecoratorFactory, isForm } from '../../source/tracing/library';
import { noteOf } from '../../source/tracing/notes';
import { apiPathOf } from '../../source/tracing/values';
import { describeAssert, describeDefined } from './assertions';
import { describeClass } from './classes';
import { type ClauseCall, describeClauses, describeGuard, describeWithContract } from './clauses';
import type { Describing } from './describing';

/** Plans notes for the contracts that the plan has left in a file. */
export function planNotes(describing: Describing): void {
  const { view, plan, options } = describing;
  if (!describing.givesNotes) return;
  const { classes, calls } = survivorsIn(describing);
  const editsBefore = plan.edits.length;

  const clauses = calls.flatMap(({ call, name }): ClauseCall[] => {
    const clause = isForm(name) && isDecoratorFactory(name) ? clauseOf(view, call, { name, call }) : undefined;
    return clause && describing.stays(clause) ? [{ call, form: clause.form }] : [];
  });
  describeClauses(describing, clauses);
  // Where all else has gone, a guard is ordinary code, and must come out as it was.
  const keepsGuards = !options.strip || options.keep !== undefined || clauses.length > 0;
  for (const { call, name } of calls) {
    if (name === 'assert') describeAssert(describing, call);
    else if (name === 'defined') describeDefined(describing, call);
    else if (name === 'withContract') describeWithContract(describing, call);
    else if (keepsGuards && name.startsWith('guards.')) describeGuard(describing, call, name.slice('guards.'.length));
  }
  for (const node of classes) describeClass(describing, node);
  plan.breaksTypes ||= plan.edits.length > editsBefore;
}

interface LibraryCall {
  readonly call: TS.CallExpression;
  readonly name: string;
}

/** The classes, and the calls to the library that can take a note, which will be in the output. */
function survivorsIn(describing: Describing): { classes: TS.ClassLikeDeclaration[]; calls: LibraryCall[] } {
  const { ts, view, plan } = describing;
  const classes: TS.ClassLikeDeclaration[] = [];
  const calls: LibraryCall[] = [];
  walk(plan.source, (node) => {
    if (plan.dropped.has(node)) return SKIP;
    if (ts.isClassLike(node)) classes.push(node);
    if (!ts.isCallExpression(node) || node.arguments.length === 0) return undefined;
    if (ts.isOptionalChain(node) || (plan.dropped.has(node.expression) && !plan.taken.has(node))) return undefined;
    const name = apiPathOf(view, node.expression);
    if (name !== undefined && !noteOf(ts, node)) calls.push({ call: node, name });
    return undefined;
  });
  return { classes, calls };
}
