import { dirname, resolve } from 'node:path';
import type TS from 'typescript';
import { formatDiagnostic } from '../../source/syntax/diagnostics';
import type { Plan } from '../../rewrite/edits/plan';
import { Leniency } from '../../rewrite/leniency';
import { mayRewrite, mustRewrite, parseOptions, type ProvisoOptions } from '../../rewrite/options';
import { rewriteTree } from '../../rewrite/output/tree';
import { needsOf, planFile } from '../../rewrite/planner';
import { type FileView, Project } from '../../source/project';
import { Toolchain } from '../../source/files/toolchain';
import { Snapshot } from './snapshot';

export type { ProvisoOptions };

/**
 * Strips contracts, adds null checks and notes the source for reports, as a TypeScript `before` transformer. With
 * `nullChecks`, pass the program that is being emitted if you have it; otherwise a second one is built from the tsconfig.
 */
export function transformer(options?: ProvisoOptions, program?: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  const settings = parseOptions(options);
  const leniency = new Leniency(settings);
  let snapshot: Snapshot | undefined;

  function plan(node: TS.SourceFile, context: TS.TransformationContext): { view: FileView; plan: Plan } | undefined {
    const path = resolve(node.fileName);
    if (!snapshot?.holdsFor(path, node.text)) {
      const toolchain = new Toolchain({ root: dirname(path), compilerOptions: context.getCompilerOptions(), program });
      snapshot = new Snapshot(new Project(toolchain, needsOf(settings)));
    }
    const file = snapshot.scan(path, node.text);
    return snapshot.project.read(file, (view) => ({ view, plan: planFile(view, settings) })).result;
  }

  return (context) => (node) => {
    if (!mayRewrite(settings)) return node;
    let isOptional = !mustRewrite(settings);
    try {
      const planned = plan(node, context);
      if (!planned) return node;
      isOptional = planned.plan.isOptional;
      for (const warning of planned.plan.warnings) console.warn(`ts-proviso: ${formatDiagnostic(warning)}`);
      return planned.plan.edits.length > 0 ? rewriteTree(planned.view, planned.plan, context, node) : node;
    } catch (error) {
      for (const warning of leniency.excuse(error, isOptional)) console.warn(`ts-proviso: ${warning}`);
      return node;
    }
  };
}

// What ts-jest asks of an entry in its `astTransformers`. The name and version go into the key of its cache.
export const name = 'ts-proviso';
export const version = 1;

/** By ts-jest's compiler, which asks for a transformer anew for each file. */
const factories = new WeakMap<object, TS.TransformerFactory<TS.SourceFile>>();

/** For ts-jest, which calls it. */
export function factory(compiler: object, options?: ProvisoOptions): TS.TransformerFactory<TS.SourceFile> {
  if (!factories.has(compiler)) factories.set(compiler, transformer(options));
  return factories.get(compiler)!;
}

export default transformer;
