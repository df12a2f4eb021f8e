import type TS from 'typescript';
import { type Diagnostic, diagnosticAt } from '../../source/syntax/diagnostics';
import { childrenOf } from '../../source/syntax/walk';
import { type Code, nodesIn } from './code';

/** What can have a decorator. */
export type Decorated = TS.ClassLikeDeclaration | TS.ClassElement;

/** What can hold statements. */
export type Statements = TS.Block | TS.SourceFile | TS.ModuleBlock;

/** The operations that the text and the transformer carry out. Every kind of change is written in these. */
export type Edit<Added = Code> =
  /** Takes out a decorator, a class member, an entry of a list, or a statement of a block or file. */
  | { readonly kind: 'remove'; readonly node: TS.Node }
  /** Puts code in place of an expression, a statement or a type. It may keep nodes from inside it, or the node itself. */
  | { readonly kind: 'replace'; readonly node: TS.Node; readonly code: Added }
  /** Adds a decorator above another, or else below all others. */
  | { readonly kind: 'decorate'; readonly node: Decorated; readonly code: Added; readonly above: TS.Node | undefined }
  /** Takes a node away for added code to use. `node` is it or holds it, and is removed or else leaves `text` behind. */
  | { readonly kind: 'take'; readonly node: TS.Node; readonly taken: TS.Node; readonly text: string | undefined }
  /** Adds a member as the first or the last of a class. Its nodes are ones that were taken. */
  | {
      readonly kind: 'addMember';
      readonly node: TS.ClassLikeDeclaration;
      readonly code: Added;
      readonly isLast: boolean;
    }
  /** Adds a statement before or after another, or else as the first after any directives. Its nodes too were taken. */
  | {
      readonly kind: 'insert';
      readonly node: Statements;
      readonly code: Added;
      readonly before: TS.Statement | undefined;
      readonly after?: TS.Statement;
    };

/** What is to be done to one file. */
export class Plan {
  readonly edits: Edit[] = [];
  /** The nodes that will not be in the output. */
  readonly dropped = new Set<TS.Node>();
  /** The nodes that are inlined: they, or what matters of them, will be in the output, but not as they stand. */
  readonly taken = new Set<TS.Node>();
  /** The classes that have checks written into their members. */
  readonly withInlinedMembers = new Set<TS.Node>();
  /** The classes and members that get a decorator. */
  readonly decorated = new Set<TS.Node>();
  /** The nodes whose edits others rely on, so that it is an error if another transformer has taken one away. */
  readonly essential = new Set<TS.Node>();
  readonly warnings: Diagnostic[] = [];
  /** Counts of clauses. */
  removed = 0;
  kept = 0;
  inlined = 0;
  nullChecks = 0;
  /** Whether the rewritten text may fail a type check that the original passes. */
  breaksTypes = false;
  /** Whether the edits only add notes for reports, so that the program is the same without them. */
  isOptional = false;

  constructor(readonly source: TS.SourceFile) {}

  /** Takes a node out of the output. */
  remove(node: TS.Node): void {
    this.edits.push({ kind: 'remove', node });
    this.dropped.add(node);
  }

  /** Puts code in a node's place. Whatever of the node the code does not keep is dropped. */
  replace(node: TS.Node, code: Code): void {
    this.edits.push({ kind: 'replace', node, code });
    const kept = nodesIn(code);
    if (kept.length === 0) this.dropped.add(node);
    const around = new Set<TS.Node>();
    for (let inner of kept) while (inner !== node) around.add((inner = inner.parent));
    for (const child of [...around].flatMap(childrenOf)) {
      if (!around.has(child) && !kept.includes(child)) this.dropped.add(child);
    }
  }

  /** Takes a node from its place, for added code to use. */
  take(node: TS.Node, taken: TS.Node, text?: string): void {
    this.edits.push({ kind: 'take', node, taken, text });
    this.taken.add(node).add(taken);
  }

  /** Whether a decorator will still stand where it does. */
  keeps(decorator: TS.Node): boolean {
    return !this.dropped.has(decorator) && !this.taken.has(decorator);
  }

  /** Adds a member to a class. */
  addMember(node: TS.ClassLikeDeclaration, code: Code, isLast: boolean): void {
    this.edits.push({ kind: 'addMember', node, code, isLast });
  }

  /** Adds a decorator, given without its `@`. */
  decorate(node: Decorated, code: Code, above?: TS.Decorator): void {
    this.edits.push({ kind: 'decorate', node, code, above });
    this.decorated.add(node);
  }

  /** Adds a statement to a block or to the file. */
  insert(node: Statements, code: Code, before?: TS.Statement): void {
    this.edits.push({ kind: 'insert', node, code, before });
  }

  /** Adds a statement after one of a block or of the file. */
  insertAfter(after: TS.Statement, code: Code): void {
    this.edits.push({ kind: 'insert', node: after.parent as TS.Block, code, before: undefined, after });
  }

  /** Tells the user about a place in the file. */
  warn(node: TS.Node, message: string): void {
    this.warnings.push(diagnosticAt(this.source, node.getStart(this.source), message));
  }
}
