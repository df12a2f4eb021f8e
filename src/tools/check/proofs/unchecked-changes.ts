// Code that changes an object where no invariant is checked afterwards: a callback, a getter, or another class's code.
import type TS from 'typescript';
import type { ClassModel, Field } from '../program/classes';
import type { Obligation } from '../program/obligations';
import type { Analysis } from './analysis';
import type { Trace } from './traces';

/** The invariants that such code may break, each at the place of the change. */
export function uncheckedChanges({ traces, unkept }: Analysis, model: ClassModel): Obligation[] {
  const { ts, world } = traces[0]!.run;
  const unchecked = traces.filter(({ entry }) => entry.kind !== 'constructor' && entry.invariants.length === 0);
  return [...unkept].flatMap(([check, fields]) => {
    const inside = unchecked.filter((it) => changes(it, fields)).map(({ entry }) => entry.node as TS.NamedDeclaration);
    const outside = fields.flatMap((field) => world.survey.outsideWrite(model, field) ?? []);
    // A decorator is trusted, and is among the assumptions.
    const places = [...inside.map((it) => it.name ?? it), ...outside.filter((it) => !ts.isDecorator(it))];
    const { condition } = check;
    return places.map((node): Obligation => ({ node, target: model.name, kind: 'invariant', condition, check }));
  });
}

/** Whether a run assigns one of the subject's fields, or changes the collection that one owns. */
function changes({ run: { heap, subject } }: Trace, fields: readonly Field[]): boolean {
  return heap.log.some(({ object, key }) => {
    const changed = object && (object === subject?.object.term ? key : heap.identities.ownerOf(object));
    return fields.some((it) => it.key === changed);
  });
}
