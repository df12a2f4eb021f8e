// Compiles a slice and a counterexample into what the replaying process runs.
import MagicString from 'magic-string';
import type TS from 'typescript';
import { specifierOf } from '../../source/syntax/declarations';
import type { Reader } from '../../source/tracing/reader';
import type { Obligation } from '../program/obligations';
import type { Snippet } from '../search/snippet';
import type { World } from '../state/world';
import { DECLARED, type Module, type Program, WATCH } from './protocol';
import { missesSetUp } from './set-up';
import { type FileSlice, Slice } from './slice';
import { countingSteps } from './steps';

/** Undefined if the declarations that it needs do not stand on their own. */
export function programFor(world: World, obligation: Obligation, snippet: Snippet): Program | undefined {
  const { reader } = world;
  const slice = new Slice(reader);
  for (const declaration of snippet.declarations.values()) slice.keep(declaration);
  if (missesSetUp(world, slice)) return undefined;
  const pathOf = (node: TS.Node): string => reader.sources.fileOf(node).path;
  const names = [...snippet.declarations].map(([name, node]) => [name, pathOf(node)] as const);
  const modules = [...slice.files].map(([source, kept]) => {
    const declared = names.filter(([, path]) => path === pathOf(source)).map(([name]) => name);
    return [pathOf(source), compile(reader, source, kept, obligation, declared)] as const;
  });
  const { kind, target, check } = obligation;
  return {
    modules: Object.fromEntries(modules),
    names: Object.fromEntries(names),
    code: snippet.code,
    globals: [...slice.globals],
    draws: snippet.draws,
    expected: {
      kind,
      target: kind === 'invariant' || (check && !check.predicate) ? target : undefined,
      isWatched: !check || !!check.predicate,
    },
  };
}

function compile(
  reader: Reader,
  source: TS.SourceFile,
  kept: FileSlice,
  obligation: Obligation,
  declared: string[],
): Module {
  const { ts, sources } = reader;
  const text = new MagicString(source.text);
  watch(text, source, obligation);
  for (const decorator of kept.dropped) text.remove(decorator.getStart(), decorator.end);
  const statements = source.statements
    .filter((it) => kept.statements.has(it))
    .map((it) => text.slice(it.getStart(), it.end));
  const exports = [...kept.specifiers].map((it) => {
    const from = it.parent.parent.moduleSpecifier;
    return `export { ${it.getText()} }${from ? ` from ${from.getText()}` : ''}`;
  });
  const {
    experimentalDecorators = false,
    useDefineForClassFields,
    target = ts.ScriptTarget.Latest,
  } = sources.optionsAt(source);
  const compilerOptions: TS.CompilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    jsx: ts.JsxEmit.React,
    experimentalDecorators,
    useDefineForClassFields: useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022,
  };
  const whole = [...statements, ...exports, `export const ${DECLARED} = { ${declared.join(', ')} }`].join(';\n');
  // An extension such as .mts would overrule the module format.
  const fileName = /x$/.test(source.fileName) ? 'module.tsx' : 'module.ts';
  return {
    code: ts.transpileModule(whole, { compilerOptions, fileName, transformers: { after: [countingSteps(ts)] } })
      .outputText,
    imports: importsOf(reader, source),
  };
}

/** Has the clause tell what it answers, so that its violation can be told from another's. */
function watch(text: MagicString, source: TS.SourceFile, { node, check }: Obligation): void {
  const watched = check ? check.predicate : (node as TS.CallExpression).arguments[0];
  if (watched?.getSourceFile() !== source) return;
  text.prependRight(watched.getStart(), `${WATCH}.${check ? 'predicate' : 'value'}(`).appendLeft(watched.end, ')');
}

function importsOf({ ts, sources }: Reader, source: TS.SourceFile): Module['imports'] {
  const imports: Module['imports'] = {};
  for (const statement of source.statements) {
    const specifier = specifierOf(ts, statement);
    if (!specifier || !ts.isStringLiteralLike(specifier)) continue;
    const target = sources.targetOf(specifier);
    if (target.kind === 'file') imports[specifier.text] = { file: target.file.path };
    if (target.kind === 'library') imports[specifier.text] = { entry: target.entry || 'index' };
  }
  return imports;
}
