import type TS from 'typescript';
import { namingIfTooDeep } from '../../rewrite/too-deep';
import type { Compiler } from '../../source/syntax/compiler';
import { withoutMapComment, type Mapped } from './source-maps';

/** Compiles one file on its own. */
export function transpile(
  ts: Compiler,
  code: string,
  path: string,
  options: TS.CompilerOptions,
  transformers?: TS.CustomTransformers,
): Mapped {
  const { outputText, sourceMapText = '{}' } = namingIfTooDeep(path, () =>
    ts.transpileModule(code, {
      fileName: path,
      transformers,
      compilerOptions: {
        ...options,
        sourceMap: true,
        inlineSourceMap: false,
        emitBOM: false,
      },
    }),
  );
  const { version, names, mappings } = JSON.parse(sourceMapText) as Record<string, unknown>;
  const map = JSON.stringify({ version, names, mappings, sources: [path], sourcesContent: [code] });
  return { code: withoutMapComment(outputText), map };
}
