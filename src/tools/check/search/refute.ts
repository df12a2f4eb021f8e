// Tries to break what could not be proved.
import { referencesTo } from '../../source/syntax/bindings';
import { hasModifier } from '../../source/syntax/declarations';
import { isPublic } from '../program/entries';
import type { Obligation } from '../program/obligations';
import type { Unit } from '../program/units';
import type { Judgement } from '../proofs/judgements';
import type { Solver } from '../solver/solver';
import type { World } from '../state/world';
import { writeOut } from './doomed';
import { type Confirm, type Counterexample, Search } from './search';
import { CannotWrite, topLevelDeclaration } from './snippet';

/** `unconfirmed` is a way to break the model that could not be run, or did no harm when it was. */
export type Refutation = Counterexample | 'unconfirmed';

export async function refute(
  world: World,
  unit: Unit,
  judged: ReadonlyMap<Obligation, readonly Judgement[]>,
  solver: Solver,
  confirm: Confirm,
): Promise<Map<Obligation, Refutation>> {
  const refutations = new Map<Obligation, Refutation>();
  const open: Obligation[] = [];
  for (const [obligation, judgements] of judged) {
    const doomed = judgements.find((it) => it.status === 'doomed');
    if (doomed) refutations.set(obligation, await showDoomed(obligation, doomed, solver, confirm));
    if (typeof refutations.get(obligation) === 'object') continue;
    if (doomed || (takesAnyInput(world, unit) && judgements.some(({ status }) => status !== 'proved')))
      open.push(obligation);
  }
  if (open.length === 0 || unit.model?.doubt || unit.entry?.doubt) return refutations;
  const search = new Search(world, unit, solver, confirm);
  await search.run(open);
  for (const obligation of search.falseLeads.keys()) refutations.set(obligation, 'unconfirmed');
  return new Map([...refutations, ...search.found]);
}

async function showDoomed(
  obligation: Obligation,
  { trace, occurrence, path }: Judgement & { status: 'doomed' },
  solver: Solver,
  confirm: Confirm,
): Promise<Refutation> {
  const assignment = await solver.satisfy(path, 1);
  if (typeof assignment === 'string') return 'unconfirmed';
  try {
    const snippet = writeOut(trace.run, occurrence, assignment);
    return (await confirm(obligation, snippet)) ? { snippet, isEdge: false } : 'unconfirmed';
  } catch (error) {
    if (error instanceof CannotWrite) return 'unconfirmed';
    throw error;
  }
}

/** A helper that has no contract and is not exported need only work for the arguments that its file gives it. */
function takesAnyInput({ reader }: World, { entry }: Unit): boolean {
  const { ts } = reader;
  if (!entry || entry.kind === 'code') return !entry;
  if (ts.isClassElement(entry.node)) return isPublic(reader, entry.node);
  if (entry.contract || entry.parameters.length === 0) return true;
  const declaration = topLevelDeclaration(ts, entry.node);
  const isListed = (): boolean => referencesTo(ts, declaration!).some(({ parent }) => ts.isExportSpecifier(parent));
  return !!declaration && (hasModifier(ts, declaration, ts.ModifierFlags.Export) || isListed());
}
