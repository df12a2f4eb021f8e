import type TS from 'typescript';
import { linksOf } from '../../../source/contracts/ancestry';
import { chainOf } from '../../../source/contracts/bases';
import { classOf } from '../../../source/contracts/classes';
import type { StatedInterface } from '../../../source/contracts/interfaces';
import type { FileView } from '../../../source/project';
import { baseOf, hasModifier, membersNamed } from '../../../source/syntax/declarations';
import { contains } from '../../../source/syntax/walk';
import { classesIn } from '../reading/contracts';
import { describeClause } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const missingMember: Rule = {
  name: 'missing-member',
  finds: "a member that an untyped interface's contract names, and the class lacks",
  find: (view) => classesIn(view).flatMap((node) => missingFrom(view, node)),
};

function missingFrom(view: FileView, node: TS.ClassLikeDeclaration): Mistake[] {
  const { ts } = view;
  const { name: className, placed } = classOf(view, node);
  const untyped = placed.filter(({ contract }) => contract && !isTyped(view, contract));
  if (untyped.length === 0 || hasModifier(ts, node, ts.ModifierFlags.Abstract)) return [];
  const classes = [...linksOf(chainOf(view, node))].map(({ stated }) => stated.node);
  const mayGetMore = (it: TS.ClassLikeDeclaration): boolean =>
    contains(it.getSourceFile(), (part) => ts.isPropertyAccessExpression(part) && part.name.text === 'prototype');
  // A base that was not read may have the member, and so may a prototype that is added to.
  if (baseOf(ts, classes.at(-1)!) || classes.some(mayGetMore)) return [];

  return untyped.flatMap(({ decorator, contract }) =>
    contract!.members.flatMap(({ name, entries }): Mistake[] => {
      const [clause] = entries.flatMap(({ clauses = [] }) => clauses);
      if (!clause || !name || name.startsWith('[')) return [];
      if (classes.some((it) => membersNamed(ts, it, name, false).length > 0)) return [];
      const reason =
        `${className} has no member ${name}, so the clauses that ${contract!.name} states for it are ignored. ` +
        'Correct the name, and give interfaceContract a type argument to have the compiler check it.';
      return [{ node: decorator, target: `${className}.${name}`, ...describeClause(view, clause), reason, fixes: [] }];
    }),
  );
}

/** The compiler holds a class to a typed contract, where a member that it lacks must be an optional one. */
function isTyped({ ts }: FileView, { node }: StatedInterface): boolean {
  const [type] = node.typeArguments ?? [];
  return type ? type.kind !== ts.SyntaxKind.AnyKeyword : ts.isVariableDeclaration(node.parent) && !!node.parent.type;
}
