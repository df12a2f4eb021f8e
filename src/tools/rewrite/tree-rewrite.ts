import type TS from 'typescript';
import type { FileView } from '../source/project';
import type { Plan } from './edits/plan';
import type { Leniency } from './leniency';
import { type BuildOptions, mayRewrite } from './options';
import { rewriteTree } from './output/tree';
import { type TreeEdits, treeEditsOf } from './output/tree-edits';
import { planFile } from './planner';

interface Planned {
  readonly view: FileView;
  readonly plan: Plan;
}

/** Has `use` look at a file, unless the file cannot have contracts. */
type ReadFile = (use: (view: FileView) => Planned) => Planned | undefined;

/**
 * The rewriting of one file as a transformer: planned at once, and carried out when the compiler gets to the file.
 * If either step fails, it is tried without the notes for reports, so that no build fails for their sake.
 */
export class TreeRewrite {
  readonly #leniency: Leniency;
  readonly #read: ReadFile;
  #options: BuildOptions;
  #planned: Planned | undefined;
  #edits: TreeEdits | undefined;

  constructor(leniency: Leniency, read: ReadFile) {
    this.#leniency = leniency;
    this.#read = read;
    this.#options = leniency.options;
    try {
      this.#makePlan();
    } catch (error) {
      this.#doWithoutNotes(error, () => undefined);
    }
  }

  /** The plan in force, if the file has one and it has not been let go. */
  get plan(): Plan | undefined {
    return this.#planned?.plan;
  }

  /** Keeps only what it takes to emit the file with some options, and lets go of the plan and the trees behind it. */
  condense(options: TS.CompilerOptions): void {
    this.#edits = this.#editsFor(options);
    this.#planned = undefined;
  }

  transform(context: TS.TransformationContext, source: TS.SourceFile): TS.SourceFile {
    const carryOut = (): TS.SourceFile => {
      const edits = this.#editsFor(context.getCompilerOptions());
      return edits ? rewriteTree(edits, context, source) : source;
    };
    try {
      return carryOut();
    } catch (error) {
      return this.#doWithoutNotes(error, carryOut);
    }
  }

  #editsFor(options: TS.CompilerOptions): TreeEdits | undefined {
    const planned = this.#planned;
    return planned ? treeEditsOf(planned.view, planned.plan, options) : this.#edits;
  }

  #makePlan(): void {
    const options = this.#options;
    this.#edits = undefined;
    this.#planned = mayRewrite(options) ? this.#read((view) => ({ view, plan: planFile(view, options) })) : undefined;
  }

  #doWithoutNotes<Result>(error: unknown, afterPlanning: () => Result): Result {
    if (!this.#options.sourceText) throw error;
    this.#options = { ...this.#options, sourceText: false };
    this.#makePlan();
    const result = afterPlanning();
    for (const warning of this.#leniency.excuse(error, true)) console.warn(`ts-proviso: ${warning}`);
    return result;
  }
}
