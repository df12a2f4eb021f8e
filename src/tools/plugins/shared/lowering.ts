// Where a bundler's own compiler leaves decorators in its output, or gets them wrong, TypeScript compiles the file.
import type TS from 'typescript';
import { namingIfTooDeep } from '../../rewrite/too-deep';
import { loadCompiler, type Compiler } from '../../source/syntax/compiler';
import { isInstalled, isJavaScript } from '../../source/files/paths';
import { mayBeDecorated } from '../../source/files/scan';
import { contains } from '../../source/syntax/walk';
import { keepClassNames } from './class-names';
import type { OptionsFor } from './compiler-options';
import { keepRunesInPlace, mayHaveRunes } from './runes';
import type { Mapped } from './source-maps';
import { transpile } from './transpile';

/** Lowers the standard decorators and `accessor`s that Vite leaves, and that Node and browsers cannot parse. */
export function lowerLeftovers(code: string, path: string, root: string): Mapped | undefined {
  if (!mayNeedLowering(code, path)) return undefined;
  const ts = loadCompiler(root);
  return hasDecoratorSyntax(ts, code, path) ? lower(ts, code, path, { verbatimModuleSyntax: true }) : undefined;
}

/** Lowers the decorators and `accessor`s of a source file as its tsconfig says, before the host's compiler sees it. */
export function lowerDecorators(
  code: string,
  path: string,
  root: string,
  optionsFor: OptionsFor,
  { leavesLegacy = false } = {},
): Mapped | undefined {
  if (!mayNeedLowering(code, path)) return undefined;
  const ts = loadCompiler(root);
  if (!hasDecoratorSyntax(ts, code, path)) return undefined;
  const options = optionsFor(ts, path);
  if (leavesLegacy && options.experimentalDecorators) return undefined;
  return lower(ts, code, path, isJavaScript(path) ? { ...options, verbatimModuleSyntax: true } : options);
}

/** Lowers legacy decorators that read a `#private` name. Vite would move them out of the class that declares it. */
export function lowerPrivateReaders(
  code: string,
  path: string,
  root: string,
  optionsFor: OptionsFor,
): Mapped | undefined {
  if (!/\.#|#\w+ in\b/.test(code) || !mayNeedLowering(code, path)) return undefined;
  const ts = loadCompiler(root);
  const options = optionsFor(ts, path);
  if (!options.experimentalDecorators) return undefined;
  const readsPrivate = (node: TS.Node): boolean => ts.isDecorator(node) && contains(node, ts.isPrivateIdentifier);
  return contains(parse(ts, code, path), readsPrivate) ? lower(ts, code, path, options) : undefined;
}

/** Lowers standard class decorators. Inside the class, esbuild would bind its name to the undecorated original. */
export function lowerClassDecorators(
  code: string,
  path: string,
  root: string,
  optionsFor: OptionsFor,
): Mapped | undefined {
  if (!mayNeedLowering(code, path)) return undefined;
  const ts = loadCompiler(root);
  const options = optionsFor(ts, path);
  const isTypeScript = !isJavaScript(path);
  if (isTypeScript && options.experimentalDecorators) return undefined;
  const isDecoratedClass = (node: TS.Node): boolean => ts.isClassLike(node) && ts.getDecorators(node) !== undefined;
  if (!contains(parse(ts, code, path), isDecoratedClass)) return undefined;
  return lower(ts, code, path, isTypeScript ? options : { verbatimModuleSyntax: true });
}

/** A quick look that spares most files the parser. */
function mayNeedLowering(code: string, path: string): boolean {
  return !isInstalled(path) && mayBeDecorated(code);
}

function hasDecoratorSyntax(ts: Compiler, code: string, path: string): boolean {
  return contains(parse(ts, code, path), (node) => ts.isDecorator(node) || ts.isAutoAccessorPropertyDeclaration(node));
}

function parse(ts: Compiler, code: string, path: string): TS.SourceFile {
  return namingIfTooDeep(path, () => ts.createSourceFile(path, code, ts.ScriptTarget.Latest));
}

/** Compiles as little as it can: JSX, imports and the target stay the bundler's business. */
function lower(ts: Compiler, code: string, path: string, options: TS.CompilerOptions): Mapped {
  const { ES2022 } = ts.ScriptTarget;
  const minimal: TS.CompilerOptions = {
    target: ES2022,
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.Preserve,
    experimentalDecorators: options.experimentalDecorators,
    emitDecoratorMetadata: options.emitDecoratorMetadata,
    useDefineForClassFields: options.useDefineForClassFields ?? (options.target ?? ES2022) >= ES2022,
    // An import that looks unused may be the JSX factory, which only the bundler knows.
    verbatimModuleSyntax: options.verbatimModuleSyntax || path.endsWith('x'),
  };
  const disturbsRunes = mayHaveRunes(path) && minimal.useDefineForClassFields && !options.experimentalDecorators;
  const lowered = transpile(ts, code, path, minimal, disturbsRunes ? keepRunesInPlace(ts) : undefined);
  return { ...lowered, code: keepClassNames(lowered.code) };
}
