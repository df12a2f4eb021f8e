import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type TS from 'typescript';
import { isDeclarationFile, isInstalled } from '../../source/files/paths';
import { formatCompilerErrors } from '../../source/files/tsconfig';
import { type Compiler, loadCompiler } from '../../source/syntax/compiler';
import { createOptionsReader } from '../shared/compiler-options';
import { transformer } from '../transformer';
import { type Format, formatOf } from './format';

export interface Compiled {
  readonly source: string;
  readonly format: Format;
}

const optionsFor = createOptionsReader();
const rewrite = transformer();
let compiler: Compiler | undefined;

/** Compiles a TypeScript file of the project. Like Node, it leaves alone those of installed packages. */
export function compileFile(path: string): Compiled | undefined {
  if (!/\.[cm]?ts$/.test(path) || isDeclarationFile(path) || isInstalled(path)) return undefined;
  const ts = (compiler ??= loadCompiler(dirname(path)));
  const code = readFileSync(path, 'utf8');
  const format = formatOf(ts, path, code);
  const { outputText, diagnostics = [] } = ts.transpileModule(code, {
    fileName: path,
    compilerOptions: optionsToRun(ts, optionsFor(ts, path), format),
    transformers: { before: [rewrite] },
    reportDiagnostics: true,
  });
  // The compiler makes something of any text, and that is not the program that was meant.
  const errors = diagnostics.filter(({ file }) => file);
  if (errors.length > 0) throw new SyntaxError(formatCompilerErrors(ts, errors));
  return { source: outputText, format };
}

/** Of a tsconfig, what decides the meaning of a file. What is about the place and form of output has no part here. */
function optionsToRun(ts: Compiler, options: TS.CompilerOptions, format: Format): TS.CompilerOptions {
  const { ES2022 } = ts.ScriptTarget;
  const isModule = format === 'module';
  return {
    // The latest at which decorators and `using` are compiled by every supported TypeScript.
    target: ES2022,
    // Unlike `CommonJS`, `NodeNext` leaves `import()` as it is.
    module: isModule ? ts.ModuleKind.ESNext : ts.ModuleKind.NodeNext,
    moduleResolution: isModule ? ts.ModuleResolutionKind.Bundler : ts.ModuleResolutionKind.NodeNext,
    moduleDetection: ts.ModuleDetectionKind.Legacy,
    esModuleInterop: true,
    inlineSourceMap: true,
    experimentalDecorators: options.experimentalDecorators,
    emitDecoratorMetadata: options.emitDecoratorMetadata,
    strictNullChecks: options.strictNullChecks ?? options.strict,
    useDefineForClassFields: options.useDefineForClassFields ?? (options.target ?? ES2022) >= ES2022,
    verbatimModuleSyntax: options.verbatimModuleSyntax,
  };
}
