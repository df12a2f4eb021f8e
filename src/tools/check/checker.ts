// Gives each obligation in some files its verdict.
import { join } from 'node:path';
import type TS from 'typescript';
import type { Project } from '../source/project';
import { append } from '../source/syntax/collections';
import type { Finding } from './findings';
import { isMeant } from './mistakes/meant';
import { type Outcome, outcomeOf, UNCHECKED_CHANGE, UNSEEN_CALL, verdictOf } from './outcomes';
import { type Obligation, Obligations } from './program/obligations';
import { Survey } from './program/survey';
import { DeclaredTypes } from './program/types';
import { type Unit, unitsIn } from './program/units';
import { unseenCallsIn } from './program/unseen-calls';
import { Analyser } from './proofs/analysis';
import { judge } from './proofs/judgements';
import { uncheckedChanges } from './proofs/unchecked-changes';
import { programFor } from './replay/program';
import type { Program, Result } from './replay/protocol';
import { refute } from './search/refute';
import type { Snippet } from './search/snippet';
import { Solver } from './solver/solver';
import type { World } from './state/world';
import { Subprocess } from './subprocess';
import { needsAction } from './verdicts';

/** In milliseconds. Proofs get the first part of the time for a class, so that some is left for the search. */
export const LIMITS = { unit: 10_000, proofs: 6_000, query: 2_000, replay: 2_000 };

export interface CheckerSetup {
  /** The path of z3-solver. */
  readonly z3: string;
  /** The folder of this package's build. */
  readonly library: string;
  readonly limits?: typeof LIMITS;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Holds two processes until it is stopped. */
export class Checker {
  readonly #solver: Solver;
  readonly #replayer: Subprocess<Program, Result>;
  readonly #limits: typeof LIMITS;

  constructor(readonly setup: CheckerSetup) {
    const { z3, library, limits = LIMITS } = setup;
    this.#limits = limits;
    this.#solver = new Solver(join(library, 'z3-process.cjs'), z3, limits.query);
    this.#replayer = new Subprocess(join(library, 'replay-process.cjs'), [library]);
  }

  /** `all` are the project's files, which may extend the classes in `chosen` or write their fields. */
  async check(project: Project, all: readonly string[], chosen: readonly string[]): Promise<Finding[]> {
    const { reader, graph } = project;
    const open = (paths: readonly string[]): TS.SourceFile[] =>
      paths.flatMap((path) => graph.files.get(path) ?? []).map((file) => reader.sources.open(file));
    const sources = new Set(open(chosen.filter((path) => graph.files.get(path)?.reachesLibrary)));
    if (sources.size === 0) return [];
    const types = new DeclaredTypes(reader, graph.files);
    const world = {
      reader,
      types,
      survey: new Survey(reader, types, open(all)),
      obligations: new Obligations(),
      clock: this.#solver,
    };
    const analyser = new Analyser(world, this.#solver);

    const outcomes = new Map<Obligation, Outcome[]>();
    const units = unitsIn(world.survey, [...sources]);
    for (const [done, unit] of units.entries()) {
      this.setup.onProgress?.(done, units.length);
      const isChosen = (node: TS.Node): boolean => sources.has(node.getSourceFile());
      for (const [obligation, outcome] of await this.#checkUnit(analyser, unit)) {
        // A chosen class may break what its base promises elsewhere. That it does not is no proof for the base.
        const isCulprit = needsAction(outcome.verdict) && isChosen((unit.model ?? unit.entry).node);
        if (isChosen(obligation.node) || isCulprit) append(outcomes, obligation, outcome);
      }
    }
    const judged = new Set([...outcomes.keys()].filter(({ kind }) => kind === 'requires').map(({ node }) => node));
    for (const obligation of [...sources].flatMap((source) => unseenCallsIn(world.survey, source, judged)))
      append(outcomes, world.obligations.of(obligation), UNSEEN_CALL);
    const findings = [...outcomes].map(([{ check, ...subject }, each]) => ({ ...subject, ...verdictOf(each) }));
    return findings.filter(({ node, verdict }) => !isMeant(reader.ts, node, verdict));
  }

  stop(): void {
    this.#solver.stop();
    this.#replayer.stop();
  }

  async #checkUnit(analyser: Analyser, unit: Unit): Promise<(readonly [Obligation, Outcome])[]> {
    const { world } = analyser;
    const solver = this.#solver;
    // The type checker and z3 take their time to start, which is no class's fault.
    world.types.prepare((unit.model ?? unit.entry).node);
    await solver.ready();
    const start = performance.now();
    solver.deadline = start + this.#limits.proofs;
    const analysis = await analyser.analyse(unit);
    const judged = await judge(analysis, unit.model);
    solver.deadline = start + this.#limits.unit;
    const confirm = (obligation: Obligation, snippet: Snippet): Promise<boolean> =>
      this.#replay(world, obligation, snippet);
    const refutations = await refute(world, unit, judged, solver, confirm);
    const changes = unit.model ? uncheckedChanges(analysis, unit.model) : [];
    return [
      ...[...judged].map(([it, list]) => [it, outcomeOf(it, list, refutations.get(it))] as const),
      ...changes.map((it) => [world.obligations.of(it), UNCHECKED_CHANGE] as const),
    ];
  }

  async #replay(world: World, obligation: Obligation, snippet: Snippet): Promise<boolean> {
    const program = programFor(world, obligation, snippet);
    return !!program && !!(await this.#replayer.ask(program, this.#limits.replay))?.isBroken;
  }
}
