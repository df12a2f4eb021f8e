// Compiles the preconditions that a stripped build keeps into their members, so that no weaver is left.
import type TS from 'typescript';
import type { Ancestry } from '../../source/contracts/ancestry';
import { chainOf } from '../../source/contracts/bases';
import { clausesOf } from '../../source/contracts/classes';
import type { FileView } from '../../source/project';
import { append } from '../../source/syntax/collections';
import { isEffect } from '../../source/syntax/expressions';
import { evaluates, isWithin } from '../../source/syntax/walk';
import { canDescribeAssert } from '../describe/assertions';
import type { Describing } from '../describe/describing';
import { ownName } from '../describe/written';
import { type Code, code, literals } from '../edits/code';
import { inlinedAssert } from '../edits/common';
import type { Plan } from '../edits/plan';
import type { NullCheckInliner } from '../null-checks';
import { bindsWhenStripped, type Inliner } from '../strip/stripping';
import { codeFor } from './checks';
import { classCode, runtime } from './declaration';
import { blockAround, type Body, obstacleInDecorators, obstacleInMember, obstacleToStaticBlock } from './obstacles';
import { deferParameters } from './parameters';
import type { Site } from './questions';
import { planBinding, startsHandingDown } from './unseen-overrides';
import { type Checked, checkedParts, hasChecks, type Verdict, verdictOn } from './verdicts';

const CLAUSE_MAKERS: Record<string, string> = {
  requires: 'requires',
  'requires.state': 'requiresState',
  'requires.args': 'requiresArgs',
};

/** The inlining of one file. Stripping and null checks hand over what they would have left as decorators. */
export class Inlining implements Inliner, NullCheckInliner {
  readonly #view: FileView;
  readonly #plan: Plan;
  /** The parts of each class that is inlined. */
  readonly #parts = new Map<TS.ClassLikeDeclaration, readonly Checked[]>();
  readonly #notNull = new Map<TS.Node, Site['notNull']>();
  readonly #warnedOf = new Set<TS.Node>();

  constructor(readonly describing: Describing) {
    this.#view = describing.view;
    this.#plan = describing.plan;
  }

  keepsWeaving(chain: Ancestry): boolean {
    return this.#verdictOn(chain).keepsWeaving;
  }

  takeClass(chain: Ancestry): boolean {
    const { keep } = this.describing.options;
    const { stated } = chain.nearest!;
    const parts = checkedParts(this.#view, chain, keep);
    const { obstacle } = this.#verdictOn(chain);
    if (obstacle) {
      const hasClauses = stated.placed.flatMap(clausesOf).some((clause) => bindsWhenStripped(clause, keep));
      if (hasClauses || parts.some(hasChecks)) this.#warn(stated.node, stated.name, obstacle.node, obstacle.reason);
      return false;
    }
    this.#parts.set(stated.node, parts);
    for (const { form, site, call } of parts.flatMap(({ own }) => own)) {
      this.#plan.take(site, call!);
      this.#plan.replace(call!.expression, code`${runtime(CLAUSE_MAKERS[form]!)}`);
      this.#plan.inlined++;
    }
    return true;
  }

  takeAssert(call: TS.CallExpression): void {
    const { ts } = this.#view;
    const [condition, options, ...others] = call.arguments;
    // Its options will be evaluated only if it fails.
    if (others.length > 0 || evaluates(ts, options!, (node) => isEffect(ts, node))) return;
    this.#plan.inlined++;
    this.#plan.dropped.add(call.expression);
    this.#plan.taken.add(call);
    if (!canDescribeAssert(this.describing, call)) this.#plan.replace(call, inlinedAssert([condition!], [options!]));
  }

  leaveFunction(call: TS.CallExpression): void {
    this.#warn(
      call,
      'This function',
      call,
      'only the members of classes are inlined. In a function, use an `always` assert',
    );
  }

  takeNullChecks(member: TS.ClassElement, notNull: Site['notNull']): boolean {
    const view = this.#view;
    const { ts } = view;
    const type = member.parent as TS.ClassLikeDeclaration;
    const chain = chainOf(view, type);
    const { name } = chain.nearest!.stated;
    const { obstacle } = this.#verdictOn(chain);
    if (obstacle) this.#warn(type, name, obstacle.node, obstacle.reason);
    if (obstacle) return false;
    // On a member with no clause, a null check stands below all other decorators.
    const hasClauses = chain.nearest!.stated.placedOn.has(member);
    const ofMember = ts.isConstructorDeclaration(member)
      ? undefined
      : (obstacleInMember(view, member) ?? (hasClauses ? obstacleInDecorators(view, [member]) : undefined));
    const reason = ofMember ?? obstacleToStaticBlock(view, type);
    if (reason) this.#warn(member, `The null check in ${name}`, member, reason);
    else this.#notNull.set(member, notNull);
    return !reason;
  }

  /** Writes the checks of all that has been handed over. */
  finish(): void {
    const { ts } = this.#view;
    const sites = new Map<TS.ClassLikeDeclaration, Site[]>();
    for (const [type, parts] of this.#parts) {
      // A helper class may have gone with the contracts that used it.
      if (isWithin(type, this.#plan.dropped)) continue;
      if (this.#bindsOverrides(type)) sites.set(type, []);
      for (const checked of parts) {
        const member = checked.part.callable.node as Body;
        const notNull = (checked.part.callable.kind !== 'constructor' && this.#notNull.get(member)) || [];
        if (hasChecks(checked) || notNull.length > 0) append(sites, type, { ...checked, member, notNull });
      }
      // As in a woven class, the null checks of a constructor come after its clauses.
      const constructor = type.members.findLast(ts.isConstructorDeclaration);
      const notNull = constructor && this.#notNull.get(constructor);
      if (notNull) append(sites, type, { member: constructor as Body, notNull, own: [], inherited: [] });
    }
    for (const [type, ofType] of sites) this.#write(type, ofType);
  }

  #write(type: TS.ClassLikeDeclaration, sites: readonly Site[]): void {
    const { describing } = this;
    const { ts, view, plan } = describing;
    const running = `${describing.newPrefix()}running`;
    const codes = sites.map((site) => codeFor(describing, site, running));
    const block = blockAround(ts, type)!;
    const owner = this.#bindsOverrides(type) ? [`${describing.newPrefix()}class`] : [];
    plan.insert(block, code`let ${[...codes.flatMap(({ variables }) => variables), ...owner].join(', ')};`);
    // An engine folds a constant into a member's code, but reads an import at each call.
    if (codes.some(({ suspends }) => suspends)) plan.insert(block, code`const ${running} = ${runtime('running')};`);
    // Each kind of decorator is evaluated at its own time: before the static fields are, or after.
    const isLast = !!view.sources.optionsAt(type).experimentalDecorators;
    const self = classCode(ts, type);
    const name = ownName(ts, type);
    const naming = name ? [code`${runtime('keepName')}(${self}, ${literals([name])});`] : [];
    const declaring = [...codes.map(({ declaration }) => declaration), ...owner.map((it) => code`${it} = ${self};`)];
    const addBlock = (statements: Code[], atEnd: boolean): void =>
      plan.addMember(type, code`static { ${statements.flatMap((it) => [...it, ' '])}}`, atEnd);
    // The name comes first in any case, as a static field may read it.
    if (isLast && name) addBlock(naming, false);
    addBlock(isLast ? declaring : [...naming, ...declaring], isLast);
    if (sites.length > 0) plan.withInlinedMembers.add(type);
    for (const variable of owner) planBinding(describing, type, variable);
    sites.forEach(({ member, own }, index) => {
      const comesFirst = own.length > 0 || !ts.isConstructorDeclaration(member);
      const deferred = comesFirst ? deferParameters(view, plan, member, describing.newPrefix()) : [];
      for (const statement of [codes[index]!.checks, ...deferred]) plan.insert(member.body, statement);
    });
    plan.breaksTypes = true;
  }

  #bindsOverrides(type: TS.ClassLikeDeclaration): boolean {
    return this.#parts.has(type) && startsHandingDown(chainOf(this.#view, type), this.describing.options.keep);
  }

  #verdictOn(chain: Ancestry): Verdict {
    return verdictOn(this.#view, chain, this.describing.options.keep);
  }

  #warn(subject: TS.Node, name: string, place: TS.Node, reason: string): void {
    if (!this.#warnedOf.has(subject))
      this.#plan.warn(place, `${name} stays woven and is not inlined, because ${reason}.`);
    this.#warnedOf.add(subject);
  }
}
