import ts from 'typescript';

/** The exports of a module, on the real runtime. */
export function load(source: string): Record<string, any> {
  const exports = {};
  const compiled = ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS });
  new Function('exports', 'require', compiled)(exports, require);
  return exports;
}
