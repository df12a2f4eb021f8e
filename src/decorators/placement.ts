import { declarationsOf, type Declarations } from '../clauses/declarations';
import { placeName } from '../clauses/names';
import { refuse } from '../clauses/definition-error';

/** The functions of a member. A decorator replaces those that it wraps. */
export interface Parts {
  value?: Function;
  get?: Function;
  set?: Function;
}

/** Where a decorator stands, in terms that are the same for standard and legacy decorators. */
export interface Placement {
  /** 'class', 'method', 'getter', 'setter', 'accessor' (under legacy decorators, any pair), 'field' or 'parameter'. */
  readonly kind: string;
  readonly key: string | symbol;
  readonly isStatic: boolean;
  readonly isPrivate: boolean;
  readonly declarations: Declarations;
  /** For a class, `value` is the class. */
  readonly parts: Parts;
  /** Only a standard decorator has one. */
  readonly context: DecoratorContext | undefined;
}

export function placeOf({ kind, key, declarations }: Placement): string {
  return kind === 'class' ? declarations.name || 'class' : placeName(declarations.name, key);
}

export function misplaced(placement: Placement, decorator: string, fix: string): never {
  const { kind, isStatic } = placement;
  refuse(placeOf(placement), `@${decorator} cannot stand on this ${isStatic ? 'static ' : ''}${kind}. ${fix}`);
}

/**
 * Runs `decorate` where a decorator stands, and gives what a decorator must return there. A standard decorator gets a
 * value and a context, and a legacy one gets a class or prototype, a key and a descriptor.
 */
export function decorating(
  decorate: (placement: Placement) => void,
  target: unknown,
  keyOrContext: unknown,
  descriptor: unknown,
): unknown {
  if (keyOrContext && typeof keyOrContext === 'object') {
    const placement = standardPlacement(target, keyOrContext as DecoratorContext);
    decorate(placement);
    const { kind, parts } = placement;
    return kind === 'accessor' ? parts : (parts.value ?? parts.get ?? parts.set);
  }
  // Only a class comes alone. Earlier drafts of the standard pass one object that describes the class or member.
  const isStray = Object(target) !== target || (keyOrContext === undefined && typeof target !== 'function');
  if (isStray && 'kind' in Object(target)) refuseProtocol((target as { key?: unknown }).key);
  if (isStray) refuse('A decorator', 'got no class or member. Write @contracted, @late and @once without ().');
  const placement = legacyPlacement(target as object, keyOrContext as string | symbol | undefined, descriptor);
  decorate(placement);
  return placement.kind === 'class' ? placement.parts.value : placement.kind === 'field' ? undefined : placement.parts;
}

function refuseProtocol(key: unknown): never {
  refuse(
    typeof key === 'string' ? key : 'A decorator',
    'the compiler uses an unknown decorator protocol, such as the proposal of 2018. Set experimentalDecorators in ' +
      'tsconfig.json, or have it compile standard decorators (2023-11). In Next.js, use ts-proviso/next.',
  );
}

function standardPlacement(value: unknown, context: DecoratorContext): Placement {
  const { kind, name = '', metadata } = context;
  if (typeof kind !== 'string') refuseProtocol(name || undefined);
  if (!metadata) {
    refuse(
      String(name),
      'the compiler gave no decorator metadata. Use TypeScript 5.2 or later, decorators of version 2023-11, or ' +
        'experimentalDecorators.',
    );
  }
  const declarations = declarationsOf(metadata);
  const isStatic = kind !== 'class' && context.static;
  if (kind === 'class') {
    declarations.owner ??= value as Function;
    declarations.runtimeName = name as string;
    declarations.name = declarations.note?.name ?? (name as string);
  } else if (isStatic) {
    // A static may be called without a receiver, by which to find its class.
    context.addInitializer(function (this: unknown) {
      // Its name is read later: esbuild calls the class `_Account` until it is whole.
      declarations.owner ??= this as Function;
    });
  }
  const part = kind === 'getter' ? 'get' : kind === 'setter' ? 'set' : 'value';
  const parts: Parts = kind === 'accessor' ? { ...(value as Parts) } : { [part]: value };
  return { kind, key: name, isStatic, isPrivate: kind !== 'class' && context.private, declarations, parts, context };
}

function legacyPlacement(target: object, key: string | symbol | undefined, descriptor: unknown): Placement {
  const isOnClass = typeof target === 'function';
  const parts: Parts = key === undefined ? { value: target as Function } : ((descriptor as Parts | undefined) ?? {});
  let kind = typeof parts.value === 'function' ? 'method' : 'field';
  if (parts.get || parts.set) kind = !parts.set ? 'getter' : parts.get ? 'accessor' : 'setter';
  if (key === undefined) kind = 'class';
  if (typeof descriptor === 'number') kind = 'parameter';
  return {
    kind,
    key: typeof key === 'symbol' ? key : String(key ?? 'constructor'),
    isStatic: isOnClass && key !== undefined,
    isPrivate: false,
    declarations: declarationsOf(isOnClass ? target : target.constructor),
    parts,
    context: undefined,
  };
}
