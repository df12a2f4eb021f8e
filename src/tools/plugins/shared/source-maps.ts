import remapping from '@jridgewell/remapping';

/** Code made from other code, with the source map between the two as JSON. */
export interface Mapped {
  readonly code: string;
  readonly map: string;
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
