// A property may be a getter, so reading one has no effect only where its declaration can be seen.
import type TS from 'typescript';
import { declarationsOf } from '../syntax/bindings';
import { decoratorsOf, isStaticMember, membersNamed } from '../syntax/declarations';
import { dottedName, loadedSpecifier, unwrapped } from '../syntax/expressions';
import { markOf } from './marks';
import type { Reader } from './reader';
import { entriesOf, originOf, valueOf } from './values';

const GLOBAL_DATA = /^(?:(?:Math|Number|Symbol|Object)\.\w+|(?:process|import\.meta)\.env(?:\.\w+)?)$/;

/** Whether reading a property, or taking it out of an object by destructuring, runs no code. */
export function isPlainRead(reader: Reader, read: TS.AccessExpression | TS.BindingElement): boolean {
  const { ts } = reader;
  const { kind } = valueOf(reader, read);
  if (kind !== 'unknown' && kind !== 'foreign') return true;
  const owner = ts.isBindingElement(read) ? takenApartBy(reader, read) : read.expression;
  if (!owner) return false;
  if (valueOf(reader, owner).kind === 'module' || loadedSpecifier(ts, unwrapped(ts, owner))) return true;
  const origin = originOf(reader, owner);
  if (origin && ts.isEnumDeclaration(origin)) return true;
  const key = ts.isBindingElement(read)
    ? (read.propertyName ?? read.name)
    : ts.isPropertyAccessExpression(read) && read.name;
  if (!key || !ts.isMemberName(key)) return false;
  if (origin && ts.isObjectLiteralExpression(origin)) return !!entriesOf(reader, origin).get(key.text);
  if (!ts.isPropertyAccessExpression(read)) return false;

  const name = dottedName(ts, read) ?? '';
  if (GLOBAL_DATA.test(name) && (kind === 'foreign' || name.startsWith('import.'))) return true;
  const isSize = /^(?:length|size)$/.test(read.name.text) && isCollection(reader, owner);
  return isSize || !!fieldBehind(reader, read);
}

/** The object that an element of a variable's outermost pattern is read from. */
function takenApartBy(
  { ts }: Reader,
  { parent: pattern, dotDotDotToken }: TS.BindingElement,
): TS.Expression | undefined {
  return ts.isVariableDeclaration(pattern.parent) && !dotDotDotToken ? pattern.parent.initializer : undefined;
}

/** Whether an expression is declared as an array, a string, a `Map` or a `Set`. */
export function isCollection(reader: Reader, expression: TS.Expression): boolean {
  const { ts } = reader;
  const node = unwrapped(ts, expression);
  const declaration = ts.isIdentifier(node)
    ? declarationsOf(ts, node)[0]
    : ts.isPropertyAccessExpression(node) && fieldBehind(reader, node);
  return !!declaration && declaresCollection(reader, declaration);
}

export function declaresCollection({ ts }: Reader, declaration: TS.Node): boolean {
  const { type, initializer } = declaration as Partial<TS.VariableDeclaration>;
  const isBuiltIn = (name: TS.Node): boolean =>
    ts.isIdentifier(name) && /^(?:Readonly)?(?:Array|Map|Set)$/.test(name.text) && !declarationsOf(ts, name)[0];
  if (type) {
    const plain = ts.isTypeOperatorNode(type) ? type.type : type;
    if (ts.isTypeReferenceNode(plain)) return isBuiltIn(plain.typeName);
    return ts.isArrayTypeNode(plain) || ts.isTupleTypeNode(plain) || plain.kind === ts.SyntaxKind.StringKeyword;
  }
  if (!initializer) return false;
  if (ts.isNewExpression(initializer)) return isBuiltIn(initializer.expression);
  return ts.isArrayLiteralExpression(initializer) || ts.isStringLiteralLike(initializer);
}

/** The plain field that `this.name` or `object.#name` reads. */
function fieldBehind(reader: Reader, { expression, name }: TS.PropertyAccessExpression): TS.Node | undefined {
  const { ts } = reader;
  const isOfThis = unwrapped(ts, expression).kind === ts.SyntaxKind.ThisKeyword;
  const [member] = ts.isPrivateIdentifier(name)
    ? declarationsOf(ts, name)
    : isOfThis
      ? membersOfThis(reader, name)
      : [];
  return member && isPlainField(reader, member) ? member : undefined;
}

/** Another library's decorator may turn a field into a getter. */
export function isPlainField(reader: Reader, member: TS.Node): boolean {
  const { ts } = reader;
  const isField = ts.isPropertyDeclaration(member) || ts.isParameter(member);
  return isField && decoratorsOf(ts, member).every((it) => markOf(reader, it.expression));
}

function membersOfThis({ ts }: Reader, name: TS.Identifier): readonly TS.Node[] {
  const bindsThis = (it: TS.Node): boolean =>
    ts.isClassElement(it) || (ts.isFunctionLike(it) && !ts.isArrowFunction(it));
  const member = ts.findAncestor(name, bindsThis);
  if (!member || !ts.isClassLike(member.parent)) return [];
  const isStatic = ts.isClassStaticBlockDeclaration(member) || isStaticMember(ts, member);
  return membersNamed(ts, member.parent, name.text, isStatic);
}
