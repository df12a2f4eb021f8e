// An import that goes must leave behind what loading its module did.
import type TS from 'typescript';
import { isJavaScript } from '../../source/files/paths';
import { isInType, referencesTo } from '../../source/syntax/bindings';
import { bindingsOf, hasModifier, specifierOf } from '../../source/syntax/declarations';
import { isWithin } from '../../source/syntax/walk';
import { loadsHarmlessly } from '../../source/tracing/effects';
import { jsxFactoriesOf } from '../../source/tracing/jsx';
import { originOf } from '../../source/tracing/values';
import { code } from '../edits/code';
import type { Stripping } from './stripping';

/** Still loads each module that only contracts needed, in its turn, unless that is sure to have no effect. */
export function keepModulesLoaded(stripping: Stripping): void {
  const { ts, view, plan } = stripping;
  for (const statement of plan.source.statements) {
    const specifier = specifierOf(ts, statement);
    if (!specifier || ts.isExportDeclaration(statement) || !stopsLoading(stripping, statement)) continue;
    if (loadsHarmlessly(view, view.sources.targetOf(specifier))) continue;
    const name = specifier.getText();
    plan.insert(
      plan.source,
      ts.isImportDeclaration(statement) ? code`import ${name};` : code`require(${name});`,
      statement,
    );
    plan.breaksTypes ||= !ts.isImportDeclaration(statement);
  }
}

/** The compiler drops an import once no value is taken from it, even where its statement stays for the types. */
function stopsLoading({ ts, view, plan }: Stripping, statement: TS.Statement): boolean {
  const isValue = (binding: TS.Node): boolean => {
    const origin = originOf(view, binding);
    const isInlined = origin && ts.isEnumDeclaration(origin) && hasModifier(ts, origin, ts.ModifierFlags.Const);
    return !isInlined || !!view.sources.optionsAt(statement).isolatedModules;
  };
  const isGone = (use: TS.Node): boolean => isWithin(use, plan.dropped);
  const uses = bindingsOf(ts, statement).map((it) => ({
    it,
    asValue: referencesTo(ts, it).filter((use) => !isInType(ts, use)),
  }));
  const isJsxFactory = ({ name }: TS.NamedDeclaration): boolean =>
    jsxFactoriesOf(view, plan.source).has(name!.getText());
  if (!uses.every(({ it, asValue }) => asValue.every(isGone) && !isJsxFactory(it))) return false;
  if (uses.some(({ it, asValue }) => asValue.length > 0 && isValue(it))) return true;

  const isOfTypes = ts.isImportDeclaration(statement) && statement.importClause?.isTypeOnly;
  if (isOfTypes || !plan.dropped.has(statement)) return false;
  return isJavaScript(plan.source.fileName) || !!view.sources.optionsAt(statement).verbatimModuleSyntax;
}
