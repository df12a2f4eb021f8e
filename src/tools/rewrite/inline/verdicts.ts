// Whether a class is inlined. A file is rewritten without knowing its subclasses, so the verdict rests only on the class
// and its ancestors, and a subclass's file comes to the same one.
import type TS from 'typescript';
import { type Ancestry, linksOf } from '../../source/contracts/ancestry';
import { chainOf } from '../../source/contracts/bases';
import { type StatedClass, weaves } from '../../source/contracts/classes';
import type { ClauseKind, StatedClause } from '../../source/contracts/clauses';
import { heritageOf } from '../../source/contracts/heritage';
import { entriesOf } from '../../source/contracts/interfaces';
import { type Part, partsOf } from '../../source/contracts/parts';
import { cached } from '../../source/syntax/collections';
import { halvesOf } from '../../source/syntax/declarations';
import { question, type Reader } from '../../source/tracing/reader';
import type { BuildOptions } from '../options';
import { bindsWhenStripped } from '../strip/stripping';
import {
  obstacleToStaticBlock,
  obstacleInClause,
  obstacleInDecorators,
  obstacleInFields,
  obstacleInMember,
} from './obstacles';
import { startsHandingDown } from './unseen-overrides';

type Keep = BuildOptions['keep'];

export interface Obstacle {
  readonly node: TS.Node;
  /** Completes "… stays woven, because". */
  readonly reason: string;
}

export interface Verdict {
  /** None if the class is inlined, or has nothing to inline. */
  readonly obstacle?: Obstacle;
  /** Whether the output keeps whatever weaves this chain's plain overrides. */
  readonly keepsWeaving: boolean;
}

/** A part of a class, and the preconditions that a stripped build checks in its calls. */
export interface Checked {
  readonly part: Part;
  readonly own: readonly StatedClause[];
  readonly inherited: readonly ClauseKind[];
}

type AboutClass<Answer> = (reader: Reader, chain: Ancestry, keep: Keep) => Answer;

/** A question has one subject, so each `keep` gets its own. */
function questionForEachKeep<Answer>(work: AboutClass<Answer>): AboutClass<Answer> {
  const questions = new Map<Keep, (reader: Reader, chain: Ancestry) => Answer>();
  return (reader, chain, keep) => {
    const ask = cached(questions, keep, () => question((reader, chain: Ancestry) => work(reader, chain, keep)));
    return ask(reader, chain);
  };
}

/** Each part of a chain's nearest class. One that does not inherit gets its heritage all the same. */
export const checkedParts = questionForEachKeep((reader, chain, keep): readonly Checked[] => {
  const stays = (clause: ClauseKind): boolean => bindsWhenStripped(clause, keep);
  // An ambient class has no code.
  const hasCode = ({ callable: { node } }: Part): boolean => !node || !reader.ts.isAccessor(node) || !!node.body;
  return partsOf(reader, chain)
    .filter(hasCode)
    .map((part) => {
      const isHeir = part.key !== undefined && part.callable.kind !== 'constructor';
      const inherited = isHeir ? heritageOf(reader, chain.nearest!.above, part.key).clauseKinds.filter(stays) : [];
      return { part, own: part.clauses.map(({ inForce }) => inForce).filter(stays), inherited };
    });
});

export const hasChecks = ({ part, own, inherited }: Checked): boolean =>
  own.length > 0 || (part.inherits && inherited.length > 0);

export const verdictOn: AboutClass<Verdict> = questionForEachKeep(decide);

function decide(reader: Reader, chain: Ancestry, keep: Keep): Verdict {
  if (!chain.nearest) return { keepsWeaving: false };
  const { stated, above } = chain.nearest;
  const { node } = stated;
  const ofBase = verdictOn(reader, above, keep);
  const woven = (reason: string): Verdict => ({ obstacle: { node, reason }, keepsWeaving: true });
  if (chain.lost) return woven('an ancestor cannot be traced to source');

  // In its own file, the class in a mixin does not know what it extends.
  if (chainOf(reader, node).lost) {
    const isBystander =
      stated.placed.length + stated.doubts.length === 0 && !checkedParts(reader, chain, keep).some(hasChecks);
    return isBystander
      ? ofBase
      : { ...woven('it is a mixin'), keepsWeaving: ofBase.keepsWeaving || stated.placed.some(weaves) };
  }
  if (ofBase.obstacle) return woven(`its ancestor ${above.nearest!.stated.name} does`);
  const obstacle = obstacleInClass(reader, chain, keep) ?? obstacleInParts(reader, chain, keep);
  return obstacle ? { obstacle, keepsWeaving: true } : { keepsWeaving: false };
}

function obstacleInClass(reader: Reader, chain: Ancestry, keep: Keep): Obstacle | undefined {
  const { stated, above } = chain.nearest!;
  const stays = (clause: ClauseKind): boolean => bindsWhenStripped(clause, keep);
  const [doubt] = stated.doubts;
  if (doubt) return { node: doubt.node, reason: 'this cannot be traced, and may be a contract' };
  for (const { decorator: node, member, clause, contract } of stated.placed) {
    const isOnField = member && reader.ts.isPropertyDeclaration(member);
    const reason =
      clause && clause.form !== 'rule' && stays(clause)
        ? (obstacleInClause(reader, clause) ?? (isOnField && obstacleInMember(reader, member)))
        : contract &&
          entriesOf(contract).some(({ clauses }) => clauses!.some(stays)) &&
          "an interface's clauses are not inlined";
    if (reason) return { node, reason };
  }
  if (chain.hasClassDecorator && chain.clauseKinds.some((it) => it.form === 'rule' && stays(it)))
    return { node: stated.node, reason: 'a rule that is `always` is checked around its calls' };
  const unchecked = chain.weaves && !above.weaves ? uncheckedOverrideIn(reader, above, keep) : undefined;
  return (
    unchecked && {
      node: stated.node,
      reason: `it has a plain override in ${unchecked.name} checked. Put @contracted there`,
    }
  );
}

/** An ancestor whose override inherits no clause in its own right, and would have to in a woven subclass. */
function uncheckedOverrideIn(reader: Reader, ancestry: Ancestry, keep: Keep): StatedClass | undefined {
  const isUnchecked = ({ part, inherited }: Checked): boolean =>
    !part.inherits && !part.callable.static && inherited.length > 0;
  return [...linksOf(ancestry)].find(({ chain }) => checkedParts(reader, chain, keep).some(isUnchecked))?.stated;
}

function obstacleInParts(reader: Reader, chain: Ancestry, keep: Keep): Obstacle | undefined {
  const { ts } = reader;
  const { node: type } = chain.nearest!.stated;
  const checked = checkedParts(reader, chain, keep).filter(hasChecks);
  for (const { part } of checked) {
    const { node, kind } = part.callable;
    if (!node) return { node: type, reason: 'it has no constructor to check in. Write one' };
    const isPair = ts.isAccessor(node) && reader.sources.optionsAt(node).experimentalDecorators;
    const holders = kind === 'constructor' ? [type] : isPair ? halvesOf(ts, node) : [node];
    const reason =
      obstacleInMember(reader, node) ??
      obstacleInDecorators(reader, holders) ??
      (kind === 'constructor' ? obstacleInFields(reader, type) : undefined);
    if (reason) return { node, reason };
  }
  const reason = checked.length > 0 || startsHandingDown(chain, keep) ? obstacleToStaticBlock(reader, type) : undefined;
  return reason ? { node: type, reason } : undefined;
}
