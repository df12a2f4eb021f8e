// ts-loader type-checks the text that it is given, and stripped text has lost the narrowing of its asserts.
// Given the transformer, it checks what the user wrote and strips as it emits.
import { createRequire } from 'node:module';
import type TS from 'typescript';
import type { LoaderItem } from './types';

/** ts-loader's `getCustomTransformers`. */
export type GetTransformers = (program: TS.Program, getProgram: () => TS.Program) => TS.CustomTransformers | undefined;

/** The options of ts-loader that matter here. */
export interface TsLoaderOptions {
  transpileOnly?: boolean;
  happyPackMode?: boolean;
  projectReferences?: boolean;
  configFile?: string;
  getCustomTransformers?: GetTransformers | string;
}

/** Whether a loader is a ts-loader that must see the source as written, with options that can be added to. */
export function needsTransformer({ loader, options }: LoaderItem): boolean {
  if (!/[\\/]ts-loader[\\/]/.test(loader) || typeof options === 'string') return false;
  const { transpileOnly, happyPackMode, projectReferences }: TsLoaderOptions = options ?? {};
  // It builds referenced projects from disk, whatever text it is given.
  return !happyPackMode && (!transpileOnly || !!projectReferences);
}

/** The transformers that the user gave a ts-loader. */
export function ownTransformers({ loader, options }: LoaderItem): GetTransformers {
  const { getCustomTransformers: own } = (options ?? {}) as TsLoaderOptions;
  return (...programs) =>
    (typeof own === 'string' ? (createRequire(loader)(own) as GetTransformers) : own)?.(...programs);
}

/** Some transformers, with one more ahead of them. */
export function precededBy(
  first: TS.TransformerFactory<TS.SourceFile>,
  others: TS.CustomTransformers | undefined,
): TS.CustomTransformers {
  return { ...others, before: [first, ...(others?.before ?? [])] };
}
