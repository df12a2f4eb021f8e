import type TS from 'typescript';
import type { Ancestry } from '../../source/contracts/ancestry';
import type { ClauseKind, Entry } from '../../source/contracts/clauses';
import { type Form, FORMS } from '../../source/tracing/library';
import type { Compiler } from '../../source/syntax/compiler';
import type { BuildOptions } from '../options';
import type { Plan } from '../edits/plan';
import type { FileView } from '../../source/project';

/** Whether a stripped build keeps all clauses of a level. */
function keepsLevel(keep: BuildOptions['keep'], level: (typeof FORMS)[Form]['level']): boolean {
  return level === keep || (level === 'requires' && keep === 'ensures');
}

/** Whether a clause may be checked in a stripped build. */
export function bindsWhenStripped({ form, always }: ClauseKind, keep: BuildOptions['keep']): boolean {
  return always !== false || keepsLevel(keep, FORMS[form].level);
}

/** What takes over the checks that stay, where they are to be inlined. */
export interface Inliner {
  /** Takes the clauses that stay on a chain's nearest class, and says whether it could. */
  takeClass(chain: Ancestry): boolean;
  /** Whether the output keeps whatever weaves a chain's plain overrides. */
  keepsWeaving(chain: Ancestry): boolean;
  takeAssert(call: TS.CallExpression): void;
  /** Hears of a `withContract` that stays. */
  leaveFunction(call: TS.CallExpression): void;
}

/** The stripping of one file: which clauses stay, and the record of those that did. */
export class Stripping {
  readonly ts: Compiler;
  /** Uses of the library that stay on purpose, or that have had their warning. */
  readonly accountedFor = new Set<TS.Node>();
  /** Whether a clause that is not `always` may still be checked. */
  leavesOrdinaryChecks: boolean;

  constructor(
    readonly view: FileView,
    readonly plan: Plan,
    readonly keep: BuildOptions['keep'],
    readonly inliner: Inliner | undefined,
  ) {
    this.ts = view.ts;
    this.leavesOrdinaryChecks = keep !== undefined;
  }

  /** Whether a clause may be checked in the stripped build. */
  binds(clause: ClauseKind): boolean {
    return bindsWhenStripped(clause, this.keep);
  }

  /** Whether an entry of a list has to stay. */
  bindsAny({ clauses }: Entry): boolean {
    return clauses?.some((clause) => this.binds(clause)) ?? true;
  }

  /** Removes a decorator or list entry, or keeps it and says why if the user would not expect that. */
  settle(entry: Entry, stays = this.bindsAny(entry)): void {
    const { node, clauses } = entry;
    if (!stays) {
      this.plan.remove(node);
      this.plan.removed += clauses!.length;
      return;
    }
    this.plan.kept += clauses?.length ?? 1;
    this.accountedFor.add(this.ts.isDecorator(node) ? node.expression : node);
    if (!clauses)
      this.warnKept(node, 'This is not stripped, because it cannot be traced to clauses. Write them in place.');
    for (const { form, always } of clauses ?? []) {
      if (always === undefined && form !== 'rule' && !keepsLevel(this.keep, FORMS[form].level)) {
        this.warnUnreadable(node, form);
      }
    }
  }

  /** Reports a clause that stays because it might be `always`. */
  warnUnreadable(node: TS.Node, name: string): void {
    this.warnKept(
      node,
      `This '${name}' is not stripped, because its options cannot be read at build time and might say 'always'. ` +
        'Write them in place, as in { message: yourText }, or in a constant.',
    );
  }

  /** Reports something that stays although it may be an ordinary check. */
  warnKept(node: TS.Node, message: string): void {
    this.plan.warn(node, message);
    this.leavesOrdinaryChecks = true;
  }
}
