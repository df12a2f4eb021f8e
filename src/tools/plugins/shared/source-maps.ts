import remapping from '@jridgewell/remapping';
import { withoutBom } from '../../source/files/paths';
import type { Rewrite } from './rewriter';

/** Code made from other code, with the source map between the two as JSON. */
export interface Mapped {
  readonly code: string;
  readonly map: string;
}

/** What a rewrite made of `source`, unless it only warned or kept everything. */
export function changeOf(source: string, rewrite: Rewrite | undefined): Mapped | undefined {
  if (!rewrite || rewrite.code === withoutBom(source)) return undefined;
  return { code: rewrite.code, map: rewrite.map.toString() };
}

/** The map of two steps as one. `earlier` may be missing, where there was only one step. */
export function composeMaps(later: string, earlier: string | undefined): string {
  return earlier === undefined ? later : remapping([later, earlier], () => null).toString();
}

/** The code with its map in a closing comment. */
export function withInlineMap({ code, map }: Mapped): string {
  // Written in two parts, so that no tool takes this line for the present file's own map.
  return `${code}\n//# source${'MappingURL'}=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}

/** The code without the closing comment that names its map. */
export function withoutMapComment(code: string): string {
  return code.replace(/^\/\/# sourceMappingURL=.*\s*$(?![^])/m, '');
}
