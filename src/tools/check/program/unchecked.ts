// Inside `unchecked`, members run without their preconditions, so nothing that was shown of their objects holds.
import type TS from 'typescript';
import { globalName } from '../../source/syntax/bindings';
import { FUNCTIONS } from '../../source/syntax/built-ins';
import { cached } from '../../source/syntax/collections';
import { isAccess, unwrapped } from '../../source/syntax/expressions';
import { walk } from '../../source/syntax/walk';
import { apiPathOf, originOf } from '../../source/tracing/values';
import { type ClassModel, keyOf, modelOf } from './classes';
import type { LookAlikes } from './look-alikes';
import type { DeclaredTypes } from './types';
import { methodCalledBy } from './uses';

/** The classes whose code some code may run. */
type Reach = ReadonlySet<TS.Node> | 'all';

export class UncheckedCalls {
  readonly #calls: TS.CallExpression[] = [];
  readonly #reaches = new Map<TS.Node, Reach>();

  constructor(
    readonly types: DeclaredTypes,
    readonly lookAlikes: LookAlikes,
  ) {}

  record(node: TS.Node): void {
    const { reader } = this.types;
    if (reader.ts.isCallExpression(node) && apiPathOf(reader, node.expression) === 'unchecked') this.#calls.push(node);
  }

  /** A call of `unchecked` that may run code of a class. */
  reaching({ chain }: ClassModel): TS.Node | undefined {
    return this.#calls.find((call) => {
      const reach = cached(this.#reaches, call, () => this.#reachOf(call));
      return reach === 'all' || chain.some((link) => reach.has(link));
    });
  }

  /** Goes by names. A call of a function that is only known as a value may lead anywhere. */
  #reachOf({ arguments: [work] }: TS.CallExpression): Reach {
    const { reader } = this.types;
    const { ts } = reader;
    const start = work && originOf(reader, work);
    if (!start || !ts.isFunctionLike(start)) return 'all';
    const [code, classes] = [new Set<TS.Node>([start]), new Set<TS.Node>()];
    let isBounded = true;
    for (const part of code) {
      walk(part, (node) => {
        const members = ts.isPropertyAccessExpression(node)
          ? this.lookAlikes.membersNamed(keyOf(reader, node.name))
          : [];
        for (const member of members.filter(
          (it) => ts.isFunctionLike(it) || ts.isAutoAccessorPropertyDeclaration(it),
        )) {
          code.add(member);
          classes.add(member.parent);
        }
        if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return;
        const origin = originOf(reader, node.expression);
        const callees = origin && ts.isClassLike(origin) ? modelOf(reader, origin).chain : origin ? [origin] : [];
        for (const callee of callees) [code, classes].forEach((set) => set.add(callee));
        isBounded &&= !!origin || this.#isKnownByName(node);
      });
    }
    return isBounded ? classes : 'all';
  }

  #isKnownByName(call: TS.CallExpression | TS.NewExpression): boolean {
    const { reader } = this.types;
    const { ts } = reader;
    const callee = unwrapped(ts, call.expression);
    if (callee.kind === ts.SyntaxKind.SuperKeyword || apiPathOf(reader, callee) !== undefined) return true;
    const name = globalName(ts, callee) ?? '';
    const isBuiltIn =
      FUNCTIONS.has(name) ||
      name.endsWith('Error') ||
      (ts.isCallExpression(call) && !!methodCalledBy(this.types, call));
    // What a built-in is given, it may call.
    const isInert = (it: TS.Expression): boolean =>
      ts.isArrowFunction(it) || this.types.of(it).every(({ kind }) => kind !== 'object');
    if (isBuiltIn) return !call.arguments?.[0] || isInert(call.arguments[0]) || !!this.#storesOnly(call);
    if (!isAccess(ts, callee) || !ts.isPropertyAccessExpression(callee)) return false;
    const members = this.lookAlikes.membersNamed(keyOf(reader, callee.name));
    return members.length > 0 && members.every(ts.isMethodDeclaration);
  }

  #storesOnly(call: TS.CallExpression | TS.NewExpression): boolean {
    const method = this.types.reader.ts.isCallExpression(call) ? methodCalledBy(this.types, call) : undefined;
    return method?.takesAsIs?.[0] === 0;
  }
}
