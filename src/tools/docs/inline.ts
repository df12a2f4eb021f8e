// Text that is safe within one line of Markdown.

const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');

/** A run of backticks that is longer than any in the text, and at least `least` long. */
export function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length + 1)));
}

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const gap = fence.length > 1 ? ' ' : '';
  return `${fence}${gap}${oneLine(text)}${gap}${fence}`;
}

export function escaped(text: string): string {
  return oneLine(text.replace(/[\\`*_<[&]/g, '\\$&'));
}

const CODE_SPAN = /(`+).*?\1/;
const JSDOC_LINK = /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/;
const MARKDOWN_LINK = /!?\[([^\]]*)\]\(([^)]*)\)/;
const SPECIAL = new RegExp(`${CODE_SPAN.source}|${JSDOC_LINK.source}|${MARKDOWN_LINK.source}|<(?!https?:)`, 'g');

const isUrl = (target: string): boolean => /^https?:\/\//.test(target);

/** A JSDoc summary, which is Markdown already. A link to anywhere but the web would lead nowhere from this page. */
export function prose(summary: string): string {
  const text = summary.replace(SPECIAL, (whole, _fence, name?: string, label?: string, words?: string, to?: string) => {
    if (name !== undefined)
      return isUrl(name) ? `[${escaped(label || name)}](${name})` : label ? escaped(label) : code(name);
    if (to !== undefined) return isUrl(to) ? whole : words!;
    return whole === '<' ? '\\<' : whole;
  });
  // It must not begin a heading, quote or fence.
  return text.replace(/^[#>~]/, '\\$&');
}

/** Gives each heading, in the page's order, the anchor that GitHub does. */
export class Anchors {
  readonly #taken = new Set<string>();

  add(heading: string): string {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; this.#taken.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    this.#taken.add(anchor);
    return anchor;
  }
}
