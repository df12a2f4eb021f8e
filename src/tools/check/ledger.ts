// Every obligation in the files that are checked. Each starts as `unknown`, and only evidence makes it anything else.
import type TS from 'typescript';
import { append } from '../source/syntax/collections';
import type { Finding } from './findings';
import { isMeant } from './mistakes/meant';
import { HANDED_ON, type Outcome, UNREACHED, verdictOf } from './outcomes';
import { memberEntries, promisesOf } from './program/entries';
import { isExcused, type Obligation } from './program/obligations';
import type { Unit } from './program/units';
import type { World } from './state/world';
import { needsAction } from './verdicts';

export class Ledger {
  readonly #outcomes = new Map<Obligation, Outcome[]>();

  constructor(
    readonly world: World,
    readonly sources: ReadonlySet<TS.SourceFile>,
    units: readonly Unit[],
  ) {
    const { reader, sites } = world;
    const members = units.flatMap(({ model }) => (model ? memberEntries(reader, model) : []));
    // A private helper owes the invariant only if it can be called from outside, which its class's analysis decides.
    const promises = members.flatMap((it) => promisesOf(reader, it)).filter(({ kind }) => kind === 'ensures');
    const listed = [
      ...promises.filter((it) => !isExcused(reader, it)),
      ...sites.containers.flatMap((it) => sites.in(it)),
    ];
    for (const obligation of listed) this.add(obligation, UNREACHED);
    for (const obligation of sites.handedOn) this.add(obligation, HANDED_ON);
  }

  /** `unit` is where the outcome was found. */
  add(wanted: Obligation, outcome: Outcome, unit?: Unit): void {
    // A chosen class answers for the code that it inherits. That it keeps its base's promises is no proof for the base.
    const isDueTo = wanted.kind === 'invariant' ? outcome.verdict !== 'proved' : needsAction(outcome.verdict);
    const isCulprit = !!unit && isDueTo && this.#isChosen((unit.model ?? unit.entry).node);
    if (this.#isChosen(wanted.node) || isCulprit) append(this.#outcomes, this.world.obligations.of(wanted), outcome);
  }

  /** Takes off the precondition of something that every run has shown a call not to be of. */
  discharge(obligations: Iterable<Obligation>): void {
    for (const it of obligations)
      if (this.#outcomes.get(it)?.every((outcome) => outcome === UNREACHED)) this.#outcomes.delete(it);
  }

  get findings(): Finding[] {
    const verdicts = new Map([...this.#outcomes].map(([obligation, each]) => [obligation, verdictOf(each)]));
    const findings = [...verdicts].map(([{ check, ...subject }, { leansOn, isFallback, ...outcome }]): Finding => {
      const others = leansOn?.map((it) => ({ ...it, verdict: verdicts.get(it)?.verdict ?? 'unknown' })) ?? [];
      const isConditional = others.some(({ verdict }) => verdict !== 'proved');
      const reason = 'It holds where the checks before it have passed, and not all of those are proved.';
      return {
        ...subject,
        ...outcome,
        ...(others.length > 0 && { leansOn: others }),
        ...(isConditional && { reason }),
      };
    });
    return findings.filter(({ node, verdict }) => !isMeant(this.world.reader.ts, node, verdict));
  }

  #isChosen(node: TS.Node): boolean {
    return this.sources.has(node.getSourceFile());
  }
}
