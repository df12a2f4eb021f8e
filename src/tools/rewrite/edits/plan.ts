import type TS from 'typescript';
import { type Diagnostic, diagnosticAt } from '../../source/syntax/diagnostics';

/** What a call is replaced with: its first argument, a call of it, or the body of the arrow function that it is. */
export type Remainder = 'argument' | 'nonNull' | 'call' | 'body' | 'block';

/** A literal argument of an emitted helper. */
export type Literal = string | boolean | null | readonly Literal[];

/** One change to a file, in terms that both the text rewriter and the transformer can carry out. */
export type Edit =
  /** Takes out a decorator, a statement, a class member or an entry of a list. */
  | { readonly kind: 'remove'; readonly node: TS.Node }
  /** Replaces an expression, whose value was undefined, with one that does nothing. */
  | { readonly kind: 'blank'; readonly node: TS.Node }
  | {
      readonly kind: 'unwrap';
      readonly node: TS.CallExpression;
      readonly remainder: Remainder;
      /** 'detached' is `(0, a.b)`, which is called without `a` as `this`. */
      readonly brackets: 'none' | 'plain' | 'detached';
    }
  /** Tells bundlers that a call can go if its result is unused. */
  | { readonly kind: 'pure'; readonly node: TS.Node }
  | {
      readonly kind: 'decorate';
      readonly node: TS.ClassLikeDeclaration | TS.ClassElement;
      readonly helper: Helper;
      readonly args?: readonly Literal[];
      /** Default: below all other decorators. */
      readonly above?: TS.Decorator | undefined;
    }
  /** Keeps `emitDecoratorMetadata` from evaluating a type, which may be a class that is not defined yet. */
  | { readonly kind: 'hideType'; readonly node: TS.TypeNode }
  | { readonly kind: 'checkConstructor'; readonly node: TS.Block; readonly args: readonly Literal[] };

/** The helpers that edits may call, each with the entry point that exports it. */
export const HELPERS = {
  stripped: 'ts-proviso/emitted',
  nullChecked: 'ts-proviso/emitted',
  nullCheckConstructor: 'ts-proviso/emitted',
  'contracted.deferred': 'ts-proviso',
  // These clauses are given `() => true`, to stand in for removed ones whose weaving is still needed.
  requires: 'ts-proviso',
  ensures: 'ts-proviso',
  invariant: 'ts-proviso',
} as const;

/** The name of a helper. */
export type Helper = keyof typeof HELPERS;

/** What is to be done to one file. */
export class Plan {
  readonly edits: Edit[] = [];
  /** The nodes that will not be in the output. */
  readonly dropped = new Set<TS.Node>();
  readonly warnings: Diagnostic[] = [];
  /** Counts of clauses. */
  removed = 0;
  kept = 0;
  nullChecks = 0;
  /** Whether the rewritten text may fail a type check that the original passes. */
  breaksTypes = false;

  constructor(readonly source: TS.SourceFile) {}

  /** Takes a node out of the output. */
  remove(node: TS.Node): void {
    this.edits.push({ kind: 'remove', node });
    this.dropped.add(node);
  }

  /** Tells the user about a place in the file. */
  warn(node: TS.Node, message: string): void {
    this.warnings.push(diagnosticAt(this.source, node.getStart(), message));
  }
}

/** The part of a call that an `unwrap` edit leaves. */
export function remainderOf(call: TS.CallExpression, remainder: Remainder): TS.Node {
  const argument = call.arguments[0]!;
  return remainder === 'body' || remainder === 'block' ? (argument as TS.ArrowFunction).body : argument;
}
