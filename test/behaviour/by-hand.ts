// Applies decorators as a compiler's output does, so that one file can use both modes whatever compiles it.
import { __decorate, __esDecorate, __runInitializers } from 'tslib';

export type Mode = 'standard' | 'legacy';

/** Decorates the methods and setters of `type`, then `type` itself. Each list is in source order. */
export function decorate(mode: Mode, type: any, onClass: any[], onMethods: Record<string, any[]> = {}): any {
  const methods = Object.entries(onMethods).filter(([, decorators]) => decorators.length);
  if (mode === 'legacy') {
    for (const [name, decorators] of methods) __decorate(decorators, type.prototype, name, null);
    return __decorate(onClass, type);
  }
  if (!methods.length && !onClass.length) return type;

  const metadata = Object.create(Object.getPrototypeOf(type)[Symbol.metadata] ?? null);
  for (const [name, decorators] of methods) {
    const access = { has: (object: any) => name in object, get: (object: any) => object[name] };
    const kind = Object.getOwnPropertyDescriptor(type.prototype, name)!.set ? 'setter' : 'method';
    const context = { kind, name, static: false, private: false, access, metadata };
    __esDecorate(type, null, decorators, context, null, []);
  }
  const descriptor = { value: type };
  const initializers: any[] = [];
  __esDecorate(null, descriptor, onClass, { kind: 'class', name: type.name, metadata }, null, initializers);
  Object.defineProperty(descriptor.value, Symbol.metadata, { value: metadata, writable: true, configurable: true });
  __runInitializers(descriptor.value, initializers);
  return descriptor.value;
}
