import { excerpts, read } from './pages';

test.each(excerpts)('$place is an excerpt of $from', ({ from, code }) => {
  const source = read(from!);
  // An excerpt from inside a block may drop the indentation that its lines share.
  const indents = new Set(source.match(/^ */gm));
  const indented = [...indents].map((indent) => code.replace(/^(?=.)/gm, indent));
  expect(code.trim()).not.toBe('');
  expect(source).toContain(indented.find((text) => source.includes(text)) ?? code);
});
