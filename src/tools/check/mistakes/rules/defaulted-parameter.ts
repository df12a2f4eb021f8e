import type TS from 'typescript';
import type { ClauseInForce } from '../../../source/contracts/parts';
import type { FileView } from '../../../source/project';
import { positional } from '../../../source/syntax/declarations';
import { descendants } from '../../../source/syntax/walk';
import { LIBRARY } from '../../../source/files/paths';
import { UNREADABLE } from '../../../source/tracing/written';
import { type Fix, insertAt, replace } from '../fixes/edits';
import { libraryExport } from '../fixes/names';
import { formulaOfPredicate } from '../logic/conditions';
import { primitiveAt } from '../logic/keys';
import { failsWithout } from '../logic/omission';
import { type Contracted, contractedIn, placeWithin } from '../reading/contracts';
import { argumentsOfCall, isSamePath, type Path, referenceHeldBy } from '../reading/paths';
import { describeClause, type Predicate, predicatesOf } from '../reading/predicates';
import type { Mistake, Rule } from '../rule';

export const defaultedParameter: Rule = {
  name: 'defaulted-parameter',
  finds: 'a predicate that fails whenever an argument with a default is left out',
  find: (view) =>
    contractedIn(view).flatMap((contracted) =>
      positional(contracted.parameters).flatMap((parameter, position) =>
        parameter.initializer && parameter.initializer.getText() !== 'undefined'
          ? misreadingsOf(view, contracted, parameter, position)
          : [],
      ),
    ),
};

function misreadingsOf(
  view: FileView,
  contracted: Contracted,
  parameter: TS.ParameterDeclaration,
  position: number,
): Mistake[] {
  const { ts } = view;
  const { alternatives, binding, postconditions, owner, target, isComplete } = contracted;
  const path = argumentsOfCall(position);
  const failing = (clause: ClauseInForce): Predicate[] =>
    (predicatesOf(view, clause) ?? []).filter((scope) => {
      const omission = { ts, path, scope, isAfterBody: postconditions.includes(clause) };
      return takesApart(view, scope, path) || failsWithout(formulaOfPredicate(view, clause, scope), omission);
    });
  const noneAccepts = isComplete && alternatives.every((group) => group.some((clause) => failing(clause).length > 0));
  const clauses = new Set([...(noneAccepts ? (alternatives[0] ?? []) : []), ...binding, ...postconditions]);

  const name = ts.isIdentifier(parameter.name) ? parameter.name.text : `argument ${position + 1}`;
  return [...clauses].flatMap((clause) => {
    const isOwn = clause.from.node === owner;
    // Where the ancestor has a default too, the mistake is shown there.
    if (!isOwn && (hasDefaultAt(view, clause.site.parent, position) || parameter.getSourceFile() !== view.source))
      return [];
    return failing(clause).map((predicate): Mistake => {
      const node = isOwn ? placeWithin(clause, predicate.expression) : parameter;
      const reason =
        `${isOwn ? 'This clause' : `A clause of ${clause.from.name}`} fails whenever ${name} is left out: a predicate ` +
        `gets undefined, and not the default. Give the predicate the same default, or wrap a guard in optional().`;
      const fixes = node === predicate.expression ? allowOmission(view, predicate, path, parameter.initializer!) : [];
      return { node, target, ...describeClause(view, clause), reason, fixes };
    });
  });
}

function hasDefaultAt({ ts }: FileView, member: TS.Node, position: number): boolean {
  return ts.isFunctionLike(member) && !!positional(member.parameters)[position]?.initializer;
}

/** The parameter of a predicate, or the part of one, that is given the argument and has no default. */
function receiverOf(
  { ts }: FileView,
  predicate: Predicate,
  path: Path,
): TS.ParameterDeclaration | TS.BindingElement | undefined {
  const declarations = (predicate.code?.parameters ?? []).flatMap((parameter) =>
    descendants(parameter, (it) => ts.isParameter(it) || ts.isBindingElement(it)),
  );
  return declarations.find((it) => {
    const reference = referenceHeldBy(ts, predicate, it);
    return reference?.isExact && isSamePath(reference.path, path);
  });
}

/** Destructuring `undefined` throws. */
function takesApart(view: FileView, predicate: Predicate, path: Path): boolean {
  const receiver = receiverOf(view, predicate, path);
  return !!receiver && !view.ts.isIdentifier(receiver.name);
}

function allowOmission(view: FileView, predicate: Predicate, path: Path, value: TS.Expression): Fix[] {
  const { ts } = view;
  const { code, expression, inputs } = predicate;
  if (code !== expression) {
    if (!isSamePath(inputs(0) ?? [], path) || (code && code.parameters.length > 1)) return [];
    const optional = libraryExport(view, 'optional', `${LIBRARY}/guards`);
    const edits = [...optional.edits, replace(expression, `${optional.code}(${expression.getText()})`)];
    return [{ description: 'Let a missing argument pass, with optional().', edits }];
  }
  const receiver = receiverOf(view, predicate, path);
  // A default that names `this` or another parameter would mean something else in the predicate.
  const isPortable =
    value.getSourceFile() === view.source &&
    (primitiveAt(view, value) !== UNREADABLE || descendants(value, (it): it is TS.Node => isName(it)).length === 0);
  if (!receiver || !isPortable || (ts.isParameter(receiver) && receiver.questionToken)) return [];
  const isBare = ts.isArrowFunction(code) && receiver.getStart() === code.getStart();
  const edit = isBare
    ? replace(receiver, `(${receiver.getText()} = ${value.getText()})`)
    : insertAt(receiver.end, ` = ${value.getText()}`);
  return [{ description: 'Give the predicate the same default.', edits: [edit] }];

  function isName(node: TS.Node): boolean {
    const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
    return node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && !isKey);
  }
}
