import type { Callable } from '../clauses/clause';
import { keyText } from '../clauses/names';
import { describe } from '../violations/problems';
import { takingNotes } from './noted';
import { decorating, misplaced, type Placement } from './placement';
import { checkedPart } from './register';

/** Adds a precondition on whether an accessor has been assigned: `late` to its read, `once` to its write. */
function guardAssignment(placement: Placement, form: 'late' | 'once'): void {
  if (placement.kind !== 'accessor') misplaced(placement, form, 'Make it an `accessor`.');
  const read = placement.parts.get as Callable;
  const setter = checkedPart(placement, 'set');

  // Any other value shows that it was assigned.
  const assignedUndefined = new WeakSet<object>();
  const write = setter.body;
  setter.body = function (value) {
    write.call(this, value);
    if (value === undefined) assignedUndefined.add(this as object);
  };

  const isLate = form === 'late';
  function check(this: unknown): boolean {
    return isLate === (read.call(this) !== undefined || assignedUndefined.has(this as object));
  }
  describe(check, { expects: isLate ? 'be assigned before it is read' : 'be assigned only once' });
  const member = isLate ? checkedPart(placement, 'get') : setter;
  member.clauses.unshift({ kind: 'requires', form, check, local: true, subject: keyText(placement.key) });
}

type AccessorDecorator = (target: unknown, context: unknown, descriptor?: unknown) => void;

const assignmentGuard = (form: 'late' | 'once'): AccessorDecorator =>
  takingNotes((x, y, z) => decorating((placement) => guardAssignment(placement, form), x, y, z));

/** On an `accessor`: reading it before it is assigned is a violation. */
export const late: (target: unknown, context: unknown, descriptor?: unknown) => void =
  /* @__PURE__ */ assignmentGuard('late');

/** On an `accessor`: assigning it a second time is a violation. */
export const once: (target: unknown, context: unknown, descriptor?: unknown) => void =
  /* @__PURE__ */ assignmentGuard('once');
