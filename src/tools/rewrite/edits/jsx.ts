import type TS from 'typescript';
import type { FileView } from '../../source/project';
import { descendants } from '../../source/syntax/nodes';

/** JSX compiles to calls of a name that the source need not mention. */
export function isJsxFactory(view: FileView, name: string): boolean {
  const { ts } = view.api;
  const { fileName, text } = view.source;
  if (!/\.(?:[jt]sx|[cm]?js)$/.test(fileName)) return false;
  const isJsx = (node: TS.Node): node is TS.Node => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);
  if (descendants(view.source, isJsx).length === 0) return false;
  const { jsxFactory, jsxFragmentFactory } = view.compilerOptions();
  const pragmas = Array.from(text.matchAll(/@jsx(?:Frag)?\s+(\S+)/g), (match) => match[1]);
  return ['React', 'h', 'Fragment', jsxFactory, jsxFragmentFactory, ...pragmas].some(
    (it) => it?.split('.')[0] === name,
  );
}
