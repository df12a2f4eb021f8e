import type TS from 'typescript';

/** An export of the library that added code calls. The import for it is added too. */
export class Helper {
  constructor(
    readonly module: 'ts-proviso' | 'ts-proviso/emitted' | 'ts-proviso/inlined',
    readonly name: string,
  ) {}
}

/** Code to put in a file: text, helpers, and nodes of the file, which keep their place in source maps. */
export type Code = readonly (string | Helper | TS.Node)[];

/** Code whose helpers have been given their names in the file. */
export type FinalCode = readonly (string | TS.Node)[];

/** Writes code as a template: code`(0, ${node})()`. Its nodes must be in source order, and its text on one line. */
export function code(texts: TemplateStringsArray, ...pieces: readonly (Code[number] | Code)[]): Code {
  return texts.flatMap((text, index) => [text, pieces[index] ?? []].flat()).filter((piece) => piece !== '');
}

/** The nodes of the file that some code keeps. */
export function nodesIn(pieces: Code): TS.Node[] {
  return pieces.filter((piece): piece is TS.Node => typeof piece !== 'string' && !(piece instanceof Helper));
}

/** Values as the arguments of a call. */
export function literals(values: readonly unknown[]): string {
  return JSON.stringify(values).slice(1, -1);
}
