import { dirname, resolve } from 'node:path';
import type TS from 'typescript';
import { formatDiagnostic } from '../../source/syntax/diagnostics';
import { Leniency } from '../../rewrite/leniency';
import { parseOptions, type ProvisoOptions } from '../../rewrite/options';
import { needsOf } from '../../rewrite/planner';
import { namingIfTooDeep } from '../../rewrite/too-deep';
import { TreeRewrite } from '../../rewrite/tree-rewrite';
import { Project } from '../../source/project';
import { Toolchain } from '../../source/files/toolchain';
import { Snapshot } from '../shared/snapshot';

export type { ProvisoOptions };

/**
 * Strips contracts, adds null checks and notes the source for reports, as a TypeScript `before` transformer. With
 * `nullChecks`, pass the program that is being emitted if you have it; otherwise a second one is built from the tsconfig.
 */
export function transformer(options?: ProvisoOptions, program?: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  const settings = parseOptions(options);
  const leniency = new Leniency(settings);
  let snapshot: Snapshot | undefined;

  function snapshotWith(path: string, text: string, context: TS.TransformationContext): Snapshot {
    if (snapshot?.holdsFor(path, text)) return snapshot;
    const toolchain = new Toolchain({ root: dirname(path), compilerOptions: context.getCompilerOptions(), program });
    return (snapshot = new Snapshot(new Project(toolchain, needsOf(settings))));
  }

  return (context) => (source) => {
    const path = resolve(source.fileName);
    const rewrite = new TreeRewrite(leniency, (use) => {
      const current = snapshotWith(path, source.text, context);
      return namingIfTooDeep(path, () => current.project.read(current.scan(path, source.text), use).result);
    });
    const rewritten = rewrite.transform(context, source);
    for (const warning of rewrite.plan?.warnings ?? []) console.warn(`ts-proviso: ${formatDiagnostic(warning)}`);
    return rewritten;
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
