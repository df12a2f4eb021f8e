/** The way to a value. It is put into words only for a problem, as that costs more than most checks. */
export interface Path {
  readonly parent: Path | undefined;
  /** A field's name, or an index. */
  readonly key: string | number;
  text: string | undefined;
}

export const rootPath = (name: string): Path => ({ parent: undefined, key: name, text: name });

export const pathTo = (parent: Path, key: string | number): Path => ({ parent, key, text: undefined });

/** 'lines[2].qty'. */
export function pathText(path: Path): string {
  const unworded: Path[] = [];
  for (let step = path; step.text === undefined; step = step.parent!) unworded.push(step);
  for (const step of unworded.reverse()) step.text = joined(step.parent!.text!, step.key);
  return path.text!;
}

function joined(before: string, key: string | number): string {
  if (typeof key === 'number') return `${before}[${key}]`;
  return before && !key.startsWith('[') ? `${before}.${key}` : before + key;
}
