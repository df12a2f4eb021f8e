import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../samples/support';

const FENCE = /^(?:<!-- from: (\S+) -->\s*\n)?( *)(`{3,})(\w*).*\n([^]*?)^\2\3$/gm;

export const read = (path: string) => readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');

export const manual = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
export const pages = ['README.md', 'samples/README.md', ...manual];

/** A page without its code blocks. */
export const proseOf = (page: string) => read(page).replace(FENCE, '');

function fencesOf(page: string) {
  const text = read(page);
  const found = [...text.matchAll(FENCE)].map((match) => {
    const [whole, from, indent, , language, body] = match;
    return {
      place: `${page}:${text.slice(0, match.index).split('\n').length}`,
      from,
      language,
      code: body!.replace(new RegExp(`^${indent}`, 'gm'), ''),
      start: match.index,
      end: match.index + whole.length,
    };
  });
  return found.map((fence, index) => {
    const next = found[index + 1];
    const isOutput = next?.language === 'text' && !next.from && text.slice(fence.end, next.start).trim() === '';
    return { ...fence, output: isOutput ? next.code : undefined };
  });
}

const fences = pages.flatMap(fencesOf);

/** The `ts` blocks that are whole programs, each with the `text` block that directly follows it, if one does. */
export const examples = fences.filter(({ language, from }) => /^(ts|typescript)$/.test(language!) && !from);

/** The blocks that follow `<!-- from: path -->`. */
export const excerpts = fences.filter(({ from }) => from);
