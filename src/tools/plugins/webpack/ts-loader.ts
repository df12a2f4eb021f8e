// ts-loader type-checks the text that it is given, and stripped text has lost the narrowing of its asserts.
// Given the transformer, it checks what the user wrote and strips as it emits.
import { createRequire } from 'node:module';
import type TS from 'typescript';
import type { BuildOptions } from '../../rewrite/options';
import { transformer } from '../transformer';
import type { LoaderItem } from './types';

type GetTransformers = (program: TS.Program, getProgram: () => TS.Program) => TS.CustomTransformers | undefined;
type Options = Record<string, unknown>;

/** Whether a loader is a ts-loader that checks types, with options that can be added to. */
export function checksTypes({ loader, options }: LoaderItem): boolean {
  if (!/[\\/]ts-loader[\\/]/.test(loader) || typeof options === 'string') return false;
  return !options?.transpileOnly && !options?.happyPackMode;
}

/** Makes a function that adds the transformer to a ts-loader, ahead of the user's own transformers. */
export function createTransformerAdder(settings: BuildOptions): (item: LoaderItem) => LoaderItem {
  // ts-loader validates each new options object, so every module of a rule gets the same one.
  const extended = new Map<LoaderItem['options'], Options>();
  return (item) => {
    const options = extended.get(item.options) ?? extend(item, settings);
    extended.set(item.options, options);
    return { ...item, options };
  };
}

function extend({ loader, options }: LoaderItem, settings: BuildOptions): Options {
  const given = (options ?? {}) as { getCustomTransformers?: GetTransformers | string };
  const own = given.getCustomTransformers;
  const getCustomTransformers: GetTransformers = (program, getProgram) => {
    const getOwn = typeof own === 'string' ? (createRequire(loader)(own) as GetTransformers) : own;
    const transformers = getOwn?.(program, getProgram);
    return { ...transformers, before: [followProgram(settings, getProgram), ...(transformers?.before ?? [])] };
  };
  // ts-loader tells its instances apart by the text of their options, and this function's text is always the same.
  getCustomTransformers.toString = () => `ts-proviso ${JSON.stringify(settings)} ${String(own)}`;
  return { ...given, getCustomTransformers };
}

/** ts-loader replaces its program whenever a file changes. */
function followProgram(settings: BuildOptions, getProgram: () => TS.Program): TS.TransformerFactory<TS.SourceFile> {
  const factories = new WeakMap<TS.Program, TS.TransformerFactory<TS.SourceFile>>();
  return (context) => {
    const program = getProgram();
    // Beside fork-ts-checker-webpack-plugin, ts-loader only transpiles and its program is empty.
    const factory =
      factories.get(program) ?? transformer(settings, program.getRootFileNames().length ? program : undefined);
    factories.set(program, factory);
    return factory(context);
  };
}
