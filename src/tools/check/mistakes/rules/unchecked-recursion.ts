import type TS from 'typescript';
import { clausesOf } from '../../../source/contracts/in-force';
import type { FileView } from '../../../source/project';
import { referencesTo } from '../../../source/syntax/bindings';
import { unwrapped, wrapperOf } from '../../../source/syntax/expressions';
import { descendants } from '../../../source/syntax/walk';
import { type Fix, remove, replace } from '../fixes/edits';
import { type Contracted, contractedIn } from '../reading/contracts';
import { describeClause } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const uncheckedRecursion: Rule = {
  name: 'unchecked-recursion',
  finds: 'a withContract function that calls itself by its inner name, which is not checked',
  find: (view) => contractedIn(view).flatMap((it) => (it.kind === 'function' ? innerCallsOf(view, it) : [])),
};

function innerCallsOf(view: FileView, contracted: Contracted): Mistake[] {
  const { ts } = view;
  const call = contracted.owner as TS.CallExpression;
  const code = call.arguments[0] && unwrapped(ts, call.arguments[0]);
  const [clause] = clausesOf(contracted);
  if (!clause || !code || !ts.isFunctionExpression(code) || !code.name) return [];
  const uses = referencesTo(ts, code);
  const node = uses.find((use) => ts.isCallExpression(use.parent) && use.parent.expression === use);
  if (!node) return [];
  const reason =
    `In here, ${node.text} is the function without its contract, so the calls that it makes of itself are not checked. ` +
    'Recur through the constant, and give the function another name or none.';
  return [
    {
      node,
      target: contracted.target,
      ...describeClause(view, clause),
      reason,
      fixes: recurThroughConstant(view, call, code, uses),
    },
  ];
}

function recurThroughConstant(
  { ts }: FileView,
  call: TS.Node,
  code: TS.FunctionExpression,
  uses: readonly TS.Node[],
): Fix[] {
  const { parent: constant } = wrapperOf(ts, call);
  // Without a return type, the type of the constant would depend on itself.
  if (!ts.isVariableDeclaration(constant) || !ts.isIdentifier(constant.name) || !(code.type ?? constant.type))
    return [];
  const name = constant.name.text;
  const description = `Recur through ${name}.`;
  if (name === code.name!.text) return [{ description, edits: [remove(code.name!)] }];
  const isShadowed = descendants(code, ts.isIdentifier).some((it) => it.text === name);
  const isCallee = (use: TS.Node): boolean => ts.isCallExpression(use.parent);
  return isShadowed || !uses.every(isCallee) ? [] : [{ description, edits: uses.map((use) => replace(use, name)) }];
}
