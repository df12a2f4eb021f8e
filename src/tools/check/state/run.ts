// One symbolic run of some code: all of its paths at once.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { and, given, not, or } from '../logic/formulas';
import { constant, FALSE, type Gap, isConstant, type Term, termCount, TRUE, variable } from '../logic/terms';
import type { ClassModel, Field, Key } from '../program/classes';
import { containerOf } from '../program/scopes';
import { ANYTHING, type ObjectShape, type Shape } from '../program/shapes';
import type { Approximation } from './approximation';
import { PURE_PREDICATES } from './assumptions';
import { type Address, Heap, type Reading, unknownMemory } from './heap';
import { NotModelled, type Reach, TOO_MUCH } from './limits';
import type { Closure, Deed, Exit, Frame, Occurrence } from './records';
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
  readonly approximation: Approximation;
  readonly knowledge?: Knowledge;
  readonly root: TS.Node;
  readonly reach: Reach;
}

/** In the units of a `Budget`. */
const COST_OF_STEP = 2;

export class Run {
  /** The condition under which the code at hand is reached. */
  path = TRUE;
  /** The caller of the code being checked, which sees the variables around that. */
  readonly outermost: Frame = {
    ...{ node: undefined, caller: undefined, outer: undefined },
    ...{ self: undefined, isMuted: false, isSuspended: false },
  };
  frame = this.outermost;
  /** The object whose class is being checked. */
  subject: { readonly object: ObjectCase; readonly model: ClassModel } | undefined;
  readonly heap = new Heap(() => this.#work());
  readonly exits: Exit[] = [];
  readonly occurrences: Occurrence[] = [];
  /** The checks that the run has gone on from as if they held, its callees' too. */
  readonly passed: Omit<Occurrence, 'passed'>[] = [];
  readonly deeds: Deed[] = [];
  readonly assumptions = new Set<string>();
  trustsProject = false;
  /** Members of the subject that were called, and whose obligations were not judged there. */
  readonly unfollowed = new Set<TS.Node>();
  /** The code that the run has come to and answers for. */
  readonly visited = new Set<TS.Node>();
  /** Where code was run that is not modelled, and whose preconditions were not demanded. */
  readonly unseen = new Set<TS.Node>();
  /** The path on which the call being checked has met its preconditions. */
  admitted: Term | undefined;
  /** What chance and the clocks last gave. */
  readonly draws = new Map<string, Term>();
  /** Holds the variables that only modelled code assigns. No function is followed into itself, so one place will do. */
  readonly locals = this.heap.identities.allocate();
  /** Holds the others. */
  readonly shared = variable('reference');
  /** The functions that were made in this run, and where. */
  readonly closures = new Map<Term, Closure>();
  readonly constants = new Map<TS.Node, Value>();
  /** Counts the results that may differ from one time to the next, although nothing has changed. */
  surprises = 0;
  /** How many terms there were when the outermost predicate that is running began. */
  suspendedSince = 0;
  /** What the closures of that predicate hold. Other code can reach it only once the predicate calls some. */
  capturedByPredicate: Value[] = [];
  readonly world: World;
  readonly approximation: Approximation;
  readonly ts: Compiler;
  #workDone = 0;
  readonly #firstTerm = termCount();

  constructor(readonly setup: RunSetup) {
    this.world = setup.world;
    this.ts = setup.world.reader.ts;
    this.approximation = setup.approximation;
  }

  evaluate(node: TS.Expression): Value {
    this.#work();
    this.visit(node);
    return this.path === FALSE ? [] : this.setup.language.evaluate(this, node);
  }

  execute(node: TS.Statement): void {
    this.visit(node);
    if (this.path !== FALSE) this.setup.language.execute(this, node);
  }

  visit(node: TS.Node): void {
    if (this.path !== FALSE && !this.frame.isMuted && !this.frame.isSuspended) this.visited.add(node);
  }

  #work(): void {
    const { budget } = this.world;
    const { root, reach } = this.setup;
    budget.spend(COST_OF_STEP);
    const isOverBudget = ++this.#workDone % 64 === 0 && budget.isSpent;
    if (isOverBudget || this.#workDone > reach.work || termCount() - this.#firstTerm > reach.terms)
      throw new NotModelled({ node: root, what: TOO_MUCH });
  }

  /** Runs some work in a new frame. What is left out is as in the present one, whose variables it then sees. */
  within<Result>(frame: Partial<Omit<Frame, 'caller'>> & { node: TS.Node }, work: () => Result): Result {
    const caller = this.frame;
    this.frame = { ...caller, outer: caller, ...frame, caller };
    this.visit(frame.node);
    const result = work();
    this.frame = caller;
    return result;
  }

  /** The frame whose variables the members of an object see. Another object may come from another call of a factory. */
  scopeOf(self: Value | undefined): Frame | undefined {
    const [object] = self ?? [];
    if (object?.kind !== 'object' || object.shape.form === 'function' || self!.length > 1) return this.frame;
    return object.term === this.subject?.object.term ? this.outermost : undefined;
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

  /** Takes for granted something that the survey has found to be so, in the files that it could read. */
  assumeOfProject(assumption: string): void {
    this.assumptions.add(assumption);
    this.trustsProject = true;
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

  /** Something that may happen or not. */
  maybe(gap?: Gap): Term {
    return this.approximation.maybe(gap);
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
  runUnknownCode(gap: Gap, operands: readonly Value[] = [], arePreconditionsDemanded = false): void {
    if (this.approximation.skipsUnknownCode || this.path === FALSE) return;
    if (!arePreconditionsDemanded && !this.frame.isMuted) this.unseen.add(gap.node);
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
    this.assumptions.add(PURE_PREDICATES);
    for (const value of this.capturedByPredicate) identities.expose(value);
    const value = unknownMemory(identities, gap);
    this.heap.change(this.path, { covers: (it) => constant(isTemporary(it)), value, isOfTemporaries: true });
  }

  letOthersRun(gap: Gap): void {
    const { knowledge } = this.setup;
    if (this.approximation.skipsUnknownCode || this.path === FALSE) return;
    const subject =
      this.subject && this.heap.identities.isReachable(this.subject.object.term) ? this.subject : undefined;
    if (subject) knowledge?.release(this);
    this.heap.forgetReachable(this.path, gap);
    if (subject) knowledge?.resume(this, subject.object, subject.model);
  }
}

/** The keys of a collection's entries and of whether they are there. No property has such a name in practice. */
export const ENTRY = '[[entry]]';
export const PRESENCE = '[[presence]]';
