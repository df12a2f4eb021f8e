import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { headingsIn } from '../../src/engine/class-text';
import { loweredForm } from '../../src/engine/lowered';
import { tokenize } from '../../src/engine/tokens';

const tokensIn = (text: string) => tokenize(text).tokens;

test.each([
  ['a /* b */ + // c\n d', ['a', '+', 'd']],
  [`"// a" + '/* \\' */'`, ['"// a"', '+', "'/* \\' */'"]],
  ['`a${b + `c${{ d }}`}e${f}`', ['`a${', 'b', '+', '`c${', '{', 'd', '}', '}`', '}e${', 'f', '}`']],
  ['a / b / c', ['a', '/', 'b', '/', 'c']],
  ['f(a) / b++ / c.in / d', ['f', '(', 'a', ')', '/', 'b', '++', '/', 'c', '.', 'in', '/', 'd']],
  [`if (a) /['"/]/g.test(b)`, ['if', '(', 'a', ')', `/['"/]/g`, '.', 'test', '(', 'b', ')']],
  ['return /`/', ['return', '/`/']],
  ['a?.#größe !== b ? .5 : c', ['a', '?.', '#größe', '!==', 'b', '?', '.', '5', ':', 'c']],
])('%s', (text, tokens) => {
  expect(tokensIn(text)).toEqual(tokens);
});

test.each(['magic-string', 'denque', 'heap-js', 'lru-cache', 'valibot'])(
  "in the package %s, it finds the names, strings and regular expressions that TypeScript's parser does",
  (name) => {
    const text = readFileSync(require.resolve(name), 'utf8');
    const file = ts.createSourceFile('x.js', text, ts.ScriptTarget.Latest, true);
    const expected: string[] = [];
    const visit = (node: ts.Node) => {
      if (ts.isJSDoc(node)) return;
      if (ts.isToken(node) || ts.isIdentifier(node)) expected.push(node.getText());
      else node.getChildren().forEach(visit);
    };
    visit(file);
    const isCompared = (token: string) => /^([a-zA-Z_$#"'`]|[/}][^=])/.test(token);
    expect(expected.length).toBeGreaterThan(1000);
    expect(tokensIn(text).filter(isCompared)).toEqual(expected.filter(isCompared));
  },
);

test("a class's headings are those of its own members", () => {
  const text = `class A extends mix(class { async inner() {} }) {
    // async commented() {}
    field = async function named() {};
    other = this.#count;
    static async *[Symbol.asyncIterator]() { return { async nested() {} }; }
    async 'two words'() {}
    async [(work(), "computed")]() {}
    async() {}
    static #count = 0
    get size() {}
  }`;
  expect(headingsIn(tokensIn(text)).map(({ modifiers, key }) => [...modifiers, key])).toEqual([
    ['static', 'async', '*', Symbol.asyncIterator],
    ['async', 'two words'],
    ['async', 'computed'],
    ['async'],
    ['static', '#count'],
    ['get', 'size'],
  ]);
});

test.each([
  ['return (0, r.sH)(this, void 0, void 0, (function* () {}))', 'likely async'],
  ['var t = this; return (0, n.A)(function* () {})()', 'likely async'],
  ['return (0, _helpers_asyncToGenerator__WEBPACK_IMPORTED_MODULE_0__["default"])(function* () {})()', 'async'],
  ['return __awaiter$2(this, arguments, void 0, function* (a = 1) {})', 'async'],
  ['return __asyncGenerator2(this, null, function* () {})', 'async generator'],
  ['return t = this, n = function* () {}, new Promise((e) => step(n.next(), n.throw))', 'likely async'],
  ['return flow(function* () {}).call(this)', undefined],
  ['return co(function* () {})', undefined],
  ['return Effect.gen(this, function* () {})', undefined],
  ['return (function* () {})()', undefined],
  [
    '/* return __awaiter(this, void 0, void 0, function* () {}) */ return later("__awaiter", function () {})',
    undefined,
  ],
  ['if (done) return cached; return __awaiter(this, void 0, void 0, function* () {})', undefined],
])('a body of `%s` was lowered: %s', (body, form) => {
  expect(loweredForm(tokensIn(`{ ${body} }`), 0)).toBe(form);
});
