/** V8 takes time for each segment in proportion to the whole text, so a long one is cut into windows. */
const WINDOW = 256;

let segmenter: Intl.Segmenter | undefined;

/** How many grapheme clusters a text has. Counting stops once there are `enough`. */
export function countCharacters(text: string, enough: number): number {
  segmenter ??= new Intl.Segmenter();
  let count = 0;
  for (let start = 0, width = WINDOW; start < text.length && count < enough;) {
    const splitsPair = (text.codePointAt(start + width - 1) ?? 0) > 0xffff;
    const end = start + width + Number(splitsPair);
    const window = text.slice(start, end);
    let counted = 0;
    for (const { index, segment } of segmenter.segment(window)) {
      const isAtEdge = index + segment.length === window.length && end < text.length;
      // The character at the edge may go on beyond it, so the next window begins with that one.
      if (isAtEdge || index >= WINDOW) break;
      counted = index + segment.length;
      count++;
    }
    start += counted;
    width = counted ? WINDOW : width * 2;
  }
  return count;
}
