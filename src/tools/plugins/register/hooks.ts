// Node's module hooks. `resolve` and `load` are those of `module.register`, which loads this file by its built name.
import type { LoadFnOutput, LoadHook, LoadHookContext, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileFile } from './compile';

type NextLoad = (url: string, context: LoadHookContext) => LoadFnOutput;

function loaded(url: string): LoadFnOutput | undefined {
  const compiled = url.startsWith('file:') ? compileFile(fileURLToPath(url)) : undefined;
  return compiled && { ...compiled, shortCircuit: true };
}

export const loadSync = (url: string, context: LoadHookContext, next: NextLoad): LoadFnOutput =>
  loaded(url) ?? next(url, context);

let entryPoint: string | undefined;

export const resolve: ResolveHook = async (specifier, context, next) => {
  const resolved = await next(specifier, context);
  if (!context.parentURL) entryPoint = resolved.url;
  return resolved;
};

export const load: LoadHook = (url, context, next) => {
  const output = loaded(url);
  // CommonJS that comes with its source gets a lesser `require`. Only an importer needs the source, to find the exports.
  if (url === entryPoint && output?.format === 'commonjs') return { ...output, source: undefined };
  return output ?? next(url, context);
};
