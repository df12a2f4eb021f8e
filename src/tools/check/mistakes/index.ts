import type { FileView } from '../../source/project';
import type { Finding } from '../findings';
import { isMeant, sayItIsMeant } from './meant';
import type { Mistake, Rule } from './rule';
import { clauseOnField } from './rules/clause-on-field';
import { constantAssert } from './rules/constant-assert';
import { decoratorOrder } from './rules/decorator-order';
import { defaultedParameter } from './rules/defaulted-parameter';
import { fieldOverride } from './rules/field-override';
import { impossiblePrecondition } from './rules/impossible-precondition';
import { lostMixin } from './rules/lost-mixin';
import { missingClassDecorator } from './rules/missing-class-decorator';
import { missingMember } from './rules/missing-member';
import { mutableOld } from './rules/mutable-old';
import { nothingToValidate } from './rules/nothing-to-validate';
import { sideEffect } from './rules/side-effect';
import { tightenedPrecondition } from './rules/tightened-precondition';
import { uncheckedRecursion } from './rules/unchecked-recursion';
import { unusedClause } from './rules/unused-clause';

/** Every rule, for the command and for ESLint. */
export const RULES: readonly Rule[] = [
  tightenedPrecondition,
  impossiblePrecondition,
  defaultedParameter,
  sideEffect,
  mutableOld,
  unusedClause,
  constantAssert,
  clauseOnField,
  missingClassDecorator,
  fieldOverride,
  decoratorOrder,
  uncheckedRecursion,
  missingMember,
  lostMixin,
  nothingToValidate,
];

/** What one rule finds in a file, but for what a comment says is meant. */
export function applyRule(rule: Rule, view: FileView): Mistake[] {
  return rule
    .find(view)
    .filter(({ node }) => !isMeant(view.ts, node, rule.name))
    .map((it) => ({ ...it, fixes: [...it.fixes, sayItIsMeant(view.ts, it.node, rule.name)] }));
}

/** The mistakes in one file. */
export function mistakesIn(view: FileView): Finding[] {
  return RULES.flatMap((rule) =>
    applyRule(rule, view).map(({ fixes, ...mistake }): Finding => ({
      ...mistake,
      verdict: 'mistake',
      rule: rule.name,
    })),
  );
}
