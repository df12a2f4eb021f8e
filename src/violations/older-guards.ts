// In version 0 of the shared state, a guard inspects a value with paths and expectations that are plain text.
import { pathText, rootPath } from './paths';
import type { Description } from './problems';

export interface TextInspection {
  report(path: string, expects: string, detail?: string): void;
  descend(value: unknown, path: string): void;
}

type TextInspect = (value: unknown, path: string, inspection: TextInspection) => void;

/** A guard's description as this release can use it, whichever release wrote it. */
export function upgraded(description: Description | undefined): Description | undefined {
  // Codes came with version 1.
  if (!description?.inspect || description.code) return description;
  const inspect = description.inspect as unknown as TextInspect;
  return {
    ...description,
    inspect: (value, path, inspection) =>
      inspect(value, pathText(path), {
        report: (text, expects, detail) => inspection.report(rootPath(text), { expects }, detail),
        descend: (nested, text) => inspection.descend(nested, rootPath(text)),
      }),
  };
}
