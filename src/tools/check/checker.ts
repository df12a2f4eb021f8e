// Gives each obligation in some files its verdict.
import { join } from 'node:path';
import type TS from 'typescript';
import { isDeclarationFile, isInstalled } from '../source/files/paths';
import type { Project } from '../source/project';
import type { Finding } from './findings';
import { Ledger } from './ledger';
import { outcomeOf, UNCHECKED_CHANGE } from './outcomes';
import { type Obligation, Obligations } from './program/obligations';
import { Sites } from './program/sites';
import { Survey } from './program/survey';
import { DeclaredTypes } from './program/types';
import { type Unit, unitsIn } from './program/units';
import { Analyser } from './proofs/analysis';
import { ImpossiblePreconditions } from './proofs/impossible';
import { judge } from './proofs/judgements';
import { uncheckedChanges } from './proofs/unchecked-changes';
import { programFor } from './replay/program';
import type { Program, Result } from './replay/protocol';
import { refute } from './search/refute';
import type { Snippet } from './search/snippet';
import { Solver } from './solver/solver';
import { Budget } from './state/budget';
import type { World } from './state/world';
import { Subprocess } from './subprocess';

/** The work for one class or function, in the units of a `Budget`. The times, in milliseconds, are only a backstop. */
export const LIMITS = { proofs: 3_000_000, search: 2_000_000, time: { unit: 120_000, query: 30_000, replay: 30_000 } };

export interface CheckerSetup {
  /** The path of z3-solver. */
  readonly z3: string;
  /** The folder of this package's build. */
  readonly library: string;
  readonly limits?: typeof LIMITS;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Files {
  /** The paths of those to give verdicts on. All that the project has may extend their classes, or write their fields. */
  readonly chosen: readonly string[];
  /** The paths of components, whose code is not read. */
  readonly unread: readonly string[];
}

/** Holds two processes until it is stopped. */
export class Checker {
  readonly #budget = new Budget();
  readonly #solver: Solver;
  readonly #replayer: Subprocess<Program, Result>;
  readonly #limits: typeof LIMITS;

  constructor(readonly setup: CheckerSetup) {
    const { z3, library, limits = LIMITS } = setup;
    this.#limits = limits;
    this.#solver = new Solver(join(library, 'z3-process.cjs'), z3, this.#budget, limits.time.query);
    this.#replayer = new Subprocess(join(library, 'replay-process.cjs'), [library]);
  }

  /** Whether the clock has ended any work, so that another run may decide more. */
  get hasTimedOut(): boolean {
    return this.#budget.timeouts > 0;
  }

  async check(project: Project, { chosen, unread }: Files): Promise<Finding[]> {
    const { reader, graph } = project;
    const files = [...graph.files.values()];
    if (!files.some((it) => it.reachesLibrary)) return [];
    const own = files.filter(({ path, isCompiled }) => !isInstalled(path) && !isDeclarationFile(path) && !isCompiled);
    const all = own.toSorted((a, b) => (a.path < b.path ? -1 : 1)).map((file) => reader.sources.open(file));
    const sources = new Set(chosen.flatMap((path) => graph.files.get(path) ?? []).map((it) => reader.sources.open(it)));
    const components = unread.map((path): TS.SourceFile =>
      reader.ts.createSourceFile(path, '', reader.ts.ScriptTarget.Latest),
    );
    const types = new DeclaredTypes(reader, graph.files);
    const survey = new Survey(reader, types, all, components);
    const sites = new Sites(survey, all);
    const world = { reader, types, survey, sites, obligations: new Obligations(), budget: this.#budget };

    const analyser = new Analyser(world, this.#solver);
    const units = unitsIn(sites, sources);
    const ledger = new Ledger(world, sources, units);
    const impossible = new ImpossiblePreconditions(reader);
    const discharged: Obligation[] = [];
    for (const [done, unit] of units.entries()) {
      this.setup.onProgress?.(done, units.length);
      discharged.push(...(await this.#checkUnit(analyser, unit, ledger, impossible)));
    }
    ledger.discharge(discharged);
    return [...impossible.findings.filter(({ node }) => sources.has(node.getSourceFile())), ...ledger.findings];
  }

  stop(): void {
    this.#solver.stop();
    this.#replayer.stop();
  }

  /** Gives the obligations that do not arise in the unit, though its code might have led to them. */
  async #checkUnit(
    analyser: Analyser,
    unit: Unit,
    ledger: Ledger,
    impossible: ImpossiblePreconditions,
  ): Promise<Obligation[]> {
    const { world } = analyser;
    const { proofs, search, time } = this.#limits;
    // The type checker and z3 take their time to start, which is no class's fault.
    world.types.prepare((unit.model ?? unit.entry).node);
    await this.#solver.ready();
    this.#budget.renew(proofs, time.unit);
    const analysis = await analyser.analyse(unit);
    const judged = await judge(analysis, unit.model);
    await impossible.examine(analysis);
    this.#budget.renew(search, time.unit);
    const confirm = (obligation: Obligation, snippet: Snippet): Promise<boolean> =>
      this.#replay(world, obligation, snippet);
    const refutations = await refute(world, unit, judged, this.#solver, confirm);
    for (const [it, list] of judged)
      if (list.length > 0) ledger.add(it, outcomeOf(it, list, refutations.get(it)), unit);
    for (const it of unit.model ? uncheckedChanges(analysis, unit.model) : []) ledger.add(it, UNCHECKED_CHANGE, unit);
    return [...judged].flatMap(([it, list]) => (list.length === 0 ? [it] : []));
  }

  /** If the code breaks the obligation, it is given the lines that fix chance and the clock as they were. */
  async #replay(world: World, obligation: Obligation, snippet: Snippet): Promise<boolean> {
    const program = programFor(world, obligation, snippet);
    const result = program && (await this.#replayer.ask(program, this.#limits.time.replay));
    if (result === 'timed out') this.#budget.timeouts++;
    if (typeof result !== 'object' || !result.isBroken) return false;
    snippet.prepend(result.setUp);
    return true;
  }
}
