// One symbolic run of some code: all of its paths at once.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { and, given, not, or } from '../logic/formulas';
import { constant, FALSE, type Gap, isConstant, type Term, termCount, TRUE, variable } from '../logic/terms';
import type { ClassModel, Field, Key } from '../program/classes';
import { containerOf } from '../program/scopes';
import { ANYTHING, type ObjectShape, type Shape } from '../program/shapes';
import { type Address, Heap, type Reading, unknownMemory } from './heap';
import { NotModelled, type Reach, TOO_MUCH } from './limits';
import type { Deed, Exit, Frame, Occurrence } from './records';
import {
  type Case,
  literal,
  type ObjectCase,
  objectCase,
  oneOf,
  only,
  UNDEFINED,
  unknownOf,
  type Value,
} from './values';
import type { World } from './world';

/** What is known of objects whenever none of their own methods is changing them. */
export interface Knowledge {
  shapeOf(model: ClassModel, field: Field): Shape;
  /** Other code is about to get the chance to use the subject. */
  release(run: Run): void;
  /** Assumes what is known of an object. */
  resume(run: Run, object: ObjectCase, model: ClassModel): void;
}

/** The parts of the language that lead back to each other. */
export interface Language {
  evaluate(run: Run, node: TS.Expression): Value;
  execute(run: Run, node: TS.Statement): void;
  property(run: Run, owner: Value, key: Key, node: TS.Node): Value;
}

export interface RunSetup {
  readonly world: World;
  readonly language: Language;
  /** Given in a run for a proof, which covers all that can happen. A search leaves out what is not modelled. */
  readonly knowledge: Knowledge | undefined;
  readonly root: TS.Node;
  readonly reach: Reach;
}

export class Run {
  /** The condition under which the code at hand is reached. */
  path = TRUE;
  frame: Frame;
  /** The object whose class is being checked. */
  subject: { readonly object: ObjectCase; readonly model: ClassModel } | undefined;
  readonly heap = new Heap(() => this.#work());
  readonly exits: Exit[] = [];
  readonly occurrences: Occurrence[] = [];
  readonly deeds: Deed[] = [];
  readonly assumptions = new Set<string>();
  /** Members of the subject that were called and not followed. */
  readonly unfollowed = new Set<TS.Node>();
  /** Holds the variables that only modelled code assigns. No function is followed into itself, so one place will do. */
  readonly locals = this.heap.identities.allocate();
  /** Holds the others. */
  readonly shared = variable('reference');
  /** The functions that were made in this run, and where. */
  readonly closures = new Map<Term, { readonly node: TS.Node; readonly frame: Frame }>();
  readonly constants = new Map<TS.Node, Value>();
  /** Counts the results that may differ from one time to the next, although nothing has changed. */
  surprises = 0;
  /** How many terms there were when the outermost predicate that is running began. */
  suspendedSince = 0;
  readonly world: World;
  readonly ts: Compiler;
  #workDone = 0;
  readonly #firstTerm = termCount();

  constructor(readonly setup: RunSetup) {
    this.world = setup.world;
    this.ts = setup.world.reader.ts;
    this.frame = { node: undefined, caller: undefined, self: undefined, isMuted: false, isSuspended: false };
  }

  get isSearch(): boolean {
    return !this.setup.knowledge;
  }

  evaluate(node: TS.Expression): Value {
    this.#work();
    return this.path === FALSE ? [] : this.setup.language.evaluate(this, node);
  }

  #work(): void {
    const isLate = ++this.#workDone % 64 === 0 && this.world.clock.isOutOfTime;
    const { root, reach } = this.setup;
    if (isLate || this.#workDone > reach.work || termCount() - this.#firstTerm > reach.terms)
      throw new NotModelled({ node: root, what: TOO_MUCH });
  }

  execute(node: TS.Statement): void {
    if (this.path !== FALSE) this.setup.language.execute(this, node);
  }

  within<Result>(frame: Omit<Frame, 'caller'>, work: () => Result): Result {
    const caller = this.frame;
    this.frame = { ...frame, caller };
    const result = work();
    this.frame = caller;
    return result;
  }

  /** Whether a function, class or file is being run. */
  isRunning(node: TS.Node): boolean {
    return this.frames.some((frame) => frame.node === node);
  }

  /** The functions that are running, innermost first. */
  get frames(): Frame[] {
    const frames = [this.frame];
    for (const { caller } of frames) if (caller) frames.push(caller);
    return frames;
  }

  assume(fact: Term): void {
    this.path = and(this.path, fact);
  }

  /** A condition, simplified by what is known on this path. */
  here(test: Term): Term {
    return given(this.path, test);
  }

  branch(test: Term, whenTrue: () => Value | void, whenFalse: () => Value | void = () => UNDEFINED): Value {
    return this.fork([
      [test, whenTrue],
      [not(test), whenFalse],
    ]);
  }

  /** Runs `use` for each case of a value. */
  split(value: Value, use: (it: Case) => Value | void): Value {
    return this.fork(value.map((it) => [it.when, () => use(only(it)[0]!)]));
  }

  /** Runs each of some ways under its condition, of which one holds. */
  fork(ways: readonly (readonly [when: Term, run: () => Value | void])[]): Value {
    const before = this.path;
    let isUntouched = true;
    const ends = ways.map(([when, run]) => {
      const start = (this.path = and(before, when));
      const value = start === FALSE ? [] : (run() ?? UNDEFINED);
      isUntouched &&= this.path === start;
      return { path: this.path, value };
    });
    return this.join(ends, isUntouched && ways.length > 0 ? before : undefined);
  }

  /** Goes on from wherever one of some paths ends. */
  join(ends: readonly Pick<Exit, 'path' | 'value'>[], joined?: Term): Value {
    const reached = ends.filter(({ path }) => path !== FALSE);
    this.path = reached.length > 0 ? (joined ?? or(...reached.map(({ path }) => path))) : FALSE;
    if (reached.every(({ value }) => value === reached[0]!.value)) return reached[0]?.value ?? [];
    return oneOf(reached.map(({ path, value }) => [this.here(path), value]));
  }

  leave(kind: Exit['kind'], value: Value = UNDEFINED, label?: string): Value {
    if (this.path !== FALSE) this.exits.push({ kind, path: this.path, value, label });
    this.path = FALSE;
    return [];
  }

  /** Throws something that is not modelled, if a condition holds. */
  throwIf(test: Term, node: TS.Node, kind: 'throw' | 'violation' = 'throw'): void {
    this.branch(test, () => this.leave(kind, unknownOf(ANYTHING, { node, what: 'what is thrown' })));
  }

  /** Removes and returns the exits that pass a test, from those made since there were `mark`. */
  takeExits(mark: number, test: (exit: Exit) => boolean): Exit[] {
    const recent = this.exits.splice(mark);
    this.exits.push(...recent.filter((it) => !test(it)));
    return recent.filter(test);
  }

  /** Something that may happen or not. A search takes it that it does not. */
  maybe(gap: Gap): Term {
    return this.isSearch ? FALSE : variable('boolean', { gap });
  }

  read(reading: Reading): Value {
    const value = this.heap.read(this.path, reading);
    if (value.length < 2) return value;
    const possible = oneOf(value.map((it) => [this.here(it.when), only(it)]));
    return this.setup.reach.tellsObjectsApart ? possible : this.heap.identities.blurred(possible);
  }

  write(address: Address, value: Value): void {
    this.heap.write(this.path, address, value);
  }

  /** A new object with nothing in it. */
  allocate(shape: ObjectShape, isFixed = false): ObjectCase {
    const object = this.heap.identities.allocate(isFixed);
    const empty = ({ shape, key }: Reading): Value =>
      shape === 'size' ? literal(0) : key === PRESENCE ? literal(false) : UNDEFINED;
    this.heap.change(this.path, { object, value: empty });
    return objectCase(object, shape);
  }

  /** Code that is not modelled. It may throw, call back, and change all that it can reach. */
  runUnknownCode(gap: Gap, operands: readonly Value[] = []): void {
    const { knowledge } = this.setup;
    if (!knowledge || this.path === FALSE) return;
    this.surprises++;
    for (const operand of operands) this.heap.identities.expose(operand);
    this.allowForUnknownCode(gap);
    this.throwIf(this.maybe(gap), gap.node);
  }

  /** Forgets what such code may change. */
  allowForUnknownCode(gap: Gap): void {
    if (this.frame.isSuspended) this.#forgetTemporaries(gap);
    else this.letOthersRun(gap);
  }

  /** A predicate is trusted to leave the program alone, but not the variables and objects that it has made itself. */
  #forgetTemporaries(gap: Gap): void {
    const { identities } = this.heap;
    const running = new Set(this.frames.flatMap(({ node, isSuspended }) => (isSuspended && node ? [node] : [])));
    const [from, to] = [this.suspendedSince, termCount()];
    const isTemporary = ({ object, key }: Reading): boolean =>
      object === this.shared
        ? typeof key !== 'string' && running.has(containerOf(this.ts, key))
        : isConstant(object) && object.id >= from && object.id < to && !identities.isFixed(object);
    this.assumptions.add('Predicates change nothing.');
    const value = unknownMemory(identities, gap);
    this.heap.change(this.path, { covers: (it) => constant(isTemporary(it)), value, isOfTemporaries: true });
  }

  letOthersRun(gap: Gap): void {
    const { knowledge } = this.setup;
    if (!knowledge || this.path === FALSE) return;
    const subject =
      this.subject && this.heap.identities.isReachable(this.subject.object.term) ? this.subject : undefined;
    if (subject) knowledge.release(this);
    this.heap.forgetReachable(this.path, gap);
    if (subject) knowledge.resume(this, subject.object, subject.model);
  }

  /** Any value of the type of an expression. */
  unknownAt(node: TS.Node, what: string): Value {
    return unknownOf(this.world.types.of(node), { node, what });
  }
}

/** The keys of a collection's entries and of whether they are there. No property has such a name in practice. */
export const ENTRY = '[[entry]]';
export const PRESENCE = '[[presence]]';
