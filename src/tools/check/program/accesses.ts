// An index of each place where the project reads or writes a property, by its name or in any other way.
import type TS from 'typescript';
import { globalName, isInType, isReference } from '../../source/syntax/bindings';
import { FUNCTIONS, METHODS } from '../../source/syntax/built-ins';
import { append } from '../../source/syntax/collections';
import { isWritten, wrapperOf } from '../../source/syntax/expressions';
import { type Key, keyOf, mayGetOtherObject } from './classes';
import { builtInTypeOf } from './shapes';
import type { DeclaredTypes } from './types';
import { callOf, isChanged } from './uses';

export interface Access {
  readonly node: TS.Node;
  /** What has the type of the object. Undefined if that may be any. */
  readonly owner: TS.Node | undefined;
  readonly isWrite: boolean;
  /** The key, if that is written out. */
  readonly name?: Key;
  /** The expression for the key, if that is computed. */
  readonly key?: TS.Expression;
  /** `own` reads all of an object's own properties, as a spread does. `any` may also reach those of its prototype. */
  readonly reach?: 'own' | 'any';
}

export class Accesses {
  /** Those whose key is not written out. */
  readonly unnamed: Access[] = [];
  readonly #named = new Map<Key, Access[]>();

  constructor(readonly types: DeclaredTypes) {}

  /** Those that write a key out. */
  named(key: Key): readonly Access[] {
    return this.#named.get(key) ?? [];
  }

  /** All that may be to a key. */
  to(key: Key): Access[] {
    const unnamed = typeof key === 'string' ? this.unnamed.filter((it) => this.mayBeTo(it, key)) : [];
    return [...this.named(key), ...unnamed];
  }

  mayBeTo({ key: computed }: Access, key: string): boolean {
    if (!computed) return true;
    return this.types.of(computed).some((it) => {
      if ('literal' in it) return String(it.literal) === key;
      return it.kind === 'number' ? String(Number(key)) === key : it.kind === 'string' || it.kind === 'object';
    });
  }

  /** Adds the accesses that a node makes itself, and gives them. */
  record(node: TS.Node): Access[] {
    const made = this.#madeBy(node);
    for (const access of made) {
      if (access.name === undefined) this.unnamed.push(access);
      else append(this.#named, access.name, access);
    }
    return made;
  }

  #madeBy(node: TS.Node): Access[] {
    const { reader } = this.types;
    const { ts } = reader;
    const read = (owner: TS.Node | undefined, name: TS.PropertyName | undefined): Access => {
      const access = { node, owner, isWrite: false };
      if (!name) return { ...access, reach: 'own' };
      if (ts.isComputedPropertyName(name)) return { ...access, key: name.expression };
      return { ...access, name: keyOf(reader, name) };
    };
    if (ts.isPropertyDeclaration(node) && mayGetOtherObject(reader, node.parent))
      return [{ node, owner: undefined, isWrite: true, name: keyOf(reader, node.name) }];
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      if (isInType(ts, node)) return [];
      const access = { node, owner: node.expression, isWrite: isChanged(ts, node) };
      if (ts.isPropertyAccessExpression(node))
        return [{ ...access, name: keyOf(reader, node.name) }, ...this.#writesOfBuiltIn(node)];
      const key = node.argumentExpression;
      return [ts.isStringLiteralLike(key) ? { ...access, name: key.text } : { ...access, key }];
    }
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      return [read(node.parent, node.dotDotDotToken ? undefined : (node.propertyName ?? (node.name as TS.Identifier)))];
    if (ts.isObjectLiteralElementLike(node) && ts.isObjectLiteralExpression(node.parent)) {
      const { parent: assignment } = node.parent;
      if (isWritten(ts, node.parent))
        return [read(ts.isBinaryExpression(assignment) ? assignment.right : undefined, node.name)];
    }
    if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node)) return [read(node.expression, undefined)];
    return ts.isIdentifier(node) ? this.#reflection(node) : [];
  }

  /** What a built-in may write to objects that are neither its receiver nor its arguments where it is named. */
  #writesOfBuiltIn(node: TS.PropertyAccessExpression): Access[] {
    const { ts } = this.types.reader;
    const name = node.name.text;
    const call = callOf(ts, node);
    if (call) {
      // A reviver's `this` is the result, into which it can put any object.
      const reviver = name === 'parse' && ts.isCallExpression(call) ? call.arguments[1] : undefined;
      const hasThis = !!reviver && !ts.isArrowFunction(reviver) && globalName(ts, node) === 'JSON.parse';
      return hasThis ? [{ node: call, owner: call, isWrite: true, reach: 'own' }] : [];
    }
    // A method of arrays works on any object that it is lent to.
    const isLent = METHODS.Array.get(name)?.writes
      ? this.types.of(node.expression).some((it) => builtInTypeOf(it) === 'Array')
      : /^(?:of|from)$/.test(name) && globalName(ts, node.expression) === 'Array';
    return isLent ? [{ node, owner: undefined, isWrite: true, name: 'length' }] : [];
  }

  /** What a use of `Object`, `Reflect` or `Proxy` may do. */
  #reflection(name: TS.Identifier): Access[] {
    const { ts } = this.types.reader;
    if (!['Object', 'Reflect', 'Proxy'].includes(name.text) || isInType(ts, name)) return [];
    const { parent } = name;
    const isOfGlobalObject =
      ts.isBindingElement(parent) || (ts.isPropertyAccessExpression(parent) && parent.name === name);
    if (isOfGlobalObject)
      return [false, true].map((isWrite) => ({ node: parent, owner: undefined, isWrite, reach: 'any' }));
    if (!isReference(ts, name) || !globalName(ts, name)) return [];
    const callee = wrapperOf(ts, ts.isPropertyAccessExpression(name.parent) ? name.parent : name);
    const builtIn = FUNCTIONS.get(globalName(ts, name.parent) ?? '');
    const { parent: node } = callee;
    const onlyLooks =
      (!!builtIn && !builtIn.writes && builtIn.result !== 'new') ||
      (ts.isBinaryExpression(node) && /^(?:instanceof|[!=]==?)$/.test(node.operatorToken.getText()));
    if (onlyLooks || globalName(ts, callee) === 'Object.prototype') return [];
    const reach = builtIn && !builtIn.writes ? 'own' : 'any';
    const mayWrite = !builtIn || !!builtIn.writes;
    const isCalled = (ts.isCallExpression(node) || ts.isNewExpression(node)) && node.expression === callee;
    const isReceiver = (position: number): boolean => position === 3 && name.text === 'Reflect';
    // Under another name, it may be applied to anything.
    const owners = isCalled
      ? (node.arguments ?? []).map((it) => (ts.isSpreadElement(it) ? undefined : it))
      : [undefined];
    return owners.flatMap((owner, position): Access[] => [
      {
        node,
        owner,
        isWrite: false,
        reach: !builtIn || (position > 0 && name.parent.getText() !== 'Object.assign') ? 'any' : 'own',
      },
      ...(mayWrite && (position === 0 || isReceiver(position)) ? [{ node, owner, isWrite: true, reach } as const] : []),
    ]);
  }
}
