import type TS from 'typescript';
import { namesakesOf, positional } from '../../source/syntax/declarations';
import type { Compiler } from '../../source/syntax/compiler';

/** Asks the type checker where null and undefined are both ruled out. When in doubt, they are not. */
export class NullTypes {
  constructor(
    readonly ts: Compiler,
    readonly checker: TS.TypeChecker,
  ) {}

  /** For each argument, the parameter's name if every signature refuses null and undefined there. */
  parameters(implementation: TS.SignatureDeclaration): (string | null)[] {
    const signatures = this.#signatures(implementation).map((it) => positional(it.parameters));
    const names = positional(implementation.parameters).map(({ name }, index) =>
      signatures.every((parameters) => this.#refusesArgument(parameters[index]))
        ? name.getText().replace(/\s+/g, ' ')
        : null,
    );
    return names.slice(0, names.findLastIndex((name) => name !== null) + 1);
  }

  /** Whether every signature promises a value, once awaited. */
  result(implementation: TS.SignatureDeclaration): boolean {
    const { checker } = this;
    if ((implementation as TS.MethodDeclaration).asteriskToken) return false;
    return this.#signatures(implementation).every((declaration) => {
      const type = checker.getSignatureFromDeclaration(declaration)?.getReturnType();
      const awaited = type && checker.getAwaitedType(type);
      return !!awaited && this.excludesNull(awaited);
    });
  }

  /** Whether a type has values, none of which is null or undefined. */
  excludesNull(type: TS.Type): boolean {
    const { Any, Unknown, Never, Null, Undefined, Void, Instantiable } = this.ts.TypeFlags;
    if (type.isUnion()) return type.types.every((member) => this.excludesNull(member));
    if (type.isIntersection()) return type.types.some((member) => this.excludesNull(member));
    if (type.flags & (Any | Unknown | Never | Null | Undefined | Void)) return false;
    if (!(type.flags & Instantiable) || type.flags & this.ts.TypeFlags.StringLike) return true;
    const constraint = this.checker.getBaseConstraintOfType(type);
    return !!constraint && constraint !== type && this.excludesNull(constraint);
  }

  #refusesArgument(parameter: TS.ParameterDeclaration | undefined): boolean {
    if (!parameter || parameter.questionToken || parameter.initializer || parameter.dotDotDotToken) return false;
    return this.excludesNull(this.checker.getTypeAtLocation(parameter));
  }

  /** The implementation and its overloads, which may allow more than it admits to. */
  #signatures(implementation: TS.SignatureDeclaration): TS.SignatureDeclaration[] {
    const namesakes = namesakesOf(this.ts, implementation as TS.ClassElement);
    return namesakes.filter(({ kind }) => kind === implementation.kind) as TS.MethodDeclaration[];
  }
}
