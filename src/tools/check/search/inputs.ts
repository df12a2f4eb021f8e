// Arguments that a search may choose, and that can be written as code.
import type TS from 'typescript';
import { bodyOf, hasModifier, isStaticMember, positional } from '../../source/syntax/declarations';
import { childrenOf } from '../../source/syntax/walk';
import { and, atMost, equal, not } from '../logic/formulas';
import type { Plain } from '../logic/operations';
import { constant, type Term, variable } from '../logic/terms';
import { listOf, setSize } from '../model/built-ins/lists';
import { newInstance } from '../model/construction';
import { enter } from '../model/entering';
import { type ClassModel, constructorOf, modelOf } from '../program/classes';
import { constructorEntry, entriesOfMember, type Entry, isPublic } from '../program/entries';
import {
  type Alternative,
  ANYTHING,
  itemShape,
  NUMBER_SHAPE,
  type ObjectShape,
  orUndefined,
  propertyShape,
  type Shape,
  UNDEFINED_SHAPE,
} from '../program/shapes';
import { ENTRY, type Run } from '../state/run';
import { literal, NULL, oneOf, primitive, UNDEFINED, type Value } from '../state/values';
import { argumentsOf, literalOf, objectLiteral, type Snippet, topLevelDeclaration } from './snippet';

export type Read = (term: Term) => Plain;

export interface Input {
  readonly value: Value;
  write(read: Read, snippet: Snippet): string;
}

/** The arguments of one call. */
export interface InputList {
  readonly values: readonly Value[];
  write(read: Read, snippet: Snippet): string;
}

const MAX_DEPTH = 3;
const MAX_ITEMS = 3;
const MAX_PROPERTIES = 12;

const fixed = (value: Value, code: string): Input => ({ value, write: () => code });
const areAll = <T>(items: (T | undefined)[]): items is T[] => items.every(Boolean);

/** Makes inputs. Each method gives undefined where it knows no way to write one. */
export class Inputs {
  /** For each variable that picks one of some ways, their number. */
  readonly choices = new Map<Term, number>();

  constructor(readonly run: Run) {}

  /** A variable that counts from zero, and the condition for each of its values. */
  choice(count: number): { index: Term; conditions: Term[] } {
    const index = count > 1 ? variable('number', { isSize: true }) : constant(0);
    this.choices.set(index, count);
    this.run.assume(atMost(index, constant(count - 1)));
    const others = Array.from({ length: count - 1 }, (_, at) => equal(index, constant(at)));
    return { index, conditions: [...others, and(...others.map(not))] };
  }

  argumentsFor({ kind, node, parameters }: Entry, depth = 0): InputList | undefined {
    const { ts, world } = this.run;
    const isStored = ts.isAutoAccessorPropertyDeclaration(node) && kind === 'set';
    const declared: readonly (TS.ParameterDeclaration | TS.PropertyDeclaration)[] = isStored
      ? [node]
      : this.#asCallersSee(parameters);
    const isOptional = (it: TS.Node): boolean => ts.isParameter(it) && !!(it.initializer ?? it.questionToken);
    const inputs = declared.map((it) => {
      const shape = world.types.declaredBy(it);
      const [list] = shape;
      const isRest = ts.isParameter(it) && it.dotDotDotToken && list?.kind === 'object';
      if (isRest) return list.tupleLength === undefined ? this.#of(itemShape(list), depth) : undefined;
      return this.#of(isOptional(it) ? orUndefined(this.#plain(shape)) : shape, depth);
    });
    if (!areAll(inputs)) return undefined;
    const required = declared.findLastIndex((it) => !isOptional(it)) + 1;
    return {
      values: inputs.map(({ value }) => value),
      write: (read, snippet) =>
        argumentsOf(
          inputs.map((it) => it.write(read, snippet)),
          required,
        ),
    };
  }

  /** The constructor of a class or, where that is not public, a static method that gives an instance. */
  makerOf(model: ClassModel): Entry | undefined {
    const { ts, world } = this.run;
    const { reader, types } = world;
    if (!topLevelDeclaration(ts, model.node) || hasModifier(ts, model.node, ts.ModifierFlags.Abstract))
      return undefined;
    const constructor = model.chain.map((link) => constructorOf(reader, link)).find(Boolean);
    if (!constructor || isPublic(reader, constructor)) return constructorEntry(reader, model);
    const isFactory = (it: TS.ClassElement): boolean => {
      const [fn] =
        ts.isMethodDeclaration(it) && it.body && isStaticMember(ts, it) && isPublic(reader, it) ? types.of(it) : [];
      return (
        fn?.kind === 'object' && itemShape(fn).every((made) => made.kind === 'object' && made.class === model.node)
      );
    };
    const factory = model.node.members.find(isFactory);
    return factory && entriesOfMember(reader, model, factory)[0];
  }

  /** Makes an object. The run goes on where that has succeeded. */
  make(model: ClassModel, maker: Entry, depth = 0): Input | undefined {
    const { run } = this;
    const args = this.argumentsFor(maker, depth);
    if (!args) return undefined;
    const isNew = maker.kind === 'constructor';
    const entry = model.seesConstruction ? maker : { ...maker, invariants: [] };
    const mark = run.exits.length;
    const value = enter(run, entry, isNew ? newInstance(run, model) : undefined, args);
    run.exits.length = mark;
    return {
      value,
      write: (read, snippet) => `${isNew ? 'new ' : ''}${snippet.refer(maker.node)}(${args.write(read, snippet)})`,
    };
  }

  /** An implementation takes more than any of its overloads, so the first of those stands for it. */
  #asCallersSee(parameters: Entry['parameters']): Entry['parameters'] {
    const { ts } = this.run;
    const fn = parameters[0]?.parent;
    if (!fn) return parameters;
    const isOverload = (it: TS.Node): it is TS.SignatureDeclaration =>
      it.kind === fn.kind &&
      !bodyOf(ts, it) &&
      (it as TS.SignatureDeclaration).name?.getText() === fn.name?.getText() &&
      isStaticMember(ts, it) === isStaticMember(ts, fn);
    const first = childrenOf(fn.parent).find(isOverload);
    return first ? positional(first.parameters) : parameters;
  }

  /** A number will do where anything may stand. */
  #plain(shape: Shape): Shape {
    return shape === ANYTHING ? NUMBER_SHAPE : shape;
  }

  #of(shape: Shape, depth: number): Input | undefined {
    const inputs = this.#plain(shape).flatMap((it) => this.#ofAlternative(it, depth) ?? []);
    if (inputs.length < 2) return inputs[0];
    const { index, conditions } = this.choice(inputs.length);
    return {
      value: oneOf(inputs.map(({ value }, at) => [conditions[at]!, value])),
      write: (read, snippet) => inputs[read(index) as number]!.write(read, snippet),
    };
  }

  #ofAlternative(it: Alternative, depth: number): Input | undefined {
    if (it.isNarrower) return undefined;
    if (it.kind === 'object') return depth < MAX_DEPTH ? this.#ofObject(it, depth + 1) : undefined;
    if (it.kind === 'undefined') return fixed(UNDEFINED, 'undefined');
    if (it.kind === 'null') return fixed(NULL, 'null');
    if (!('literal' in it)) {
      const term = variable(it.kind);
      return { value: primitive(term), write: (read) => literalOf(read(term)) };
    }
    return {
      value: literal(it.literal!),
      write: (_, snippet) => (it.member ? snippet.refer(it.member) : literalOf(it.literal!)),
    };
  }

  #ofObject(shape: ObjectShape, depth: number): Input | undefined {
    const { run } = this;
    if (shape.form === 'instance') return this.#ofClass(modelOf(run.world.reader, shape.class!), depth);
    if (shape.tupleLength !== undefined) return this.#ofTuple(shape, shape.tupleLength, depth);
    if (shape.form === 'array') return this.#ofArray(shape, depth);
    if (shape.form === 'function') return this.#ofFunction(shape, depth);
    if (shape.form === 'map' || shape.form === 'set')
      return fixed([run.allocate(shape)], shape.form === 'map' ? 'new Map()' : 'new Set()');
    if (shape.builtIn === 'Date') return fixed([run.allocate(shape)], 'new Date(0)');
    const names = shape.parts?.propertyNames() ?? [];
    if (names.length > MAX_PROPERTIES || names.some((name) => name.startsWith('__@'))) return undefined;
    // A stand-in would not keep an interface's contract, so one of the classes that obey it has to do.
    const obeying = run.world.survey.classesObeying(names);
    if (obeying.length > 0) return this.#ofClass(obeying[0]!, depth);
    const inputs = names.map((name) => this.#of(propertyShape(shape, name), depth));
    if (!areAll(inputs)) return undefined;
    const record = run.allocate(shape);
    inputs.forEach(({ value }, at) => run.write({ object: record.term, key: names[at]! }, value));
    const write: Input['write'] = (read, snippet) => {
      const properties = inputs.map((it, at) => [names[at]!, it.write(read, snippet)] as const);
      return objectLiteral(properties.filter(([, code]) => code !== 'undefined'));
    };
    return { value: [record], write };
  }

  /** Whatever goes wrong in making an argument is not what is being looked for. */
  #ofClass(wanted: ClassModel, depth: number): Input | undefined {
    const { occurrences, world } = this.run;
    // An abstract class has no objects but those of its subclasses.
    const models = [wanted, ...world.survey.heirsOf(wanted.node).map((it) => modelOf(world.reader, it))];
    const model = models.find((it) => !it.doubt && this.makerOf(it));
    const maker = model && this.makerOf(model);
    const mark = occurrences.length;
    const input = maker && this.make(model, maker, depth);
    occurrences.length = mark;
    return input;
  }

  #ofArray(shape: ObjectShape, depth: number): Input {
    const items = Array.from({ length: MAX_ITEMS }).flatMap(() => this.#of(itemShape(shape), depth) ?? []);
    const list = listOf(
      this.run,
      items.map(({ value }) => value),
    );
    const { index: length } = this.choice(items.length + 1);
    setSize(this.run, list, length);
    const write: Input['write'] = (read, snippet) =>
      `[${items
        .slice(0, read(length) as number)
        .map((it) => it.write(read, snippet))
        .join(', ')}]`;
    return { value: [list], write };
  }

  #ofTuple(shape: ObjectShape, length: number, depth: number): Input | undefined {
    const items = Array.from({ length }, (_, at) => this.#of(propertyShape(shape, String(at)), depth));
    if (!areAll(items)) return undefined;
    const values = items.map(({ value }) => value);
    const write: Input['write'] = (read, snippet) => `[${items.map((it) => it.write(read, snippet)).join(', ')}]`;
    return { value: [listOf(this.run, values)], write };
  }

  /** A function that always gives the same. */
  #ofFunction(shape: ObjectShape, depth: number): Input | undefined {
    const [first] = itemShape(shape);
    const isAsync = first?.kind === 'object' && first.builtIn === 'Promise';
    const promised = isAsync ? itemShape(first) : itemShape(shape);
    const result = this.#of(promised === ANYTHING ? UNDEFINED_SHAPE : promised, depth);
    if (!result) return undefined;
    const fn = this.run.allocate(shape);
    this.run.write({ object: fn.term, key: ENTRY }, result.value);
    const write: Input['write'] = (read, snippet) => {
      const code = result.write(read, snippet);
      return `${isAsync ? 'async ' : ''}() => ${code === 'undefined' ? '{}' : code.startsWith('{') ? `(${code})` : code}`;
    };
    return { value: [fn], write };
  }
}
