// Finds the parts of a condition that are worth showing, and has each keep its value as it is evaluated.
import type TS from 'typescript';
import type { ConditionNote, PartNote } from '../../../clauses/notes';
import { declarationsOf, isReference } from '../../source/syntax/bindings';
import type { Compiler } from '../../source/syntax/compiler';
import { isAccess, isEffect, isWritten, unwrapped, wrapperOf } from '../../source/syntax/expressions';
import { childrenOf, isWithin, SKIP, walk } from '../../source/syntax/walk';
import { decidingCallbackOf, recordDecidingItem } from './deciding-item';
import type { Describing } from './describing';
import { holdsData, inputOf, isOwnName, type Path, pathOf, type Predicate } from './inputs';
import type { Recording } from './recording';
import { isMadeFromSecret } from './secrets';
import { mayBeUnnamed } from './unnamed';
import { canBeWrapped, isCallee } from './wrapping';
import { writtenText } from './written';

/** Where in a condition an expression stands. */
export interface Position {
  /** None where nothing can be recorded, and only the inputs are shown. */
  readonly recording: Recording | undefined;
  readonly isAlwaysEvaluated: boolean;
  /** The truth value of the expression that can make the condition fail, if only one can. */
  readonly failsOn: boolean | undefined;
  /** None among the outermost `&&`s and `||`s, where each operand starts a group. */
  readonly group: number | undefined;
  readonly depth: number;
}

const MAX_DEPTH = 100;
const MAX_PARTS = 32;
/** A literal of this length may be one side of a difference that is hard to see. */
const LONG_LITERAL = 20;
const COMPARING_FUNCTION = /equal|^eq$|same|identical|compare|^is$/i;

export class Condition {
  readonly ts: Compiler;
  readonly #parts: PartNote[] = [];
  readonly #compared: [number, number][] = [];
  #groups = 0;

  /** An `assert` has no predicate. */
  constructor(
    readonly describing: Describing,
    readonly predicate: Predicate | undefined,
  ) {
    this.ts = describing.ts;
  }

  noteFor(text: string, recording: Recording | undefined): ConditionNote {
    const slots = recording?.slots.count;
    return {
      text,
      ...(this.#parts.length > 0 && { parts: this.#parts }),
      ...(slots && { slots }),
      ...(this.#compared.length > 0 && { compared: this.#compared }),
    };
  }

  /** Reads an expression whose value is the condition's, or that of a callback in it. */
  read(expression: TS.Expression, at: Position): void {
    const { ts } = this;
    const node = unwrapped(ts, expression);
    if (at.depth > MAX_DEPTH) return;
    const inner = { ...at, depth: at.depth + 1 };
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      return this.read(node.operand, { ...inner, failsOn: at.failsOn === undefined ? undefined : !at.failsOn });
    }
    if (ts.isBinaryExpression(node) && ['&&', '||'].includes(node.operatorToken.getText())) {
      this.read(node.left, inner);
      return this.read(node.right, { ...inner, isAlwaysEvaluated: false });
    }
    this.#value(node, { ...inner, group: at.group ?? this.#groups++ });
  }

  /** Reads code that runs any number of times: statements, and most callbacks. */
  readLoosely(root: TS.Node, at: Position, skipped: ReadonlySet<TS.Node> = new Set()): void {
    const { ts, predicate } = this;
    const loosely = { ...at, isAlwaysEvaluated: false, group: at.group ?? 0 };
    walk(root, (node) => {
      if (ts.isTypeNode(node) || ts.isDecorator(node) || isJsx(ts, node) || skipped.has(node)) return SKIP;
      const isName = (ts.isIdentifier(node) && isReference(ts, node)) || node.kind === ts.SyntaxKind.ThisKeyword;
      if ((!isName && !isAccess(ts, node)) || isCallee(ts, node) || isWritten(ts, node)) return undefined;
      const { root: name } = pathOf(ts, node as TS.Expression);
      const isInput = inputOf(ts, predicate, name);
      const isFromOutside =
        ts.isIdentifier(name) && !declarationsOf(ts, name).some((it) => isWithin(it, new Set([root, predicate])));
      if (!isInput && !isFromOutside) return undefined;
      // To store a number from within a callback would box it at each turn. An input can be read afterwards.
      const isInCallback = ts.findAncestor(node, ts.isFunctionLike) !== predicate;
      this.#value(node as TS.Expression, isInput && isInCallback ? { ...loosely, recording: undefined } : loosely);
      return SKIP;
    });
  }

  /** Lists a part, and gives its index. */
  add(part: Omit<PartNote, 'group' | 'secret' | 'unnamed'>, source: TS.Node, { group }: Position): number {
    const isSecret = isMadeFromSecret(this.describing.view, source);
    // The runtime knows the names of inputs, and that a deciding item has none.
    const isUnnamed = !isSecret && !part.keys && !part.indexSlot && mayBeUnnamed(this.describing.view, source);
    const note = {
      ...part,
      ...(group && { group }),
      ...(isSecret && { secret: true }),
      ...(isUnnamed && { unnamed: true }),
    };
    const known = this.#parts.findIndex((it) => JSON.stringify(it) === JSON.stringify(note));
    return known < 0 ? this.#parts.push(note) - 1 : known;
  }

  /** Reads any expression, and gives the index of the part that has its value, if one does. */
  #value(expression: TS.Expression, outer: Position): number | undefined {
    const { ts } = this;
    const node = unwrapped(ts, expression);
    if (outer.depth > MAX_DEPTH || this.#parts.length >= MAX_PARTS || this.#isDropped(node)) return undefined;
    const at = {
      ...outer,
      depth: outer.depth + 1,
      isAlwaysEvaluated: outer.isAlwaysEvaluated && !ts.isOptionalChain(node.parent),
    };
    const operand = { ...at, failsOn: undefined };

    if (ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword || isAccess(ts, node))
      return this.#path(node, operand);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.#call(node, at);
    if (ts.isAwaitExpression(node) || ts.isTaggedTemplateExpression(node)) {
      const part = this.#record(node, at);
      if (ts.isAwaitExpression(node)) this.#value(node.expression, operand);
      return part;
    }
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) this.readLoosely(node, operand);
    else if (ts.isBinaryExpression(node) && !isEffect(ts, node)) this.#binary(node, operand);
    else if (ts.isConditionalExpression(node)) {
      this.#value(node.condition, operand);
      for (const branch of [node.whenTrue, node.whenFalse]) this.read(branch, { ...at, isAlwaysEvaluated: false });
    } else if (!isEffect(ts, node) && !isJsx(ts, node)) {
      for (const inner of operandsOf(ts, node)) this.#value(inner, operand);
    }
    return undefined;
  }

  #binary({ left, operatorToken, right }: TS.BinaryExpression, at: Position): void {
    const operator = operatorToken.getText();
    const mayPassOver = ['&&', '||', '??'].includes(operator);
    const parts = [
      this.#value(left, at),
      operator === 'instanceof'
        ? undefined
        : this.#value(right, mayPassOver ? { ...at, isAlwaysEvaluated: false } : at),
    ];
    if (/^[=!]==?$/.test(operator)) this.#compare([left, right], parts, at);
  }

  #call(call: TS.CallExpression | TS.NewExpression, at: Position): number | undefined {
    const { ts } = this;
    const callee = unwrapped(ts, call.expression);
    const args = [...(call.arguments ?? [])];
    const deciding = ts.isCallExpression(call) ? decidingCallbackOf(this.describing.view, call) : undefined;
    // That it failed is all that a whole `every` could say, and at length. An awaited promise says nothing either.
    const isEvident = (deciding && at.failsOn !== undefined) || ts.isAwaitExpression(wrapperOf(ts, call).parent);
    const part = isEvident || ts.isNewExpression(call) ? undefined : this.#record(call, at);

    const operand = { ...at, failsOn: undefined, isAlwaysEvaluated: at.isAlwaysEvaluated && !ts.isOptionalChain(call) };
    const receiver = isAccess(ts, callee) ? this.#value(callee.expression, operand) : undefined;
    if (ts.isElementAccessExpression(callee)) this.#value(callee.argumentExpression, operand);
    if (ts.isCallExpression(callee)) this.#value(callee, operand);
    if (deciding && recordDecidingItem(this, deciding, at)) return part;

    const parts = args.map((argument) => this.#value(argument, operand));
    const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
    if (ts.isMemberName(name) && COMPARING_FUNCTION.test(name.text)) {
      if (args.length === 2) this.#compare(args, parts, operand);
      if (args.length === 1 && isAccess(ts, callee))
        this.#compare([callee.expression, ...args], [receiver, ...parts], operand);
    }
    return part;
  }

  /** A name, or an access with all the properties that lead to it. */
  #path(node: TS.Expression, at: Position): number | undefined {
    const { ts, predicate } = this;
    const path = pathOf(ts, node);
    const { root, steps } = path;
    if (inputOf(ts, predicate, root)) return this.#input(node, path, at);
    if (!predicate && steps.length > 0) this.#holder(root, at);
    if (ts.isIdentifier(root)) {
      const isShown = steps.length > 0 ? isOwnName(ts, root) : holdsData(this.describing.view, root, isOwner(ts, node));
      return isShown ? this.#record(node, at) : undefined;
    }
    if (ts.isMetaProperty(root)) return undefined;
    const part = this.#record(node, at);
    if (ts.isElementAccessExpression(root)) {
      for (const inner of [root.expression, root.argumentExpression]) this.#value(inner, at);
    } else if (root !== node && root.kind !== ts.SyntaxKind.ThisKeyword) {
      this.#value(root, at);
    }
    return part;
  }

  /** An `assert` has no inputs in which a report could look for secrets, so it hands over the objects that it reads. */
  #holder(root: TS.Expression, at: Position): void {
    const { ts } = this;
    const text = root.getText();
    const isLocal =
      root.kind === ts.SyntaxKind.ThisKeyword ||
      (ts.isIdentifier(root) && declarationsOf(ts, root).some((it) => ts.findAncestor(it.parent, ts.isFunctionLike)));
    if (!isLocal || !at.isAlwaysEvaluated || !at.recording?.hasRoom) return;
    if (this.#parts.some((part) => part.text === text)) return;
    this.add({ text, slot: at.recording.keepReadable(text), unlisted: true }, root, { ...at, group: this.#groups++ });
  }

  #input(node: TS.Expression, { root, steps }: Path, at: Position): number | undefined {
    const { ts, predicate } = this;
    const input = inputOf(ts, predicate, root)!;
    const keys = input.isExact ? [...input.keys, ...steps] : input.keys;
    const part = { text: writtenText(ts, node), keys, ...(input.isExact && { steps: steps.length }) };
    // The runtime has the arguments, and those of `ensures` are plain data. Anything else may come from a getter.
    const isAtHand = input.isExact && steps.length === 0 && (keys.length === 1 || isOfCallRecord(keys));
    if (isAtHand) return this.add(part, node, at);
    return this.#record(node, at, part) ?? (input.isExact ? this.add(part, node, at) : undefined);
  }

  #record(node: TS.Expression, at: Position, known?: Partial<PartNote>): number | undefined {
    const { recording, isAlwaysEvaluated } = at;
    if (!recording?.hasRoom || !canBeWrapped(this.ts, node)) return undefined;
    const { slot, filling } = recording.keep(node, isAlwaysEvaluated);
    this.describing.plan.replace(node, filling);
    this.describing.plan.essential.add(node);
    return this.add({ text: writtenText(this.ts, node), ...known, slot }, node, at);
  }

  #compare(sides: readonly TS.Expression[], parts: readonly (number | undefined)[], at: Position): void {
    const { ts } = this;
    if (at.failsOn === true || parts.every((part) => part === undefined)) return;
    const isLongText = (node: TS.Node): boolean =>
      ts.isTemplateExpression(node) || (ts.isStringLiteralLike(node) && node.text.length > LONG_LITERAL);
    const [left, right] = sides.map((side, index) => {
      const node = unwrapped(ts, side);
      return parts[index] ?? (isLongText(node) ? this.#record(node, at, { unlisted: true }) : undefined);
    });
    if (left !== undefined && right !== undefined) this.#compared.push([left, right]);
  }

  #isDropped(node: TS.Node): boolean {
    const { dropped } = this.describing.plan;
    return dropped.size > 0 && isWithin(node, dropped);
  }
}

/** `self`, `old`, `args` or one of them, in the second argument of a postcondition. */
function isOfCallRecord([input, field, ...rest]: readonly unknown[]): boolean {
  return (
    input === 1 && (field === 'args' ? rest.length < 2 : (field === 'self' || field === 'old') && rest.length === 0)
  );
}

function isOwner(ts: Compiler, node: TS.Node): boolean {
  const outer = wrapperOf(ts, node);
  return isAccess(ts, outer.parent) && outer.parent.expression === outer;
}

function isJsx(ts: Compiler, node: TS.Node): boolean {
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

/** What a literal or a unary operator evaluates, each exactly once. */
function operandsOf(ts: Compiler, node: TS.Node): TS.Expression[] {
  if (ts.isTemplateExpression(node)) return node.templateSpans.map((span) => span.expression);
  if (!ts.isObjectLiteralExpression(node)) return childrenOf(node).filter(ts.isExpression);
  return node.properties.flatMap((property) => {
    if (ts.isPropertyAssignment(property)) return [property.initializer];
    if (ts.isShorthandPropertyAssignment(property)) return [property.name];
    return ts.isSpreadAssignment(property) ? [property.expression] : [];
  });
}
