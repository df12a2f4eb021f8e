// What can be told from a file's text without the parser. Each test may say yes in error, but never no.

/** The syntax of an import, on which the conditions in a package.json depend. */
export type ImportKind = 'static' | 'dynamic' | 'require';

/** One import of a file. */
export interface Import {
  readonly specifier: string;
  readonly kind: ImportKind;
}

const SPACE_OR_COMMENT = String.raw`\s|/\*(?:[^*]|\*(?!/))*\*/|//.*[\r\n]`;
const GAP = `(?:${SPACE_OR_COMMENT})*`;
// The string is only looked at, so that a stray quote in a comment cannot swallow a real import.
const STRING_AHEAD = `(?=(?<quote>['"\`])(?<specifier>.{1,500}?)\\k<quote>)`;
const IMPORT = new RegExp(`\\b(?<keyword>from|import|require)${GAP}(?:(?<bracket>\\()${GAP})?${STRING_AHEAD}`, 'g');
const NAMED_IMPORT = /\bimport\s*(?:[\w$]+\s*,\s*)?\{(?<names>[^{}]*)\}\s*from\s*['"](?<specifier>[^'"]+)['"]/g;
const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

// Only comments that open their line are passed over: elsewhere the same characters may be inside a string.
const LEADING_COMMENTS = /^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)/gm;
const DECORATOR = /(?<![\w$'"`\\])@ ?[\p{ID_Start}$_(]/u;
const ACCESSOR = /\baccessor(?:[ \t]+[\p{ID_Start}$_\d]|[ \t]*[#['"])/u;

/** What a text may import. A match in a comment or string costs only a look-up. */
export function scanImports(text: string): Import[] {
  return Array.from(text.matchAll(IMPORT)).flatMap(({ groups = {} }): Import[] => {
    const { keyword, bracket, specifier = '' } = groups;
    if (!bracket) return keyword === 'require' ? [] : [{ specifier, kind: 'static' }];
    return keyword === 'from' ? [] : [{ specifier, kind: keyword === 'require' ? 'require' : 'dynamic' }];
  });
}

/** The names that a text may import in braces, by specifier. Those of types are left out. */
export function scanImportedNames(text: string): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const { groups: { names = '', specifier = '' } = {} } of text.matchAll(NAMED_IMPORT)) {
    const items = names.replace(COMMENTS, ' ').split(',');
    const imported = items.flatMap((item) => /^\s*(?!type\s)([\w$]+)/.exec(item)?.[1] ?? []);
    found.set(specifier, [...(found.get(specifier) ?? []), ...imported]);
  }
  return found;
}

/** Whether a text may have a class with a decorator or an `accessor`. */
export function mayBeDecorated(text: string): boolean {
  if (!/\bclass\b/.test(text)) return false;
  const code = text.replace(LEADING_COMMENTS, '');
  return DECORATOR.test(code) || ACCESSOR.test(code);
}

/** Whether a text names a helper that TypeScript, esbuild, oxc, swc or Babel compiles decorators to. */
export function hasLoweredDecorators(text: string): boolean {
  return /_(?:es)?decorate|_apply_?dec/i.test(text);
}

/** Whether a text has what is left of those helpers once a minifier has renamed them, in either decorator mode. */
export function hasMinifiedDecorators(text: string): boolean {
  return /\baddInitializer\b|\bReflect\.decorate\b|\.prototype,\s*['"`]|\bkind:\s*['"`](?:class|method|[gs]etter)/.test(
    text,
  );
}

/** Whether a text has a longer line than people write. */
export function looksMinified(text: string): boolean {
  return /^.{400}/m.test(text);
}

/** Whether a declaration file may describe more than types. */
export function declaresValues(text: string): boolean {
  return /\b(?:class|function|const|let|var)\s/.test(text.replace(LEADING_COMMENTS, ''));
}
