import { relative, sep } from 'node:path';
import type TS from 'typescript';
import { diagnosticAt } from '../../source/syntax/diagnostics';
import type { Finding } from '../findings';

/** Where a node starts. The file is relative to the working directory, and lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The place of a node, as the command prints it. */
export function placeShownFor(node: TS.Node): Place {
  const { file, line, column } = diagnosticAt(node.getSourceFile(), node.getStart(), '');
  return { file: pathShownFor(file), line, column };
}

export function pathShownFor(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, '/');
}

/** Findings with their places, by file and then as they stand in it. */
export function inSourceOrder(findings: readonly Finding[]): (Finding & Place)[] {
  return findings
    .map((finding) => ({ ...finding, ...placeShownFor(finding.node) }))
    .sort((a, b) => (a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1));
}
