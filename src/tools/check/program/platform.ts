// The objects of the platform and of packages fit a plain type too, and an assignment to one may run a setter.
import type TS from 'typescript';
import { cached } from '../../source/syntax/collections';
import type { Compiler } from '../../source/syntax/compiler';
import { SKIP, walk } from '../../source/syntax/walk';

/** The classes in a program's declaration files. */
export class PlatformTypes {
  readonly #withSetter = new Map<string, TS.Type[]>();
  #classes: TS.Type[] | undefined;

  constructor(
    readonly ts: Compiler,
    readonly program: TS.Program,
  ) {}

  /** Whether an object of a type may be one of them, with a setter for a name. */
  mayHaveSetter(type: TS.Type, name: string): boolean {
    const checker = this.program.getTypeChecker();
    const candidates = cached(this.#withSetter, name, () =>
      (this.#classes ??= this.#findClasses()).filter((it) =>
        it.getProperty(name)?.declarations?.some((member) => this.#isSetter(member)),
      ),
    );
    return candidates.some((it) => checker.isTypeAssignableTo(it, type));
  }

  /** The platform declares its accessors as plain properties. */
  #isSetter(member: TS.Declaration): boolean {
    const source = member.getSourceFile();
    const isOfPlatform = this.program.isSourceFileDefaultLibrary(source) || source.fileName.includes('/@types/node/');
    return this.ts.isAccessor(member) || (isOfPlatform && !this.ts.isFunctionLike(member));
  }

  #findClasses(): TS.Type[] {
    const { ts, program } = this;
    const checker = program.getTypeChecker();
    const symbols = new Set<TS.Symbol | undefined>();
    for (const source of program.getSourceFiles().filter((it) => it.isDeclarationFile)) {
      walk(source, (node) => {
        if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node))
          symbols.add(node.name && checker.getSymbolAtLocation(node.name));
        return ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node) ? undefined : SKIP;
      });
    }
    // An interface with no value of its name only describes options and the like.
    return [...symbols].flatMap((it) =>
      it && it.flags & ts.SymbolFlags.Value ? [checker.getDeclaredTypeOfSymbol(it)] : [],
    );
  }
}
