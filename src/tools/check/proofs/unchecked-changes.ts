// Code that changes an object where no invariant is checked afterwards: a callback, a getter, or another class's code.
import type TS from 'typescript';
import { extendsError } from '../model/properties';
import type { ClassModel, Field } from '../program/classes';
import type { Obligation } from '../program/obligations';
import type { Analysis } from './analysis';
import type { Trace } from './traces';

/** The invariants that such code may break, each at the place of the change. */
export function uncheckedChanges({ traces, unkept }: Analysis, model: ClassModel): Obligation[] {
  const { run } = traces[0]!;
  const { ts, world } = run;
  const unchecked = traces.filter(({ entry }) => entry.kind !== 'constructor' && entry.invariants.length === 0);
  // The methods of a base that cannot be read answer for the invariant too.
  const base = model.unreadBase && !extendsError(run, model) ? [model.unreadBase] : [];
  return model.invariants.flatMap((check) => {
    const { fields = [], readsElsewhere = false } = unkept.get(check) ?? {};
    const inside = unchecked.filter((it) => changes(it, fields)).map(({ entry }) => entry.node as TS.NamedDeclaration);
    // A decorator is trusted, and is among the assumptions.
    const outside = fields
      .flatMap((field) => world.survey.outsideWrite(model, field) ?? [])
      .filter((it) => !ts.isDecorator(it));
    const places = [
      ...inside.map((it) => it.name ?? it),
      ...outside,
      ...base,
      ...(readsElsewhere ? [check.clause.site] : []),
    ];
    const { condition } = check;
    return places.map((node): Obligation => ({ node, target: model.name, kind: 'invariant', condition, check }));
  });
}

/** Whether a run assigns one of the subject's fields, or changes the collection that one owns. One that failed may have. */
function changes({ run: { heap, subject }, failure }: Trace, fields: readonly Field[]): boolean {
  if (failure) return fields.length > 0;
  return heap.log.some(({ object, key }) => {
    const changed = object && (object === subject?.object.term ? key : heap.identities.ownerOf(object));
    const isToAny = !!object && object === subject?.object.term && key === undefined;
    return fields.some((it) => isToAny || it.key === changed);
  });
}
