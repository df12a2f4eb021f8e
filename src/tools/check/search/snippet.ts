// The text of a counterexample, and the declarations that it names.
import type TS from 'typescript';
import { bindingsOf, runtimeName } from '../../source/syntax/declarations';
import { wrapperOf } from '../../source/syntax/expressions';
import type { Compiler } from '../../source/syntax/compiler';
import type { Plain } from '../logic/operations';
import { placeShownFor } from '../output/places';

/** Something that a counterexample needs has no name or no literal. */
export class CannotWrite extends Error {}

/** Statements to paste. */
export class Snippet {
  readonly declarations = new Map<string, TS.Node>();
  /** What chance and the clocks are to give, by the name of the function. */
  readonly draws: Record<string, number> = {};
  readonly #statements: string[] = [];
  readonly #variables = new Set<string>();

  constructor(readonly ts: Compiler) {}

  get code(): string {
    return this.#statements.join('\n');
  }

  /** The code, after a comment for each name that a file lacks. */
  codeFor(source: TS.SourceFile): string {
    const lacking = [...this.declarations].filter(([name]) => !this.#declares(source, name));
    const comments = lacking.map(([name, node]) => `// ${name} is in ${placeShownFor(node).file}.`);
    return [...comments, this.code].join('\n');
  }

  add(statement: string): void {
    this.#statements.push(statement);
  }

  prepend(statements: readonly string[]): void {
    this.#statements.unshift(...statements);
  }

  /** Adds a constant, named after a class, and gives its name. */
  keep(className: string, expression: string): string {
    const base = className.replace(/^[A-Z]+(?=[A-Z]|$)|^[A-Z]/, (start) => start.toLowerCase());
    const { ts } = this;
    const isKeyword = ts.identifierToKeywordKind(ts.factory.createIdentifier(base)) !== undefined;
    let name = isKeyword || base === className ? 'object' : base;
    for (let count = 2; this.#isTaken(name); count++) name = `${name.replace(/\d+$/, '')}${count}`;
    this.#variables.add(name);
    this.add(`const ${name} = ${expression};`);
    return name;
  }

  /** The code may be pasted at the end of a file that it names. */
  #isTaken(name: string): boolean {
    return (
      this.#variables.has(name) ||
      [...this.declarations.values()].some((it) => this.#declares(it.getSourceFile(), name))
    );
  }

  #declares({ statements }: TS.SourceFile, name: string): boolean {
    return statements.flatMap((it) => bindingsOf(this.ts, it)).some((it) => it.name?.getText() === name);
  }

  /** How code refers to a class, enum or function, or to one's static member. */
  refer(node: TS.Node): string {
    const { ts } = this;
    if (ts.isClassElement(node) || ts.isEnumMember(node)) return `${this.refer(node.parent)}${accessTo(ts, node)}`;
    const declaration = topLevelDeclaration(ts, node);
    if (!declaration) throw new CannotWrite();
    const name = runtimeName(ts, declaration);
    this.declarations.set(name, declaration);
    return name;
  }
}

/** The declaration that gives a class or function a name at the top of its file. */
export function topLevelDeclaration(ts: Compiler, node: TS.Node): TS.NamedDeclaration | undefined {
  const { parent } = wrapperOf(ts, node);
  if (ts.isSourceFile(parent)) return (node as TS.NamedDeclaration).name && (node as TS.NamedDeclaration);
  const isNamed = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name);
  return isNamed && ts.isSourceFile(parent.parent.parent.parent) ? parent : undefined;
}

/** `.name`, or `['a name']`. */
export function accessTo(ts: Compiler, { name }: TS.NamedDeclaration): string {
  if (!name || ts.isPrivateIdentifier(name)) throw new CannotWrite();
  const text = name.getText();
  return ts.isIdentifier(name) ? `.${text}` : ts.isComputedPropertyName(name) ? text : `[${text}]`;
}

export function literalOf(value: Plain): string {
  if (typeof value === 'string') {
    const isRun = value.length > 20 && value === value[0]!.repeat(value.length);
    if (isRun) return `${literalOf(value[0]!)}.repeat(${value.length})`;
    return value.includes("'") ? JSON.stringify(value) : `'${JSON.stringify(value).slice(1, -1)}'`;
  }
  if (value === Number.MAX_VALUE) return 'Number.MAX_VALUE';
  return Object.is(value, -0) ? '-0' : String(value);
}

export function objectLiteral(properties: readonly (readonly [name: string, code: string])[]): string {
  const written = properties.map(
    ([name, code]) => `${/^[a-z_$][\w$]*$/i.test(name) ? name : literalOf(name)}: ${code}`,
  );
  return written.length > 0 ? `{ ${written.join(', ')} }` : '{}';
}

/** A list of arguments, without those at the end that are undefined. */
export function argumentsOf(codes: readonly string[], required = codes.length): string {
  return codes.slice(0, Math.max(required, codes.findLastIndex((it) => it !== 'undefined') + 1)).join(', ');
}
