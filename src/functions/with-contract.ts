import { attach, emptyDeclarations, type Declarations } from '../clauses/declarations';
import { refuse } from '../clauses/definition-error';
import { withoutNote } from '../clauses/notes';
import { wrap } from '../weaver/wrap';
import { collectClauses } from '../decorators/clause-decorator';
import type { AnyFunction, ClauseFor } from '../decorators/types';

/** A function with pre- and postconditions: `withContract(sqrt, requires((x) => x >= 0))`. */
export function withContract<F extends AnyFunction>(fn: F, ...clauses: ClauseFor<ThisParameterType<F>, F>[]): F {
  if (typeof fn !== 'function') refuse('withContract', 'give it the function first, then the clauses.');
  const [decorators, note] = withoutNote(clauses);
  const key = (note?.name ?? fn.name) || '(anonymous function)';
  const declarations: Declarations = { ...emptyDeclarations(), name: '' };
  if (note?.parameters)
    declarations.note = { members: { [key]: [0, ...note.parameters] }, kinds: note.kind && { [key]: note.kind } };
  const member = wrap(declarations, { key, role: 'function' }, fn);
  member.clauses.push(...collectClauses(key, decorators, ['requires', 'ensures']));
  attach(member.wrapper!, declarations);
  return member.wrapper as F;
}
