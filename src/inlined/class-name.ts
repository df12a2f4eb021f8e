/** esbuild puts a `_` before the name of a class that refers to itself, as an inlined one does. This takes it back. */
export function keepName(type: Function, name: string): void {
  const own: unknown = Object.getOwnPropertyDescriptor(type, 'name')?.value;
  if (typeof own === 'string' && own[0] === '_') Object.defineProperty(type, 'name', { value: name });
}
