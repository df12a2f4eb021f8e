// With `projectReferences`, ts-loader builds the referenced projects to disk as `tsc -b` does, and uses that output for
// as long as it is up to date. So it is left checked, and a file with contracts is compiled again for the bundle.
import { dirname, isAbsolute, resolve } from 'node:path';
import type TS from 'typescript';
import { type ReferencedProject, referencedProjects, Solution } from '../../source/files/solution';
import { readTsconfig } from '../../source/files/tsconfig';
import type { Compiler } from '../../source/syntax/compiler';
import { type Mapped, withoutMapComment } from '../shared/source-maps';

/** The projects that a ts-loader builds, whose tsconfig it finds from the first module that it is given. */
export function solutionOf(ts: Compiler, firstModule: string, configFile = 'tsconfig.json'): Solution | undefined {
  const isPath = isAbsolute(configFile) || /^\.\.?[\\/]/.test(configFile);
  const folder = dirname(firstModule);
  const path = isPath ? resolve(folder, configFile) : ts.findConfigFile(folder, ts.sys.fileExists, configFile);
  const read = (tsconfig: string): TS.ParsedCommandLine => readTsconfig(ts, tsconfig);
  return path === undefined ? undefined : new Solution(ts, referencedProjects(ts, { path, config: read(path) }, read));
}

/** A program that emits a project's JavaScript and maps, and nothing else. ts-loader has reported its errors. */
export function programOf(ts: Compiler, { config }: ReferencedProject): TS.Program {
  const nothingElse = { composite: false, incremental: false, declaration: false, declarationMap: false };
  return ts.createProgram({
    rootNames: config.fileNames,
    options: { ...config.options, ...nothingElse, noEmitOnError: false, sourceMap: true, inlineSourceMap: false },
    projectReferences: config.projectReferences ?? [],
  });
}

/** One file of a program, compiled. */
export function emitFile(program: TS.Program, path: string, transformers: TS.CustomTransformers): Mapped {
  const source = program.getSourceFile(path)!;
  const written = { code: '', map: '{}' };
  const write = (name: string, text: string): void => void (written[name.endsWith('.map') ? 'map' : 'code'] = text);
  program.emit(source, write, undefined, false, transformers);
  const map = { ...JSON.parse(written.map), sourceRoot: '', sources: [path], sourcesContent: [source.text] };
  return { code: withoutMapComment(written.code), map: JSON.stringify(map) };
}
