/** The way to a value. It is put into words only for a problem, as that costs more than most checks. */
export interface Path {
  readonly parent: Path | undefined;
  /** A field's name, an index, or what words the key of a Map. */
  readonly key: string | number | (() => string);
  text: string | undefined;
}

export const rootPath = (name: string): Path => ({ parent: undefined, key: name, text: name });

export const pathTo = (parent: Path, key: Path['key']): Path => ({ parent, key, text: undefined });

/** 'lines[2].qty'. */
export function pathText(path: Path): string {
  const unworded: Path[] = [];
  for (let step = path; step.text === undefined; step = step.parent!) unworded.push(step);
  for (const step of unworded.reverse()) step.text = joined(step.parent!.text!, step.key);
  return path.text!;
}

function joined(before: string, key: Path['key']): string {
  if (typeof key === 'function') return before + key();
  if (typeof key === 'number') return `${before}[${key}]`;
  return before && !key.startsWith('[') ? `${before}.${key}` : before + key;
}
