// TypeScript compiles a class with a standard decorator to `var Account = class { static { _classThis = this; } … }`.
// A bundler drops that variable if nothing reads it, or renames it, and with it goes the class's name.
const compiledClass = /\bvar ([^\s=]+) = class\b.*\{\s+static \{ _classThis(?:_\d+)? = this;/g;

/** Gives such classes their names back at run time. It adds no line, so source maps still hold. */
export function keepClassNames(code: string): string {
  return code.replace(
    compiledClass,
    (start, name) =>
      `${start} if (typeof this.name === 'string') Object.defineProperty(this, 'name', { value: '${name}' });`,
  );
}
