// Svelte takes a rune such as `$state(0)` only as the whole of a field's initializer. TypeScript, to compile standard
// decorators, puts calls of its own there.
import type TS from 'typescript';
import type { Compiler } from '../../source/syntax/compiler';
import { decoratorsOf, isStaticMember } from '../../source/syntax/declarations';
import { dottedName } from '../../source/syntax/expressions';

/** Whether Svelte compiles the runes of a script, as it does for `cart.svelte.ts` and `cart.svelte.test.ts`. */
export function mayHaveRunes(path: string): boolean {
  return /\.svelte\.(?:[^\\/]+\.)?[jt]s$/.test(path);
}

/** Transformers to run around the lowering of standard decorators, which keep each rune where Svelte looks for it. */
export function keepRunesInPlace(ts: Compiler): TS.CustomTransformers {
  /** The runes of decorated fields, by field. Each is put back around what TypeScript makes of its argument. */
  const lifted = new Map<TS.Node, TS.CallExpression>();
  const { factory } = ts;
  let spacers = 0;

  const isDecorated = (node: TS.Node): boolean => decoratorsOf(ts, node).length > 0;
  const isField = (node: TS.Node): node is TS.PropertyDeclaration =>
    ts.isPropertyDeclaration(node) && !isStaticMember(ts, node);
  const withInitializer = (field: TS.PropertyDeclaration, value: TS.Expression | undefined): TS.PropertyDeclaration =>
    factory.updatePropertyDeclaration(field, field.modifiers, field.name, field.questionToken, field.type, value);

  /** What decorators add with `addInitializer` runs in the next field's initializer, so it gets a field of its own. */
  function withSpacers(node: TS.ClassLikeDeclaration): TS.Node {
    let isDue = node.members.some((member) => !isField(member) && isDecorated(member));
    const members = node.members.flatMap((member) => {
      if (!isField(member)) return [member];
      const before = isDue ? [spacer()] : [];
      isDue = isDecorated(member);
      return [...before, isDue ? liftRune(member) : member];
    });
    const parts = [node.modifiers, node.name, node.typeParameters, node.heritageClauses, members] as const;
    return ts.isClassDeclaration(node)
      ? factory.updateClassDeclaration(node, ...parts)
      : factory.updateClassExpression(node, ...parts);
  }

  function spacer(): TS.PropertyDeclaration {
    const name = factory.createPrivateIdentifier(`#_initializers${++spacers}`);
    return factory.createPropertyDeclaration(undefined, name, undefined, undefined, undefined);
  }

  function liftRune(field: TS.PropertyDeclaration): TS.PropertyDeclaration {
    const { initializer: rune } = field;
    if (!rune || !ts.isCallExpression(rune) || !/^\$(?:state|derived)\b/.test(dottedName(ts, rune.expression) ?? '')) {
      return field;
    }
    lifted.set(ts.getOriginalNode(field), rune);
    return withInitializer(field, rune.arguments[0]);
  }

  function restoreRune(field: TS.PropertyDeclaration): TS.Node {
    const rune = lifted.get(ts.getOriginalNode(field));
    if (!rune) return field;
    const value = field.initializer ? [field.initializer] : [];
    return withInitializer(field, factory.updateCallExpression(rune, rune.expression, undefined, value));
  }

  return {
    before: [replacingEach(ts, ts.isClassLike, withSpacers)],
    after: [replacingEach(ts, ts.isPropertyDeclaration, restoreRune)],
  };
}

function replacingEach<Match extends TS.Node>(
  ts: Compiler,
  matches: (node: TS.Node) => node is Match,
  replace: (node: Match) => TS.Node,
): TS.TransformerFactory<TS.SourceFile> {
  return (context) => {
    const visit = (node: TS.Node): TS.Node => {
      const visited = ts.visitEachChild(node, visit, context);
      return matches(visited) ? replace(visited) : visited;
    };
    return (source) => ts.visitEachChild(source, visit, context);
  };
}
