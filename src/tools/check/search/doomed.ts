// Writes out a call that is sure to fail, with what its code has done to the same objects before.
import type TS from 'typescript';
import { type Assignment, evaluate } from '../logic/evaluator';
import { constant, isConstant, type Term } from '../logic/terms';
import { placeOf } from '../model/built-ins/lists';
import { ANYTHING } from '../program/shapes';
import type { Reading } from '../state/heap';
import type { Deed, Occurrence } from '../state/records';
import type { Run } from '../state/run';
import type { Case, ObjectCase, Value } from '../state/values';
import { argumentsOf, CannotWrite, literalOf, objectLiteral, Snippet } from './snippet';

const MAX_DEPTH = 4;
const MAX_ITEMS = 50;

const isTerm = (subject: Deed['subject']): subject is Term => 'operation' in subject;

/** `assignment` leads to the occurrence. Throws `CannotWrite` if the call involves an object that came from elsewhere. */
export function writeOut(run: Run, occurrence: Occurrence, assignment: Assignment): Snippet {
  return new DeedWriter(run, assignment).write(run.occurrences.indexOf(occurrence));
}

class DeedWriter {
  readonly #snippet: Snippet;
  readonly #names = new Map<Term, string>();

  constructor(
    readonly run: Run,
    readonly assignment: Assignment,
  ) {
    this.#snippet = new Snippet(run.ts);
  }

  write(time: number): Snippet {
    const done = this.run.deeds.filter((deed) => deed.time <= time && this.#holds(deed.path));
    const last = done.pop();
    if (!last) throw new CannotWrite();
    const involved = new Set(this.#objectsOf(last));
    const earlier: Deed[] = [];
    for (const [at, deed] of [...done.entries()].reverse()) {
      const objects = this.#objectsOf(deed);
      if (!objects.some((it) => involved.has(it)) || this.#isRefused(deed, done[at + 1] ?? last)) continue;
      for (const object of objects) involved.add(object);
      earlier.unshift(deed);
    }
    const [only, other] = earlier;
    if (only?.made && only.made === last.subject && !other) this.#names.set(only.made, this.#expression(only));
    else for (const deed of earlier) this.#statement(deed);
    const isAwaited = this.run.ts.isAwaitExpression(this.run.occurrences[time]!.obligation.node.parent);
    this.#snippet.add(`${isAwaited ? 'await ' : ''}${this.#expression(last)};`);
    return this.#snippet;
  }

  #holds(condition: Term): boolean {
    return !!evaluate(condition, this.assignment);
  }

  #caseOf(value: Value): Case {
    const found = value.find(({ when }) => this.#holds(when));
    if (!found) throw new CannotWrite();
    return found;
  }

  #objectsOf({ subject, made, args }: Deed): Term[] {
    const given = args.values.map((it) => this.#caseOf(it)).flatMap((it) => (it.kind === 'object' ? [it.term] : []));
    return [...(isTerm(subject) ? [subject] : []), ...(made ? [made] : []), ...given];
  }

  #isRefused(deed: Deed, next: Deed): boolean {
    return this.run.occurrences
      .slice(deed.time, next.time)
      .some(({ path, holds }) => this.#holds(path) && !this.#holds(holds));
  }

  #statement(deed: Deed): void {
    const code = this.#expression(deed);
    if (!deed.made) return this.#snippet.add(`${code};`);
    const className = /^(?:new )?([\w$]+)/.exec(code)![1]!;
    this.#names.set(deed.made, this.#snippet.keep(className, code));
  }

  #expression({ kind, subject, member, args, heapTime, path }: Deed): string {
    if (args.rest) throw new CannotWrite();
    const read = (reading: Reading): Value => this.run.heap.read(path, reading, heapTime);
    const given = argumentsOf(args.values.map((it) => this.#code(it, read, 0)));
    if (!isTerm(subject)) return `${kind === 'new' ? 'new ' : ''}${this.#snippet.refer(subject as TS.Node)}(${given})`;
    const name = this.#names.get(subject);
    if (!name || !/^[\w$]+$/.test(member!)) throw new CannotWrite();
    return `${name}.${member}${kind === 'call' ? `(${given})` : kind === 'write' ? ` = ${given}` : ''}`;
  }

  #code(value: Value, read: (reading: Reading) => Value, depth: number): string {
    const it = this.#caseOf(value);
    if (it.kind !== 'object') return it.term ? literalOf(evaluate(it.term, this.assignment)) : it.kind;
    if (depth > MAX_DEPTH || !isConstant(it.term)) throw new CannotWrite();
    return this.#names.get(it.term) ?? this.#literal(it, read, (part) => this.#code(part, read, depth + 1));
  }

  #literal(object: ObjectCase, read: (reading: Reading) => Value, codeOf: (value: Value) => string): string {
    const { term, shape } = object;
    if (shape.form === 'function') return '() => {}';
    if (shape.form === 'array') {
      const length = Number(codeOf(read({ object: term, key: 'length', shape: 'size' })));
      if (!(length <= MAX_ITEMS)) throw new CannotWrite();
      return `[${Array.from({ length }, (_, at) => codeOf(read(placeOf(object, constant(at))))).join(', ')}]`;
    }
    if (shape.form !== 'record') throw new CannotWrite();
    const keys = this.run.heap.log.flatMap(({ object, key }) =>
      object === term && typeof key === 'string' ? [key] : [],
    );
    return objectLiteral([...new Set(keys)].map((key) => [key, codeOf(read({ object: term, key, shape: ANYTHING }))]));
  }
}
