// As much of ESLint's types as the plugin needs. They are written out, so that they fit each version of it.

/** One rule. */
export interface LintRule {
  meta: {
    type: 'problem';
    docs: { description: string };
    hasSuggestions: boolean;
    schema: [];
    messages: Record<string, string>;
  };
  create(context: unknown): { Program(): void };
}

/** An entry of a flat config. */
export interface LintConfig {
  name: string;
  plugins: Record<string, Pick<ProvisoPlugin, 'meta' | 'rules'>>;
  rules: Record<string, 'error'>;
}

/** The ESLint plugin. */
export interface ProvisoPlugin {
  meta: { name: string; namespace: string };
  rules: Record<string, LintRule>;
  configs: { recommended: LintConfig };
}

/** What a rule is told about the file. */
export interface LintContext {
  readonly cwd: string;
  readonly filename: string;
  /** The same object for all rules, and a new one each time that a file is linted. */
  readonly sourceCode: { readonly text: string; getLocFromIndex(index: number): object };
  report(problem: object): void;
}
