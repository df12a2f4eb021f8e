// TypeScript compiles a class with a standard decorator to `var Account = class { static { _classThis = this; } … }`.
// If nothing reads that variable, tree shaking drops it, and with it the class's name, which violations need.
const compiledClass = /\bvar ([^\s=]+) = class\b.*\{\s+static \{ _classThis(?:_\d+)? = this;/g;

/** Gives such classes their names back at run time. It adds no line, so source maps still hold. */
export function keepClassNames(code: string): string {
  return code.replace(
    compiledClass,
    (start, name) => `${start} if (this.name === '') Object.defineProperty(this, 'name', { value: '${name}' });`,
  );
}
