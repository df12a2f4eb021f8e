import type { ClassNote } from '../clauses/notes';
import { decorating, type Placement } from './placement';

type AnyDecorator = (x: unknown, y?: unknown, z?: unknown) => unknown;

/** The same decorator, which first tells its class what it is called in the source. */
function noted(this: AnyDecorator, note: ClassNote): AnyDecorator {
  const tell = ({ declarations }: Placement): void => {
    declarations.note = note;
    if (note.name) declarations.name = note.name;
  };
  return (x, y, z) => {
    decorating(tell, x, y, z);
    return this(x, y, z);
  };
}

/**
 * Lets a build tool write `@(decorator.noted(note))`. A decorator of its own would need an import, and could change how
 * the class is compiled.
 */
export function takingNotes(decorator: AnyDecorator): AnyDecorator {
  return Object.assign(decorator, { noted });
}
