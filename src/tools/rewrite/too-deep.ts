// TypeScript's parser, binder and emitter recur, and all that they say of code that is too deep is that the stack is full.
import type TS from 'typescript';
import { childrenOf } from '../source/syntax/walk';

/** Runs some work on a file. If that fills the stack, the error names the file. */
export function namingIfTooDeep<Result>(file: string | (() => string), work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!/^RangeError: Maximum call stack/.test(String(error))) throw error;
    throw new Error(
      `ts-proviso: ${typeof file === 'string' ? file : file()}: an expression in this file, or one that it imports, ` +
        'is nested too deeply to be read. Split it into functions.',
      { cause: error },
    );
  }
}

/** 'path:line' of the most deeply nested node, for work that has run over several files. */
export function deepestPlaceIn(sources: readonly TS.SourceFile[]): string {
  let deepest = { source: sources[0]!, end: 0, depth: 0 };
  for (const source of sources) {
    let level: TS.Node[] = [source];
    for (let depth = 0; level.length > 0; depth++, level = level.flatMap(childrenOf)) {
      if (depth > deepest.depth) deepest = { source, end: level[0]!.end, depth };
    }
  }
  const { source, end } = deepest;
  return `${source.fileName}:${source.getLineAndCharacterOfPosition(end).line + 1}`;
}
