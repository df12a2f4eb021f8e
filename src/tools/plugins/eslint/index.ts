import { applyRule, RULES } from '../../check/mistakes';
import type { TextEdit } from '../../check/mistakes/fixes/edits';
import type { Rule } from '../../check/mistakes/rule';
import { LIBRARY } from '../../source/files/paths';
import { readLinted } from './linted-file';
import type { LintConfig, LintContext, LintRule, ProvisoPlugin } from './types';

export type { ProvisoPlugin };

const rules = Object.fromEntries(RULES.map((rule) => [rule.name, toLintRule(rule)]));
const configs = {} as { recommended: LintConfig };

/** The ESLint plugin: the mistakes that `proviso check` finds, in the editor. */
export const proviso: ProvisoPlugin = { meta: { name: LIBRARY, namespace: 'proviso' }, rules, configs };
export default proviso;

configs.recommended = {
  name: 'proviso/recommended',
  plugins: { proviso },
  rules: Object.fromEntries(RULES.map(({ name }) => [`proviso/${name}`, 'error'])),
};

function toLintRule(rule: Rule): LintRule {
  return {
    meta: {
      type: 'problem',
      docs: { description: `Finds ${rule.finds}.` },
      hasSuggestions: true,
      schema: [],
      messages: { mistake: '{{ text }}', fix: '{{ text }}' },
    },
    create: (context) => ({ Program: () => report(rule, context as LintContext) }),
  };
}

function report(rule: Rule, context: LintContext): void {
  const { sourceCode } = context;
  for (const { node, reason, fixes } of readLinted(context, (view) => applyRule(rule, view)) ?? []) {
    context.report({
      loc: { start: sourceCode.getLocFromIndex(node.getStart()), end: sourceCode.getLocFromIndex(node.end) },
      messageId: 'mistake',
      data: { text: reason },
      suggest: fixes.map(({ description, edits }) => ({
        messageId: 'fix',
        data: { text: description },
        fix: () => edits.map((edit) => toLintFix(edit, sourceCode.text)),
      })),
    });
  }
}

function toLintFix({ start, end, text }: TextEdit, file: string): { range: [number, number]; text: string } {
  return { range: [start, end], text: file.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text };
}
