import { dirname, resolve } from 'node:path';
import type TS from 'typescript';
import { formatDiagnostic } from '../../source/syntax/diagnostics';
import { mayRewrite, parseOptions, type ProvisoOptions } from '../../rewrite/options';
import { rewriteTree } from '../../rewrite/output/tree';
import { planFile } from '../../rewrite/planner';
import { Project } from '../../source/project';
import { Toolchain } from '../../source/files/toolchain';
import { Snapshot } from './snapshot';

export type { ProvisoOptions };

/**
 * Strips contracts or adds null checks, as a TypeScript `before` transformer. With `nullChecks`, pass the program
 * that is being emitted if you have it; otherwise a second one is built from the tsconfig.
 */
export function transformer(options?: ProvisoOptions, program?: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  const settings = parseOptions(options);
  let snapshot: Snapshot | undefined;
  return (context) => (node) => {
    if (!mayRewrite(settings)) return node;
    const path = resolve(node.fileName);
    if (!snapshot?.holdsFor(path, node.text)) {
      const toolchain = new Toolchain({ root: dirname(path), compilerOptions: context.getCompilerOptions(), program });
      snapshot = new Snapshot(new Project(toolchain));
    }
    const { result } = snapshot.project.read(snapshot.scan(path, node.text), (view) => {
      const plan = planFile(view, settings);
      for (const warning of plan.warnings) console.warn(`ts-proviso: ${formatDiagnostic(warning)}`);
      return plan.edits.length > 0 ? rewriteTree(view, plan, context, node) : node;
    });
    return result ?? node;
  };
}

export default transformer;
