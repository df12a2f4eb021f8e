import type TS from 'typescript';
import { contains } from '../syntax/walk';
import { question } from './reader';

/** The names that a file's JSX may compile to calls of, although the source need not mention them. */
export const jsxFactoriesOf = question(({ ts, sources }, source: TS.SourceFile): ReadonlySet<string> => {
  const isJsx = (node: TS.Node): boolean => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);
  if (source.languageVariant !== ts.LanguageVariant.JSX || !contains(source, isJsx)) return new Set();
  const { jsxFactory, jsxFragmentFactory, reactNamespace } = sources.optionsAt(source);
  const pragmas = Array.from(source.text.matchAll(/@jsx(?:Frag)?\s+(\S+)/g), (match) => match[1]);
  const factories = ['React', 'h', 'Fragment', jsxFactory, jsxFragmentFactory, reactNamespace, ...pragmas];
  return new Set(factories.flatMap((it) => it?.split('.')[0] ?? []));
});
