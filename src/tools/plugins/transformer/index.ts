import { dirname, resolve } from 'node:path';
import type TS from 'typescript';
import { formatDiagnostic } from '../../source/syntax/diagnostics';
import { Leniency } from '../../rewrite/leniency';
import { type BuildOptions, mayRewrite, parseOptions, type ProvisoOptions } from '../../rewrite/options';
import { rewriteTree } from '../../rewrite/output/tree';
import { needsOf, planFile } from '../../rewrite/planner';
import { Project } from '../../source/project';
import { Toolchain } from '../../source/files/toolchain';
import { Snapshot } from '../shared/snapshot';

export type { ProvisoOptions };

interface Outcome {
  readonly node: TS.SourceFile;
  readonly warnings: readonly string[];
}

/**
 * Strips contracts, adds null checks and notes the source for reports, as a TypeScript `before` transformer. With
 * `nullChecks`, pass the program that is being emitted if you have it; otherwise a second one is built from the tsconfig.
 */
export function transformer(options?: ProvisoOptions, program?: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  const settings = parseOptions(options);
  const leniency = new Leniency(settings);
  let snapshot: Snapshot | undefined;

  function rewrite(node: TS.SourceFile, context: TS.TransformationContext, wanted: BuildOptions): Outcome {
    if (!mayRewrite(wanted)) return { node, warnings: [] };
    const path = resolve(node.fileName);
    if (!snapshot?.holdsFor(path, node.text)) {
      const toolchain = new Toolchain({ root: dirname(path), compilerOptions: context.getCompilerOptions(), program });
      snapshot = new Snapshot(new Project(toolchain, needsOf(settings)));
    }
    const file = snapshot.scan(path, node.text);
    const planned = snapshot.project.read(file, (view) => ({ view, plan: planFile(view, wanted) })).result;
    if (!planned) return { node, warnings: [] };
    const { view, plan } = planned;
    return {
      node: plan.edits.length > 0 ? rewriteTree(view, plan, context, node) : node,
      warnings: plan.warnings.map(formatDiagnostic),
    };
  }

  /** What can be done without the notes for reports does not fail for their sake. */
  function rewriteLeniently(node: TS.SourceFile, context: TS.TransformationContext): Outcome {
    try {
      return rewrite(node, context, settings);
    } catch (error) {
      if (!settings.sourceText) throw error;
      const plain = rewrite(node, context, { ...settings, sourceText: false });
      return { node: plain.node, warnings: [...plain.warnings, ...leniency.excuse(error, true)] };
    }
  }

  return (context) => (source) => {
    const { node, warnings } = rewriteLeniently(source, context);
    for (const warning of warnings) console.warn(`ts-proviso: ${warning}`);
    return node;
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
