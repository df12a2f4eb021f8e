import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type TS from 'typescript';
import type { CallNote } from '../../../clauses/notes';
import type { ClauseKind } from '../../source/contracts/clauses';
import { isComponent, isInstalled } from '../../source/files/paths';
import type { FileView } from '../../source/project';
import type { Compiler } from '../../source/syntax/compiler';
import { type Code, code } from '../edits/code';
import type { Plan } from '../edits/plan';
import type { BuildOptions } from '../options';
import { bindsWhenStripped } from '../strip/stripping';

/** The describing of one file. */
export class Describing {
  readonly ts: Compiler;
  /** No name in the file starts with this. */
  readonly #prefix: string;
  #names = 0;
  #origin: Origin | undefined;

  constructor(
    readonly view: FileView,
    readonly plan: Plan,
    readonly options: BuildOptions,
  ) {
    this.ts = view.ts;
    this.#prefix = '_part';
    while (plan.source.text.includes(this.#prefix)) this.#prefix += '$';
  }

  /** A package's lines and names are those of its build, which is also where it can have been given notes. */
  get givesNotes(): boolean {
    return this.options.sourceText && !isInstalled(this.plan.source.fileName);
  }

  /** Whether a clause may be checked in this build. A rule stays for `validate`. */
  stays(clause: ClauseKind): boolean {
    return !this.options.strip || clause.form === 'rule' || bindsWhenStripped(clause, this.options.keep);
  }

  /** The start of names that are free in the whole file. */
  newPrefix(): string {
    return `${this.#prefix}${this.#names++}_`;
  }

  /** The file, from the root of its project. */
  get file(): string | undefined {
    return (this.#origin ??= originOf(this.plan.source.fileName)).file;
  }

  /** Counted from 1, or 0 where the text is not the one that the user wrote. */
  lineOf(node: TS.Node): number {
    const { source } = this.plan;
    const { hasLines } = (this.#origin ??= originOf(source.fileName));
    return hasLines ? source.getLineAndCharacterOfPosition(node.getStart(source)).line + 1 : 0;
  }

  locationOf(node: TS.Node): string | undefined {
    const line = this.lineOf(node);
    return line ? `${this.file}:${line}` : this.file;
  }

  /** Writes a call anew, with other arguments. */
  setArguments(call: TS.CallExpression, args: readonly Code[]): void {
    const list = args.flatMap((argument, index) => (index > 0 ? code`, ${argument}` : argument));
    this.plan.replace(call, code`${call.expression}(${list})`);
  }

  /** Adds arguments to a call. */
  addArguments(call: TS.CallExpression, ...added: string[]): void {
    const kept = call.arguments
      .filter((argument) => !this.plan.dropped.has(argument))
      .map((argument) => (this.ts.isSpreadElement(argument) ? code`...${argument.expression}` : [argument]));
    this.setArguments(call, [...kept, ...added.map((text) => [text])]);
  }
}

/** A note as code. Fields that are undefined are left out. */
export function noteText(note: { [Field in keyof Omit<CallNote, 'proviso'>]?: CallNote[Field] | undefined }): string {
  return JSON.stringify({ proviso: 1, ...note });
}

interface Origin {
  readonly file: string | undefined;
  readonly hasLines: boolean;
}

/** A component is read as `App.vue.js`, once it has been compiled. A virtual module is no file at all. */
function originOf(path: string): Origin {
  const component = path.replace(/\.js$/, '');
  const isCompiled = isComponent(component) && !existsSync(path);
  const written = isCompiled ? component : path;
  if (!existsSync(written)) return { file: undefined, hasLines: false };
  const root = folderWith('package.json', written) ?? folderWith('tsconfig.json', written) ?? dirname(written);
  return { file: relative(root, written).replaceAll(sep, '/'), hasLines: !isCompiled };
}

function folderWith(name: string, path: string): string | undefined {
  for (let folder = dirname(path); dirname(folder) !== folder; folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return folder;
  }
  return undefined;
}
